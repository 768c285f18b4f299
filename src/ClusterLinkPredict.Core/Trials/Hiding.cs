using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>
/// Draws the hold-outs that test a prediction. A link stays where its absence would show, since an index could find it
/// by that trace alone, and no real list has such help. So hiding disconnects nothing, leaves no node with fewer links
/// than the network's nodes have, and takes no more links from a node than it could be lacking.
/// </summary>
/// <param name="Count">How many links a hold-out hides.</param>
internal sealed record Hiding(Network Network, long Seed, int Count)
{
    /// <summary>One linked node in so many may have a lower degree than the least that hiding keeps to.</summary>
    private const int Stray = 50;

    /// <summary>It waives the least degree, whose trace only an index that learns can use.</summary>
    public bool LowersDegrees { get; init; }

    public bool IsWeakestFirst { get; init; }

    /// <summary>The links after a <see cref="LastCut"/>. Nothing is then drawn, and all of them are hidden.</summary>
    public int[]? Newest { get; init; }

    /// <summary>Only the links that their limits could list are hidden.</summary>
    public Candidates Among { get; init; } = Network.Candidates;

    /// <summary>Of two sides, a node's own degree is then no trace, since all the pairs of its list share it.</summary>
    public bool IsPerNode { get; init; }

    public bool MayHide(int x, int y) => Among.MayList(x, y) || Among.MayList(y, x);

    /// <summary>The same, with as many of the links as each of so many hold-outs can hide.</summary>
    public Hiding Within(int holdOuts) =>
        this with { Count = Enumerable.Range(1, holdOuts).Min(repetition => Links(repetition).Count()) };

    /// <param name="repetition">It is counted from 1.</param>
    public HoldOut Draw(int repetition) =>
        Newest is null
            ? HoldOut.Of(Network, Drawn(repetition))
            : HoldOut.Of(Network, Links(repetition), setAside: Newest.Except(Links(repetition)));

    private IEnumerable<int> Links(int repetition)
    {
        int[] sources = Network.Sources();
        return Newest?.Where(link => MayHide(sources[link], Network.Targets[link])) ?? Drawn(repetition);
    }

    private IEnumerable<int> Drawn(int repetition)
    {
        int[] order = [.. Enumerable.Range(0, Network.LinkCount)];
        new SeededRandom(Seed, repetition).Shuffle(order);
        order = IsWeakestFirst ? [.. order.OrderBy(link => Network.Weights[link])] : order;
        (int[] sources, int[] spare, int left) = (Network.Sources(), SpareLinks(), Count);

        // The links that must stay come last, so that they are the ones that keep the network connected.
        bool IsAmong(int link) => MayHide(sources[link], Network.Targets[link]);
        order = Among.Limits is null ? order : [.. order.Where(IsAmong), .. order.Where(link => !IsAmong(link))];
        NodePair LinkAt(int place) => new(sources[order[place]], Network.Targets[order[place]]);
        foreach (int place in Components.Removable(Network.NodeCount, order.Length, LinkAt).TakeWhile(_ => left > 0))
        {
            (int x, int y) = LinkAt(place);
            if (spare[x] > 0 && spare[y] > 0 && MayHide(x, y))
            {
                (spare[x], spare[y], left) = (spare[x] - 1, spare[y] - 1, left - 1);
                yield return order[place];
            }
        }
    }

    /// <summary>By node, how many links it may lose.</summary>
    public int[] SpareLinks()
    {
        (int[] degrees, Candidates pairs) = (Network.Degrees(), Network.Candidates);
        int Least(NodeRange side)
        {
            // Within a side, nodes are numbered by rising degree.
            int[] linked = Array.FindAll(degrees[side.First..side.End], degree => degree > 0);
            return LowersDegrees ? 0 : linked[linked.Length / Stray];
        }

        (int ofSources, int ofTargets) = (Least(pairs.Sources), Least(pairs.Targets));
        int LeastOf(int node) =>
            IsPerNode && Network.HasSides && Among.HasList(node) ? 1
            : pairs.Sources.Contains(node) ? ofSources
            : ofTargets;

        int Partners(int node) =>
            pairs.TargetsOf(node).Count + pairs.SourcesOf(node).Count - (pairs.IsDirected ? 1 : 0);
        return [.. degrees.Select((degree, node) => Math.Min(degree - LeastOf(node), Partners(node) - degree))];
    }
}
