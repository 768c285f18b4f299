using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ClusterLinkPredict.Indices.Vectors;

// .NET keeps the interface that its vector types share internal, so each width needs these one-line forwards.
internal readonly struct Lanes1(double v) : ILanes<Lanes1>
{
    private readonly double v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator +(Lanes1 a, Lanes1 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 operator *(Lanes1 a, Lanes1 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 Broadcast(double value) => new(value);

    [MethodImpl(AggressiveInlining)]
    public static Lanes1 MultiplyOrAdd(Lanes1 a, Lanes1 b, Lanes1 c) => new(double.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static bool Reaches(Lanes1 a, Lanes1 floors) => a.v >= floors.v;
}

internal readonly unsafe struct Lanes2(Vector128<double> v) : IRepetitionLanes<Lanes2>
{
    private readonly Vector128<double> v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator +(Lanes2 a, Lanes2 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator *(Lanes2 a, Lanes2 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Broadcast(double value) => new(Vector128.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 MultiplyOrAdd(Lanes2 a, Lanes2 b, Lanes2 c) =>
        new(Vector128.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static bool Reaches(Lanes2 a, Lanes2 floors) => Vector128.GreaterThanOrEqualAny(a.v, floors.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator &(Lanes2 a, Lanes2 b) => new(a.v & b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Presence(void* path, int shift, byte* table) =>
        *(Lanes2*)(table + ((*(ulong*)path >> shift) & (0b11 * 16)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Live(in Lanes2 presence, Lanes2 term) => new(presence.v * term.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 One(in Lanes2 presence) => presence;

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 OrZero(in Lanes2 presence, in Lanes2 selector, Lanes2 term) => Live(presence, term);

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes2 presence, in Lanes2 selector, ref Lanes2 sum, Lanes2 term) =>
        Unsafe.AsRef(in sum.v) += term.v;

    [MethodImpl(AggressiveInlining)]
    public static void AddIfLive(in Lanes2 presence, in Lanes2 selector, ref Lanes2 sum, in Lanes2 term) =>
        Unsafe.AsRef(in sum.v) = Vector128.MultiplyAddEstimate(presence.v, term.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Times(in Lanes2 a, in Lanes2 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Minus(in Lanes2 a, in Lanes2 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static bool AreNegative(Lanes2 lanes) => lanes.v.ExtractMostSignificantBits() == 0b11;
}

internal readonly unsafe struct Lanes4(Vector256<double> v) : IRepetitionLanes<Lanes4>
{
    private readonly Vector256<double> v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator +(Lanes4 a, Lanes4 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator *(Lanes4 a, Lanes4 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Broadcast(double value) => new(Vector256.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 MultiplyOrAdd(Lanes4 a, Lanes4 b, Lanes4 c) =>
        new(Vector256.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static bool Reaches(Lanes4 a, Lanes4 floors) => Vector256.GreaterThanOrEqualAny(a.v, floors.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator &(Lanes4 a, Lanes4 b) => new(a.v & b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Presence(void* path, int shift, byte* table) =>
        *(Lanes4*)(table + ((*(ulong*)path >> shift) & (0b1111 * 32)));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Live(in Lanes4 presence, Lanes4 term) => new(presence.v * term.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 One(in Lanes4 presence) => presence;

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 OrZero(in Lanes4 presence, in Lanes4 selector, Lanes4 term) => Live(presence, term);

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes4 presence, in Lanes4 selector, ref Lanes4 sum, Lanes4 term) =>
        Unsafe.AsRef(in sum.v) += term.v;

    [MethodImpl(AggressiveInlining)]
    public static void AddIfLive(in Lanes4 presence, in Lanes4 selector, ref Lanes4 sum, in Lanes4 term) =>
        Unsafe.AsRef(in sum.v) = Vector256.MultiplyAddEstimate(presence.v, term.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Times(in Lanes4 a, in Lanes4 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Minus(in Lanes4 a, in Lanes4 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static bool AreNegative(Lanes4 lanes) => lanes.v.ExtractMostSignificantBits() == 0b1111;
}

internal readonly unsafe struct Lanes8(Vector512<double> v) : IRepetitionLanes<Lanes8>
{
    private readonly Vector512<double> v = v;

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator +(Lanes8 a, Lanes8 b) => new(a.v + b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator *(Lanes8 a, Lanes8 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Broadcast(double value) => new(Vector512.Create(value));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 MultiplyOrAdd(Lanes8 a, Lanes8 b, Lanes8 c) =>
        new(Vector512.MultiplyAddEstimate(a.v, b.v, c.v));

    [MethodImpl(AggressiveInlining)]
    public static bool Reaches(Lanes8 a, Lanes8 floors) => Vector512.GreaterThanOrEqualAny(a.v, floors.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator &(Lanes8 a, Lanes8 b) => new(a.v & b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Selector(int firstRepetition) =>
        new((Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128) << (32 + firstRepetition)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Presence(void* path, int shift, byte* table) => Broadcast(*(double*)path);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Live(in Lanes8 presence, Lanes8 term) => term;

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 One(in Lanes8 presence) => new(Vector512<double>.One);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 OrZero(in Lanes8 presence, in Lanes8 selector, Lanes8 term) =>
        new(Vector512.ConditionalSelect(IsLive(presence, selector), term.v, Vector512<double>.Zero));

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes8 presence, in Lanes8 selector, ref Lanes8 sum, Lanes8 term) =>
        Unsafe.AsRef(in sum.v) = Avx512F.IsSupported
            ? Avx512F.BlendVariable(sum.v, sum.v + term.v, IsLive(presence, selector))
            : Vector512.ConditionalSelect(IsLive(presence, selector), sum.v + term.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    public static void AddIfLive(in Lanes8 presence, in Lanes8 selector, ref Lanes8 sum, in Lanes8 term) =>
        AddLive(presence, selector, ref sum, term);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Times(in Lanes8 a, in Lanes8 b) => new(a.v * b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Minus(in Lanes8 a, in Lanes8 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static bool AreNegative(Lanes8 lanes) => lanes.v.ExtractMostSignificantBits() == 0b11111111;

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> IsLive(in Lanes8 presence, in Lanes8 selector) =>
        Vector512.IsZero(presence.v.AsInt64() & selector.v.AsInt64()).AsDouble();
}

/// <summary>Twice as many lanes, for a processor whose vectors are too narrow to hold them in one.</summary>
internal readonly struct Twice<T>(T low, T high) : ILanes<Twice<T>>
    where T : unmanaged, ILanes<T>
{
    private readonly T low = low,
        high = high;

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator +(Twice<T> a, Twice<T> b) => new(a.low + b.low, a.high + b.high);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> operator *(Twice<T> a, Twice<T> b) => new(a.low * b.low, a.high * b.high);

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> Broadcast(double value) => new(T.Broadcast(value), T.Broadcast(value));

    [MethodImpl(AggressiveInlining)]
    public static Twice<T> MultiplyOrAdd(Twice<T> a, Twice<T> b, Twice<T> c) =>
        new(T.MultiplyOrAdd(a.low, b.low, c.low), T.MultiplyOrAdd(a.high, b.high, c.high));

    [MethodImpl(AggressiveInlining)]
    public static bool Reaches(Twice<T> a, Twice<T> floors) =>
        T.Reaches(a.low, floors.low) | T.Reaches(a.high, floors.high);
}
