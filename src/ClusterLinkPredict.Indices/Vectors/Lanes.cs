using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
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

internal readonly partial struct Lanes2(Vector128<double> v) : ILanes<Lanes2>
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
}

internal readonly partial struct Lanes4(Vector256<double> v) : ILanes<Lanes4>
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
}

internal readonly partial struct Lanes8(Vector512<double> v) : ILanes<Lanes8>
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
