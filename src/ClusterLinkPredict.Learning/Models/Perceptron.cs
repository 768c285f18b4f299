using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Learning.Models;

/// <param name="Members">How many perceptrons are fitted from different starts, and averaged.</param>
/// <param name="Steps">How many batches each is shown.</param>
/// <param name="Decay">How hard its weights are pulled towards 0.</param>
/// <param name="Features">The features that it may use. Null allows all.</param>
internal sealed record PerceptronSettings(
    int Members,
    int Steps,
    float LearningRate,
    float Decay,
    IEnumerable<int>? Features = null
);

/// <summary>
/// The mean of a few neural networks with one layer of rectified units each. Unlike trees they are smooth, and form
/// products and ratios of features, so they need fewer examples.
/// </summary>
/// <param name="Members">The weights of each, as <see cref="PerceptronTraining"/> lays them out.</param>
internal sealed record Perceptron(InputScaling Scaling, float[][] Members)
{
    public const int Units = 2 * Floats.Lanes;

    private static readonly Sixteen[] NoLanes = new Sixteen[Units];
    private static readonly float[] NoNumbers = new float[Units];

    public static Perceptron Fit(Examples examples, PerceptronSettings settings, SeededRandom random, Threads threads)
    {
        var scaling = InputScaling.Fit(examples.Table, settings.Features);
        float[] inputs = InputsByRow(examples.Table, scaling);
        long seed = (long)random.Next();
        PerceptronTraining Training() => new(examples, inputs, scaling.Count);
        float[] Train(int member) => Training().Run(settings, new SeededRandom(seed, member), threads.Cancellation);
        return new Perceptron(scaling, threads.Map(settings.Members, Train));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] InputsByRow(FeatureTable table, InputScaling scaling)
    {
        int count = scaling.Count;
        var (inputs, group) = (new float[table.Rows * count], new Sixteen[count]);
        ReadOnlySpan<float> scaled = Floats.Numbers(group);
        for (int row = 0; row < table.Rows; row++)
        {
            if (row % Floats.Lanes == 0)
            {
                scaling.Apply(table.Group(row), group);
            }

            for (int i = 0; i < count; i++)
            {
                inputs[(row * count) + i] = scaled[(i * Floats.Lanes) + (row % Floats.Lanes)];
            }
        }

        return inputs;
    }

    public Sixteen Predict(ReadOnlySpan<Sixteen> features) => Predict(features, NoLanes, NoNumbers);

    /// <param name="byLane">What inputs that it lacks add to each unit, in each lane.</param>
    /// <param name="inAll">What others add to each unit, in all lanes alike.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Predict(ReadOnlySpan<Sixteen> features, ReadOnlySpan<Sixteen> byLane, ReadOnlySpan<float> inAll)
    {
        Span<Sixteen> inputs = stackalloc Sixteen[Scaling.Count];
        Scaling.Apply(features, inputs);
        Sixteen sum = default;
        foreach (float[] weights in Members)
        {
            ReadOnlySpan<float> outputs = weights.AsSpan(inputs.Length * Units);
            sum += Vector512.Create(outputs[Units]);

            // Eight units at a time, so that no multiplication waits for the one before it.
            for (int unit = 0; unit < Units; unit += 8)
            {
                ReadOnlySpan<Sixteen> p = byLane.Slice(unit, 8);
                ReadOnlySpan<float> q = inAll.Slice(unit, 8);
                Sixteen a = Plus(p[0], q[0]), b = Plus(p[1], q[1]), c = Plus(p[2], q[2]), d = Plus(p[3], q[3]);
                Sixteen e = Plus(p[4], q[4]), f = Plus(p[5], q[5]), g = Plus(p[6], q[6]), h = Plus(p[7], q[7]);
                for (int i = 0; i < inputs.Length; i++)
                {
                    ReadOnlySpan<float> w = weights.AsSpan((i * Units) + unit, 8);
                    Sixteen input = inputs[i];
                    a = Floats.MultiplyAdd(w[0], input, a);
                    b = Floats.MultiplyAdd(w[1], input, b);
                    c = Floats.MultiplyAdd(w[2], input, c);
                    d = Floats.MultiplyAdd(w[3], input, d);
                    e = Floats.MultiplyAdd(w[4], input, e);
                    f = Floats.MultiplyAdd(w[5], input, f);
                    g = Floats.MultiplyAdd(w[6], input, g);
                    h = Floats.MultiplyAdd(w[7], input, h);
                }

                ReadOnlySpan<float> v = outputs.Slice(unit, 8);
                sum += Output(v[0], a) + Output(v[1], b) + (Output(v[2], c) + Output(v[3], d));
                sum += Output(v[4], e) + Output(v[5], f) + (Output(v[6], g) + Output(v[7], h));
            }
        }

        return sum * (1f / Members.Length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen Rectified(Sixteen units) => units & Vector512.GreaterThan(units, Sixteen.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Sixteen Plus(Sixteen lanes, float number) => lanes + Vector512.Create(number);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Sixteen Output(float weight, Sixteen unit) => Rectified(unit) * weight;
}
