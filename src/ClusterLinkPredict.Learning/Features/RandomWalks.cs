using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// Random walks of three steps and more from sixteen rows. Each step's table holds what every node passes to each of
/// its neighbours, which the next step gathers.
/// </summary>
internal sealed class RandomWalks(Graph graph, int steps)
{
    public const int Count = 5;

    /// <summary>Later steps take turns in two tables, which stay in the cache.</summary>
    private const int LastKept = 5;

    private readonly AlignedVectors tables = new(steps > 2 ? graph.NodeCount * (steps > LastKept ? 5 : 4) : 0);
    private readonly float[] perDegree =
    [
        .. Enumerable.Range(0, graph.NodeCount).Select(y => 1f / Math.Max(1, graph.Degree(y))),
    ];

    /// <param name="twoSteps">By node, <paramref name="stride"/> apart, its RA score with each row.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Take(ReadOnlySpan<Sixteen> twoSteps, int stride)
    {
        if (steps <= 2)
        {
            return;
        }

        Span<Sixteen> first = Table(2);
        for (int y = 0; y < first.Length; y++)
        {
            first[y] = twoSteps[y * stride] * perDegree[y];
        }

        for (int step = 3; step <= steps; step++)
        {
            Step(Table(step - 1), Table(step));
        }
    }

    /// <summary>
    /// How much arrives at y after 3, 4 and 5 steps, the logarithm of that after the last two together, and how many of
    /// the walks of 2 to 5 steps fail before one arrives.
    /// </summary>
    /// <param name="arrived">Not 0 where two steps arrive.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Describe(int y, Sixteen arrived, Span<Sixteen> features)
    {
        (float degree, Sixteen failed) = (graph.Degree(y), Sixteen.One & Vector512.Equals(arrived, Sixteen.Zero));
        for (int step = 3; step <= LastKept; step++)
        {
            arrived += features[step - 3] = step <= steps ? Table(step)[y] * degree : default;
            failed += Sixteen.One & Vector512.Equals(arrived, Sixteen.Zero);
        }

        // This falls tenfold with each step or two of distance, and a model would take its small values for 0.
        Sixteen far = steps > LastKept ? (Table(steps)[y] + Table(steps - 1)[y]) * degree : default;
        features[3] = Floats.RoughLog(Floats.MultiplyAdd(1e12f, far, Sixteen.One));
        features[4] = failed;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<Sixteen> Table(int step) =>
        tables.Vectors.Slice(graph.NodeCount * (step <= LastKept ? step - 2 : step % 2 * 4), graph.NodeCount);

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
