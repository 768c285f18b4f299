using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>
/// Which links of a network are test links. A drawn one is a function of network, seed and repetition alone.
/// </summary>
internal sealed class HoldOut
{
    private readonly ulong[] held;

    /// <summary>It is <see cref="held"/> itself, unless some links are set aside.</summary>
    private ulong[] hidden;

    private HoldOut(Network network) => (Network, hidden) = (network, held = new ulong[(network.LinkCount + 63) / 64]);

    public Network Network { get; }

    /// <summary>How many test links it has.</summary>
    public int Count { get; private set; }

    /// <summary>The validation links, in order. They are hidden as test links are, but are no candidates.</summary>
    public Link[] SetAside { get; private set; } = [];

    /// <summary>round(fraction × links), halves up. In decimal, where 0.1 × 25 is exactly a half.</summary>
    public static int Size(int links, double fraction) => (int)Math.Floor(((decimal)fraction * links) + 0.5m);

    public static HoldOut Of(Network network, IEnumerable<int> links)
    {
        var holdOut = new HoldOut(network);
        foreach (int link in links)
        {
            holdOut.Add(link);
        }

        return holdOut;
    }

    /// <param name="setAside">None of them is a test link.</param>
    public static HoldOut Of(Network network, IEnumerable<int> links, IEnumerable<int> setAside)
    {
        (HoldOut holdOut, HoldOut aside) = (Of(network, links), Of(network, setAside));
        holdOut.hidden = [.. holdOut.held.Zip(aside.held, (test, validation) => test | validation)];
        holdOut.SetAside = aside.Links();
        return holdOut;
    }

    /// <summary>
    /// Under <see cref="Protocol.Published"/>, it holds fewer than <paramref name="count"/> links where no more can be
    /// spared.
    /// </summary>
    public static HoldOut Draw(Network network, int count, Protocol protocol, long seed, int repetition)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(count, network.LinkCount);
        var random = new SeededRandom(seed, repetition);
        if (protocol == Protocol.Published)
        {
            // The specified shuffle also draws a place for the first link, which has only one.
            int[] order = [.. Enumerable.Range(0, network.LinkCount)];
            random.Below(1);
            random.Shuffle(order);
            return Of(network, Removable(network, order).Take(count));
        }

        var holdOut = new HoldOut(network);
        while (holdOut.Count < count)
        {
            holdOut.Add(random.Below(network.LinkCount));
        }

        return holdOut;
    }

    public static int MostWithoutDisconnecting(Network network) =>
        Removable(network, [.. Enumerable.Range(0, network.LinkCount)]).Count();

    /// <summary>Whether a link is kept from training.</summary>
    public bool Holds(int link) => (hidden[link >> 6] >> link & 1) != 0;

    /// <summary>The training links among those with numbers from <paramref name="first"/> up to an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ClearBits Kept(int first, int end) => new(hidden, first, end);

    public bool Tests(int link) => (held[link >> 6] >> link & 1) != 0;

    /// <summary>Whether a pair is a test link, or one of the non-links that they are ranked with.</summary>
    public bool IsCandidate(NodePair pair, Candidates candidates) =>
        candidates.CouldLink(pair)
        && Network.FindLink(pair.Source, pair.Target) is var link
        && (link >= 0 ? Tests(link) : candidates.RanksNonLink(pair));

    /// <summary>The test links, in the order of their numbers.</summary>
    /// <param name="spent">It is no longer read, and is used again if it has their number.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Link[] Links(Link[]? spent = null)
    {
        Link[] links = spent?.Length == Count ? spent : new Link[Count];
        ReadOnlySpan<int> first = Network.FirstLinks;
        for (int word = 0, found = 0, source = 0; word < held.Length; word++)
        {
            for (ulong bits = held[word]; bits != 0; bits &= bits - 1)
            {
                int link = (word * 64) + (int)ulong.TrailingZeroCount(bits);
                while (first[source + 1] <= link)
                {
                    source++;
                }

                links[found++] = new Link(link, source, Network.Targets[link]);
            }
        }

        return links;
    }

    private void Add(int link)
    {
        Count += Holds(link) ? 0 : 1;
        held[link >> 6] |= 1UL << link;
    }

    /// <summary>The links that can go, when tried in this order, and disconnect nothing, arrows aside.</summary>
    private static IEnumerable<int> Removable(Network network, int[] order)
    {
        int[] sources = network.Sources();
        NodePair LinkAt(int place) =>
            new(sources[order[place]], network.Named(network.Targets[order[place]]));
        return Components.Removable(network.NodeCount, order.Length, LinkAt).Select(place => order[place]);
    }
}
