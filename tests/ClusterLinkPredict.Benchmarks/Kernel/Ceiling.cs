using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Indices.Routes.Groups;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Benchmarks.Kernel;

/// <summary>
/// The group kernel's innermost loop with nothing around it and no cache miss: the least that a path can cost a
/// repetition on this machine.
/// </summary>
internal static unsafe class Ceiling
{
    private const int Nodes = 16,
        Paths = 512,
        Rounds = 40_000;

    public static double NanosecondsPerPath() =>
        new KernelOptions().WidestVector switch
        {
            512 => Measure<Lanes8>(),
            256 => Measure<Lanes4>(),
            _ => Measure<Lanes2>(),
        };

    private static double Measure<T>()
        where T : unmanaged, IRepetitionLanes<T>
    {
        var chunk = new PathChunk(Paths, mostOfPair: Paths, _ => { });
        GroupPath* paths = chunk.Paths + chunk.Add(new NodePair(0, 1), Paths);
        for (int i = 0; i < Paths; i++)
        {
            uint factors = (uint)(i % Nodes * SliceFactors<T>.Doubles);
            paths[i] = new GroupPath { Factors = factors, Held = (uint)i, Sum = 1, Product = 0.25 };
        }

        // With no index asked for, every floor is out of reach, and nothing is passed on.
        var slice = new GroupSlice<T>(Nodes, firstRepetition: 0, formulas: []);
        slice.Begin([]);
        void Sum()
        {
            for (int round = 0; round < Rounds; round++)
            {
                slice.Score(chunk, 0, chunk.PairCount);
            }
        }

        return Enumerable.Range(0, 9).Min(_ => Bench.Seconds(Sum)) * 1e9 / Paths / Rounds / GroupSlice<T>.Lanes;
    }
}
