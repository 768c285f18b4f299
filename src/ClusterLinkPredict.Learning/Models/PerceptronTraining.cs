using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>
/// Fits one perceptron by Adam with decoupled weight decay. Lanes hold units here. The weights are two vectors for each
/// input, two for the output, and one whose first lane is the output's bias.
/// </summary>
/// <param name="inputs">By row, <paramref name="width"/> scaled inputs.</param>
internal sealed class PerceptronTraining(Examples examples, float[] inputs, int width)
{
    public const int BatchRows = 64;

    private readonly AlignedArray<Sixteen> weights = new((2 * width) + 3),
        gradient = new((2 * width) + 3),
        momentum = new((2 * width) + 3),
        variance = new((2 * width) + 3);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public float[] Run(PerceptronSettings settings, SeededRandom random, CancellationToken cancellation)
    {
        Span<float> numbers = Floats.Numbers(weights.Span);
        foreach (ref float weight in numbers[..(width * Perceptron.Units)])
        {
            weight = (float)((2 * random.Fraction()) - 1) / MathF.Sqrt(width);
        }

        foreach (ref float weight in numbers.Slice(width * Perceptron.Units, Perceptron.Units))
        {
            weight = (float)(random.Fraction() - 0.5) / 4;
        }

        for (int step = 0, row = 0; step < settings.Steps; step++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int taken = 0; taken < BatchRows; taken += 2)
            {
                // Rows are taken in their order, which is random, and each pass starts from a place of its own.
                row = (((step * BatchRows) + taken) / 2 % ((examples.Count + 1) / 2)) == 0
                    ? random.Below(examples.Count)
                    : (row + 2) % examples.Count;
                AddGradients(row, row + 1 == examples.Count ? 0 : row + 1);
            }

            // The rate rises while Adam's averages settle, and then falls to 0.
            float share = Math.Min((step + 1) / 100f, 1 - ((float)step / settings.Steps));
            Update(settings.LearningRate * share, settings.Decay);
        }

        return numbers.ToArray();
    }

    /// <summary>Two rows at once, which share each load of the weights and of the gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddGradients(int first, int second)
    {
        ReadOnlySpan<float> x = inputs.AsSpan(first * width, width),
            y = inputs.AsSpan(second * width, width);
        Span<Sixteen> w = weights.Span,
            g = gradient.Span;
        Sixteen xLow = default, xHigh = default, yLow = default, yHigh = default;
        for (int i = 0; i < x.Length; i++)
        {
            xLow = Floats.MultiplyAdd(x[i], w[2 * i], xLow);
            yLow = Floats.MultiplyAdd(y[i], w[2 * i], yLow);
            xHigh = Floats.MultiplyAdd(x[i], w[(2 * i) + 1], xHigh);
            yHigh = Floats.MultiplyAdd(y[i], w[(2 * i) + 1], yHigh);
        }

        Backward(first, ref xLow, ref xHigh, w[^3..], g[^3..]);
        Backward(second, ref yLow, ref yHigh, w[^3..], g[^3..]);
        for (int i = 0; i < x.Length; i++)
        {
            g[2 * i] = Floats.MultiplyAdd(x[i], xLow, Floats.MultiplyAdd(y[i], yLow, g[2 * i]));
            g[(2 * i) + 1] = Floats.MultiplyAdd(x[i], xHigh, Floats.MultiplyAdd(y[i], yHigh, g[(2 * i) + 1]));
        }
    }

    /// <summary>Adds a row's gradient of the output's weights, and replaces each unit's sum by its gradient.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Backward(int row, ref Sixteen low, ref Sixteen high, Span<Sixteen> w, Span<Sixteen> g)
    {
        low = Perceptron.Rectified(low);
        high = Perceptron.Rectified(high);
        float output = Floats.Sum((low * w[0]) + (high * w[1])) + w[2][0] + examples.Offsets[row],
            error = (examples.Loss == Loss.Logistic ? Floats.Chance(output) : output) - examples.Targets[row];
        g[0] = Floats.MultiplyAdd(error, low, g[0]);
        g[1] = Floats.MultiplyAdd(error, high, g[1]);
        g[2] += Vector512.Create(error);
        low = (w[0] * error) & Vector512.GreaterThan(low, Sixteen.Zero);
        high = (w[1] * error) & Vector512.GreaterThan(high, Sixteen.Zero);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Update(float rate, float decay)
    {
        Span<Sixteen> w = weights.Span,
            g = gradient.Span,
            m = momentum.Span,
            v = variance.Span;
        for (int i = 0; i < w.Length; i++)
        {
            // The small terms keep an idle unit's numbers from becoming subnormal, which is slow.
            m[i] = Floats.MultiplyAdd(0.9f, m[i], Floats.MultiplyAdd(0.1f, g[i], Vector512.Create(1e-12f)));
            v[i] = Floats.MultiplyAdd(0.99f, v[i], Floats.MultiplyAdd(0.01f, g[i] * g[i], Vector512.Create(1e-8f)));
            float kept = i == w.Length - 1 ? 1 : 1 - (rate * decay);
            w[i] = Floats.MultiplyAdd(-rate, m[i] / Vector512.Sqrt(v[i]), w[i] * kept);
            g[i] = default;
        }
    }
}
