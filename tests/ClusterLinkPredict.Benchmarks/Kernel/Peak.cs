using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Benchmarks.Kernel;

/// <summary>
/// The most that one core can add and multiply, in registers alone. None is fused, since the kernel's bits forbid it.
/// </summary>
internal static unsafe class Peak
{
    private const int Rounds = 500_000,
        VectorsInRound = 16;

    public static double OperationsASecond() =>
        new KernelOptions().WidestVector switch
        {
            512 => Measure<Lanes8>(),
            256 => Measure<Lanes4>(),
            _ => Measure<Lanes2>(),
        };

    private static double Measure<T>()
        where T : unmanaged, ILanes<T>
    {
        double seconds = Enumerable.Range(0, 300).Min(_ => Bench.Seconds(() => Compute(T.Broadcast(1))));
        return (double)Rounds * VectorsInRound * (sizeof(T) / sizeof(double)) / seconds;
    }

    /// <summary>There are enough chains that none waits for its last result, and few enough for 16 registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static T Compute<T>(T one)
        where T : unmanaged, ILanes<T>
    {
        (T a, T b, T c, T d, T e, T f, T g, T h) = (one, one, one, one, one, one, one, one);
        (T p, T q, T r, T s) = (one, one, one, one);
        for (int round = 0; round < Rounds; round++)
        {
            (a, b, p) = (a * one, b * one, p + one + one);
            (c, d, q) = (c * one, d * one, q + one + one);
            (e, f, r) = (e * one, f * one, r + one + one);
            (g, h, s) = (g * one, h * one, s + one + one);
        }

        return a + b + c + d + e + f + g + h + p + q + r + s;
    }
}
