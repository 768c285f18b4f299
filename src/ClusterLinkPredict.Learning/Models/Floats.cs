global using Sixteen = System.Runtime.Intrinsics.Vector512<float>;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Learning.Models;

/// <summary>
/// Arithmetic that gives the same bits on every processor. Vectors always hold sixteen numbers, which the runtime
/// splits where its registers are narrower, and nothing calls the platform's C library.
/// </summary>
internal static class Floats
{
    public const int Lanes = 16;

    private const float Ln2 = 0.69314718f;

    /// <summary>a·b + c. It is not fused, since a processor without that instruction would be far slower.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen MultiplyAdd(float a, Sixteen b, Sixteen c) => (b * a) + c;

    /// <summary>The sum of the lanes, in a fixed order.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Sum(Sixteen values)
    {
        Vector256<float> eight = values.GetLower() + values.GetUpper();
        Vector128<float> four = eight.GetLower() + eight.GetUpper();
        return four[0] + four[2] + (four[1] + four[3]);
    }

    /// <summary>The natural logarithm of positive numbers, to within 0.01. It rises with them, and is 0 at 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen RoughLog(Sixteen values)
    {
        // A float's bits, read as an integer, are its logarithm drawn as straight lines between the powers of two.
        Vector512<int> bits = values.AsInt32(),
            one = Sixteen.One.AsInt32();
        Sixteen mantissa = ((bits & Vector512.Create(0x7FFFFF)) | one).AsSingle(),
            bend = (mantissa - Sixteen.One) * (Vector512.Create(2f) - mantissa);
        return MultiplyAdd(Ln2 / (1 << 23), Vector512.ConvertToSingle(bits - one), bend * 0.24f);
    }

    /// <summary>1 ÷ (1 + exp(−logOdds)), to about six digits. It is never 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Chance(float logOdds)
    {
        float x = -float.MinNative(float.MaxNative(logOdds, -40), 40),
            twos = MathF.Round(x * (1 / Ln2)),
            r = x - (twos * Ln2),
            series = 1 + (r * (1 + (r * (0.5f + (r * ((1f / 6) + (r * ((1f / 24) + (r * (1f / 120))))))))));
        return 1 / (1 + (series * BitConverter.Int32BitsToSingle(((int)twos + 127) << 23)));
    }

    /// <inheritdoc cref="Chance(float)"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen Chance(Sixteen logOdds)
    {
        Sixteen one = Sixteen.One,
            x = -Vector512.ClampNative(logOdds, Vector512.Create(-40f), Vector512.Create(40f)),
            twos = Vector512.Round(x * (1 / Ln2)),
            r = x - (twos * Ln2),
            tail = Vector512.Create(1f / 6) + (r * MultiplyAdd(1f / 120, r, Vector512.Create(1f / 24))),
            series = one + (r * (one + (r * (Vector512.Create(0.5f) + (r * tail)))));
        return one / (one + (series * ((Vector512.ConvertToInt32Native(twos) << 23) + one.AsInt32()).AsSingle()));
    }

    /// <summary>A bit for each lane where a is over b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Over(Sixteen a, float b) =>
        (uint)Vector512.GreaterThan(a, Vector512.Create(b)).ExtractMostSignificantBits();

    /// <summary>A mask of the lanes whose bits are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Sixteen LanesOf(uint bits)
    {
        var own = Vector512.Create(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096, 8192, 16384, 32768);
        return Vector512.Equals(Vector512.Create((int)bits) & own, own).AsSingle();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Ratio(float a, float b) => b > 0 ? a / b : 0;

    public static Span<float> Numbers(Span<Sixteen> vectors) => MemoryMarshal.Cast<Sixteen, float>(vectors);

    /// <summary>The numbers of a struct that has only floats, in the order of its fields.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<float> FieldsOf<T>(ref T features)
        where T : struct => MemoryMarshal.Cast<T, float>(new Span<T>(ref features));

    /// <summary>How many features a struct of vectors has.</summary>
    public static int CountOf<T>()
        where T : struct => Unsafe.SizeOf<T>() / Unsafe.SizeOf<Sixteen>();

    /// <summary>Gives some vectors the names of a struct's fields.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static ref T Named<T>(Span<Sixteen> vectors)
        where T : struct => ref MemoryMarshal.Cast<Sixteen, T>(vectors)[0];

    /// <summary>Sets one lane of each vector of a struct, from a struct of as many floats.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetLane<TVectors, TOne>(ref TVectors vectors, int lane, in TOne one)
        where TVectors : struct
        where TOne : struct
    {
        ReadOnlySpan<float> from = MemoryMarshal.Cast<TOne, float>(new ReadOnlySpan<TOne>(in one));
        Span<float> to = FieldsOf(ref vectors);
        for (int i = 0; i < from.Length; i++)
        {
            to[(i * Lanes) + lane] = from[i];
        }
    }

    /// <summary>Sets all the lanes likewise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SetLanes<TVectors, TOne>(ref TVectors vectors, ref TOne one)
        where TVectors : struct
        where TOne : struct
    {
        Span<float> from = FieldsOf(ref one);
        Span<Sixteen> to = MemoryMarshal.Cast<TVectors, Sixteen>(new Span<TVectors>(ref vectors));
        for (int i = 0; i < from.Length; i++)
        {
            to[i] = Vector512.Create(from[i]);
        }
    }

    /// <summary>
    /// Sorts numbers by their bits. The runtime has its sort of integers compiled already, and a short run would spend
    /// most of its sorting of floats in code that is not yet optimised.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<float> numbers)
    {
        Span<int> bits = MemoryMarshal.Cast<float, int>(numbers);
        bits.Sort();

        // As integers, negative numbers come first too, but in falling order.
        int negative = bits.IndexOfAnyInRange(0, int.MaxValue);
        bits[..(negative < 0 ? bits.Length : negative)].Reverse();
    }
}
