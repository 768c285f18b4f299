using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>
/// Turns features into a perceptron's inputs: a signed logarithm, since most span several powers of ten, with mean 0
/// and variance 1 over the examples. Features that do not vary are left out, and a last input is always 1.
/// </summary>
internal sealed record InputScaling(InputScaling.Input[] Inputs)
{
    /// <summary>No input is further from its mean, in standard deviations.</summary>
    private const float Furthest = 6;

    public static InputScaling Fit(FeatureTable table, IEnumerable<int>? features)
    {
        var varying = new List<Input>();
        foreach (int feature in features ?? Enumerable.Range(0, table.Features))
        {
            float[] sample = table.SortedSample(feature),
                sizes = Array.ConvertAll(Array.FindAll(sample, value => Math.Abs(value) > 1e-15f), Math.Abs);
            if (sizes.Length == 0)
            {
                continue;
            }

            Floats.Sort(sizes);
            float perUnit = 1 / sizes[sizes.Length / 4];
            (double mean, double deviation) = Moments(sample, perUnit);
            if (deviation > 1e-3)
            {
                varying.Add(new Input(feature, perUnit, (float)(1 / deviation), (float)(-mean / deviation)));
            }
        }

        return new InputScaling([.. varying]);
    }

    public int Count => Inputs.Length + 1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Apply(ReadOnlySpan<Sixteen> features, Span<Sixteen> scaled)
    {
        for (int i = 0; i < Inputs.Length; i++)
        {
            (int feature, float perUnit, float slope, float shift) = Inputs[i];
            scaled[i] = Vector512.ClampNative(
                Floats.MultiplyAdd(slope, SignedLog(features[feature] * perUnit), Vector512.Create(shift)),
                Vector512.Create(-Furthest),
                Vector512.Create(Furthest)
            );
        }

        scaled[Inputs.Length] = Sixteen.One;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen SignedLog(Sixteen values) =>
        Floats.RoughLog(Vector512.Abs(values) + Sixteen.One) | (values & Vector512.Create(-0f));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Mean, double Deviation) Moments(float[] sample, float perUnit)
    {
        double sum = 0,
            squares = 0;
        foreach (float value in sample)
        {
            double log = SignedLog(Vector512.Create(value * perUnit))[0];
            (sum, squares) = (sum + log, squares + (log * log));
        }

        double mean = sum / sample.Length;
        return (mean, Math.Sqrt(Math.Max(0, (squares / sample.Length) - (mean * mean))));
    }

    /// <summary>An input is Slope · ln(1 + PerUnit · |feature|), with the feature's sign, plus Shift.</summary>
    public readonly record struct Input(int Feature, float PerUnit, float Slope, float Shift);
}
