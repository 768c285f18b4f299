using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using ClusterLinkPredict.Core.Groups;
using static System.Runtime.CompilerServices.MethodImplOptions;

namespace ClusterLinkPredict.Core.Kernel;

internal readonly partial struct Lanes2 : IRepetitionLanes<Lanes2>
{
    [MethodImpl(AggressiveInlining)]
    public static Lanes2 operator -(Lanes2 a, Lanes2 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Max(Lanes2 a, Lanes2 b) => new(Vector128.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Selector(int firstRepetition) =>
        new((Vector128.Create(1L, 2) << (32 + firstRepetition)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes2 Live(in Lanes2 path, in Lanes2 selector, Lanes2 term) =>
        new(Vector128.IsZero((path.v & selector.v).AsInt64()).AsDouble() & term.v);

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes2 path, in Lanes2 selector, ref Lanes2 sum, Lanes2 term) =>
        Unsafe.AsRef(in sum.v) += term.v;
}

internal readonly partial struct Lanes4 : IRepetitionLanes<Lanes4>
{
    [MethodImpl(AggressiveInlining)]
    public static Lanes4 operator -(Lanes4 a, Lanes4 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Max(Lanes4 a, Lanes4 b) => new(Vector256.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Selector(int firstRepetition) =>
        new((Vector256.Create(1L, 2, 4, 8) << (32 + firstRepetition)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes4 Live(in Lanes4 path, in Lanes4 selector, Lanes4 term) =>
        new(Vector256.IsZero((path.v & selector.v).AsInt64()).AsDouble() & term.v);

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes4 path, in Lanes4 selector, ref Lanes4 sum, Lanes4 term) =>
        Unsafe.AsRef(in sum.v) += term.v;
}

internal readonly partial struct Lanes8 : IRepetitionLanes<Lanes8>
{
    [MethodImpl(AggressiveInlining)]
    public static Lanes8 operator -(Lanes8 a, Lanes8 b) => new(a.v - b.v);

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Max(Lanes8 a, Lanes8 b) => new(Vector512.MaxNative(a.v, b.v));

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Selector(int firstRepetition) =>
        new((Vector512.Create(1L, 2, 4, 8, 16, 32, 64, 128) << (32 + firstRepetition)).AsDouble());

    [MethodImpl(AggressiveInlining)]
    public static Lanes8 Live(in Lanes8 path, in Lanes8 selector, Lanes8 term) => term;

    [MethodImpl(AggressiveInlining)]
    public static void AddLive(in Lanes8 path, in Lanes8 selector, ref Lanes8 sum, Lanes8 term) =>
        Unsafe.AsRef(in sum.v) = Avx512F.IsSupported
            ? Avx512F.BlendVariable(sum.v, sum.v + term.v, IsLive(path, selector))
            : Vector512.ConditionalSelect(IsLive(path, selector), sum.v + term.v, sum.v);

    [MethodImpl(AggressiveInlining)]
    private static Vector512<double> IsLive(in Lanes8 path, in Lanes8 selector) =>
        Vector512.IsZero(path.v.AsInt64() & selector.v.AsInt64()).AsDouble();
}
