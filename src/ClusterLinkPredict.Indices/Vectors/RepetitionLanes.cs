using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ClusterLinkPredict.Indices.Vectors;

internal readonly unsafe partial struct Lanes2 : IRepetitionLanes<Lanes2>
{
    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator |(Lanes2 a, Lanes2 b) => new(a.v | b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Selector(int firstRepetition) => default;

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Presence(void* path, int shift, byte* table) =>
        *(Lanes2*)(table + ((*(ulong*)path >> shift) & (0b11 * 16)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Live(in Lanes2 presence, Lanes2 term) => new(presence.v * term.v);

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes2 presence, in Lanes2 selector, ref Lanes2 sum, Lanes2 term) =>
        Unsafe.AsRef(in sum.v) += term.v;

    [MethodImpl(AggressiveInlining)]
    public static void AddIfLive(in Lanes2 presence, in Lanes2 selector, ref Lanes2 sum, in Lanes2 term) =>
        Unsafe.AsRef(in sum.v) = Vector128.MultiplyAddEstimate(presence.v, term.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Plus(in Lanes2 a, in Lanes2 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Times(in Lanes2 a, in Lanes2 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 AtLeast(in Lanes2 a, in Lanes2 b) => new(Vector128.GreaterThanOrEqual(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static bool IsAnySet(Lanes2 lanes) => lanes.v.ExtractMostSignificantBits() != 0;
}

internal readonly unsafe partial struct Lanes4 : IRepetitionLanes<Lanes4>
{
    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator |(Lanes4 a, Lanes4 b) => new(a.v | b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Selector(int firstRepetition) => default;

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Presence(void* path, int shift, byte* table) =>
        *(Lanes4*)(table + ((*(ulong*)path >> shift) & (0b1111 * 32)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Live(in Lanes4 presence, Lanes4 term) => new(presence.v * term.v);

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes4 presence, in Lanes4 selector, ref Lanes4 sum, Lanes4 term) =>
        Unsafe.AsRef(in sum.v) += term.v;

    [MethodImpl(AggressiveInlining)]
    public static void AddIfLive(in Lanes4 presence, in Lanes4 selector, ref Lanes4 sum, in Lanes4 term) =>
        Unsafe.AsRef(in sum.v) = Vector256.MultiplyAddEstimate(presence.v, term.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Plus(in Lanes4 a, in Lanes4 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Times(in Lanes4 a, in Lanes4 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 AtLeast(in Lanes4 a, in Lanes4 b) => new(Vector256.GreaterThanOrEqual(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static bool IsAnySet(Lanes4 lanes) => lanes.v.ExtractMostSignificantBits() != 0;
}

internal readonly unsafe partial struct Lanes8 : IRepetitionLanes<Lanes8>
{
    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator |(Lanes8 a, Lanes8 b) => new(a.v | b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Selector(int firstRepetition) =>
        new((Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128) << (32 + firstRepetition)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Presence(void* path, int shift, byte* table) => Broadcast(*(double*)path);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Live(in Lanes8 presence, Lanes8 term) => term;

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes8 presence, in Lanes8 selector, ref Lanes8 sum, Lanes8 term) =>
        Unsafe.AsRef(in sum.v) = Avx512F.IsSupported
            ? Avx512F.BlendVariable(sum.v, sum.v + term.v, IsLive(presence, selector))
            : Vector512.ConditionalSelect(IsLive(presence, selector), sum.v + term.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static void AddIfLive(in Lanes8 presence, in Lanes8 selector, ref Lanes8 sum, in Lanes8 term) =>
        AddLive(presence, selector, ref sum, term);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Plus(in Lanes8 a, in Lanes8 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Times(in Lanes8 a, in Lanes8 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 AtLeast(in Lanes8 a, in Lanes8 b) => new(Vector512.GreaterThanOrEqual(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static bool IsAnySet(Lanes8 lanes) => lanes.v.ExtractMostSignificantBits() != 0;

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> IsLive(in Lanes8 presence, in Lanes8 selector) =>
        Vector512.IsZero(presence.v.AsInt64() & selector.v.AsInt64()).AsDouble();
}
