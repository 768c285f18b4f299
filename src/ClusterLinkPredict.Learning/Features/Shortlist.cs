using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>A pair of a row, and its first features.</summary>
/// <param name="Place">The row's place in its block.</param>
internal readonly record struct ListedPair(byte Place, bool IsOutside, int Column, float CN, float RA, float L3);

/// <summary>
/// Chooses the pairs of a row that the models see, where a network is too wide for all: those of the highest prior, and
/// those that evidence suggests. L3 counts only the routes through the row's strongest peers, so the time for a row
/// follows its degree.
/// </summary>
/// <param name="lists">It is given where the rows are nodes' lists, which must be full and may have limits.</param>
internal sealed class Shortlist(PreparedGraph prepared, RowRoutes routes, RowSink? lists)
{
    /// <summary>A row takes so many for each of its links, and for four more.</summary>
    public const int ThirdSteps = 384;

    private readonly Graph graph = prepared.Graph;
    private readonly double effort = prepared.Reach.WholeRows
        ? EffortOfLists(prepared.Graph.LinkCount)
        : EffortOfPairs(prepared.Likeness.Triangles);
    private readonly Strongest peers = new(prepared.Graph.NodeCount),
        columns = new(prepared.Graph.NodeCount);
    private readonly bool[] isListed = new bool[prepared.Graph.NodeCount];

    /// <summary>The columns that some list may have, rising.</summary>
    private readonly int[] targets = lists is { } sink
        ? [.. Enumerable.Range(0, prepared.Graph.NodeCount).Where(y => sink.IsTarget(prepared.Graph.Parents[y]))]
        : [];

    private int row,
        self;
    private byte place;
    private NodeRange partners;

    public List<ListedPair> Pairs { get; } = [];

    /// <summary>It multiplies the work for each node's list, of which a larger network can afford less.</summary>
    public static double EffortOfLists(int links) => Math.Clamp(Math.Sqrt(2e6 / links), 0.25, 2);

    /// <summary>Adds a row's shortlist to the pairs, and then the rest within reach where those are ranked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int x, int placeInBlock)
    {
        (row, self, place, partners) = (x, graph.Twin(x), (byte)placeInBlock, prepared.Partners(x));
        (Reach reach, int first) = (prepared.Reach, Pairs.Count);
        routes.TakeTwoSteps(x);
        (long size, long places) = (graph.Degree(x) + 4, lists?.Length ?? 0);
        routes.StepOn(StrongestPeers((long)(ThirdSteps * effort * size)), partners.End);
        Take(Likeliest(reach.WholeRows ? Math.Max((long)(300 * effort), 6 * places) : 24 * size), isOutside: false);
        foreach (Evidence kind in prepared.Evidence)
        {
            Take([.. kind.Suggestions(x)], isOutside: false);
        }

        Fill(first + (lists?.Length ?? 0));
        if (reach.RanksRest)
        {
            routes.StepOn(reach.Radius == 3 ? peers.Rest : [], partners.End);
            Take(routes.Reached, isOutside: true);
        }

        foreach (ListedPair pair in CollectionsMarshal.AsSpan(Pairs)[first..])
        {
            isListed[pair.Column] = false;
        }
    }

    /// <summary>For the best pairs of all, third steps matter as far as links have no common neighbour.</summary>
    private static double EffortOfPairs(int[] triangles) =>
        Math.Clamp(1.5 * triangles.Count(0) / Math.Max(1, triangles.Length), 0.25, 1);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> StrongestPeers(long steps)
    {
        foreach (int peer in routes.Reached)
        {
            // A leaf leads only back to the row's own neighbour.
            int onward = Math.Min(graph.Degree(peer), prepared.Reach.Widest);
            peers.Offer(peer, routes.Passed(peer), onward, peer != row & onward > 1);
        }

        return peers.Choose(steps);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Likeliest(long count)
    {
        (_, float perRA, float perL3) = prepared.Mixture;
        bool hasTargets = lists is not null && targets.Length < graph.NodeCount;
        foreach (int y in routes.Reached)
        {
            float prior = (perRA * routes[y][(int)RouteSum.Shares]) + (perL3 * routes[y][RowRoutes.ThreeSteps]);
            columns.Offer(y, prior, cost: 1, IsOpen(y) & (!hasTargets || lists!.IsTarget(graph.Parents[y])));
        }

        return columns.Choose(count);
    }

    /// <summary>Where too few pairs are within reach to fill a list, the best-linked nodes beyond it follow.</summary>
    private void Fill(int count)
    {
        int end = Array.BinarySearch(targets, partners.End);
        for (int i = (end < 0 ? ~end : end) - 1; i >= 0 && Pairs.Count < count && targets[i] >= partners.First; i--)
        {
            Take([targets[i]], isOutside: false);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Take(ReadOnlySpan<int> nodes, bool isOutside)
    {
        foreach (int y in nodes)
        {
            if (IsOpen(y) && !isListed[y] && MayList(y))
            {
                Vector128<float> sums = routes[y];
                (float common, float shares) = (sums[(int)RouteSum.Count], sums[(int)RouteSum.Shares]);
                Pairs.Add(new ListedPair(place, isOutside, y, common, shares, sums[RowRoutes.ThreeSteps]));
                isListed[y] = true;
            }
        }
    }

    private bool MayList(int y) =>
        lists is not { HasLimits: true } || lists.MayList(graph.Parents[row], graph.Parents[y]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsOpen(int y) => ((uint)(y - partners.First) < (uint)partners.Count) & y != self & !routes.IsLinked(y);
}
