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

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Predict(ReadOnlySpan<Sixteen> features)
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
                Sixteen a = default, b = default, c = default, d = default;
                Sixteen e = default, f = default, g = default, h = default;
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
    private static Sixteen Output(float weight, Sixteen unit) => Rectified(unit) * weight;
}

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
