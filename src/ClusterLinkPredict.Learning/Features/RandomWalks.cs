using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// Random walks of three steps and more from sixteen rows. Each step's table holds what every node passes to each of
/// its neighbours, which the next step gathers.
/// </summary>
internal sealed class RandomWalks(Graph graph, int steps)
{
    /// <summary>Later steps take turns in two tables, which stay in the cache.</summary>
    private const int LastKept = 5;

    private readonly AlignedArray<Sixteen> tables = new(steps > 2 ? graph.NodeCount * (steps > LastKept ? 5 : 4) : 0);
    private readonly float[] perDegree =
    [
        .. Enumerable.Range(0, graph.NodeCount).Select(y => 1f / Math.Max(1, graph.Degree(y))),
    ];

    /// <param name="twoSteps">By node, its RA score with each row.</param>
    /// <param name="columns">No later node will be described, so the last step ends there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<Sixteen> twoSteps, int columns)
    {
        if (steps <= 2)
        {
            return;
        }

        Span<Sixteen> first = Table(2);
        for (int y = 0; y < first.Length; y++)
        {
            first[y] = twoSteps[y] * perDegree[y];
        }

        for (int step = 3; step <= steps; step++)
        {
            Step(Table(step - 1), Table(step)[..(step < steps ? graph.NodeCount : columns)]);
        }
    }

    /// <summary>Sets the features of the walks, once the common neighbours are set.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(int y, ref ScreenFeatures f)
    {
        float degree = graph.Degree(y);
        Sixteen byThree = f.CN + (f.After3Steps = steps >= 3 ? Table(3)[y] * degree : default),
            byFour = byThree + (f.After4Steps = steps >= 4 ? Table(4)[y] * degree : default),
            byFive = byFour + (f.After5Steps = steps >= 5 ? Table(5)[y] * degree : default);
        f.FailedWalks = OneIfZero(f.CN) + OneIfZero(byThree) + OneIfZero(byFour) + OneIfZero(byFive);

        // This falls tenfold with each step or two of distance, and a model would take its small values for 0.
        Sixteen far = steps > LastKept ? (Table(steps)[y] + Table(steps - 1)[y]) * degree : default;
        f.AfterMostSteps = Floats.RoughLog(Floats.MultiplyAdd(1e12f, far, Sixteen.One));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Sixteen OneIfZero(Sixteen values) => Sixteen.One & Vector512.Equals(values, Sixteen.Zero);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Sixteen> Table(int step) =>
        tables.Span.Slice(graph.NodeCount * (step <= LastKept ? step - 2 : step % 2 * 4), graph.NodeCount);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Step(ReadOnlySpan<Sixteen> last, Span<Sixteen> next)
    {
        (int[] starts, int[] neighbours, float[] shares) = (graph.Starts, graph.Neighbours, perDegree);
        for (int y = 0, entry = 0; y < next.Length; y++)
        {
            Sixteen sum = default;
            for (int end = starts[y + 1]; entry < end; entry++)
            {
                sum += last[neighbours[entry]];
            }

            next[y] = sum * shares[y];
        }
    }
}
