using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>
/// A network without its test links, as lists of neighbours in rising order. <see cref="Load"/> refills the same arrays
/// for each repetition. Every list ends in <see cref="EndOfList"/>, so a walk up to some node needs one comparison a
/// step.
/// </summary>
internal sealed class TrainingNetwork
{
    public const int EndOfList = int.MaxValue;

    /// <summary>This many entries may be read past the end of any list.</summary>
    public const int Slack = 8;

    private readonly int[] fullDegrees;
    private readonly int[] next;

    /// <summary>A copy with raised weights has these, and the network whose hold-outs it follows.</summary>
    private (double[] Weights, TrainingNetwork Plain)? raised;

    private bool hasLists;

    /// <summary>Makes room for the network's hold-outs. It has no links until one is loaded.</summary>
    public TrainingNetwork(Network network)
    {
        (Network, Candidates, HoldOut) = (network, network.Candidates, HoldOut.Of(network, []));
        int entries = checked((2 * Network.LinkCount) + NodeCount + Slack);
        (fullDegrees, next, Strengths) = (Network.Degrees(), new int[NodeCount], new double[NodeCount]);
        Starts = LargeArray.Pinned<int>(NodeCount + 1);
        Neighbours = LargeArray.Pinned<int>(entries);
        Onward = LargeArray.Pinned<int>(entries);
        OnwardEnds = LargeArray.Pinned<int>(NodeCount);
        Weights = LargeArray.Pinned<double>(entries);
    }

    public Network Network { get; }

    public Candidates Candidates { get; init; }

    /// <summary>The one loaded last.</summary>
    public HoldOut HoldOut { get; private set; }

    public int NodeCount => Network.NodeCount;

    public int LinkCount => Network.LinkCount - TestLinks.Length - HoldOut.SetAside.Length;

    /// <summary>The links held out, in the order of their numbers.</summary>
    public Link[] TestLinks { get; private set; } = [];

    /// <summary>The network's links that are no training links: the test links, and any that are set aside.</summary>
    public IEnumerable<Link> Hidden => TestLinks.Concat(HoldOut.SetAside);

    /// <summary>By link of the whole network, its weight, which a raised copy has raised.</summary>
    public ReadOnlySpan<double> LinkWeights => raised?.Weights ?? Network.Weights;

    public double MeanWeight { get; private set; }

    public double LargestWeight { get; private set; }

    /// <summary>By node, the sum of its training links' weights.</summary>
    public double[] Strengths { get; }

    /// <summary>By node, where its list starts in the three arrays below.</summary>
    public int[] Starts { get; }

    public int[] Neighbours { get; }

    public double[] Weights { get; }

    /// <summary>
    /// For z in the list of x, where the routes from x through z go on: in the list of z after x, or where links are
    /// arrows, at the start of its twin's.
    /// </summary>
    public int[] Onward { get; }

    /// <summary>By node, where the list that its routes go on in has its end mark.</summary>
    public int[] OnwardEnds { get; }

    public static TrainingNetwork Of(HoldOut holdOut)
    {
        var training = new TrainingNetwork(holdOut.Network);
        training.Load(holdOut);
        return training;
    }

    /// <summary>Makes a copy whose weights are raised to a power, unless that is 1. See <see cref="Follow"/>.</summary>
    public TrainingNetwork RaisedTo(double alpha) =>
        alpha == 1
            ? this
            : new TrainingNetwork(Network)
            {
                Candidates = Candidates,
                raised = (Array.ConvertAll([.. Network.Weights], weight => PortableMath.Power(weight, alpha)), this),
            };

    /// <summary>Loads a raised copy with the hold-out that its original has now.</summary>
    public void Follow()
    {
        if (raised?.Plain.HoldOut is { } latest && latest != HoldOut)
        {
            Outline(latest);
        }

        if (raised?.Plain.hasLists == true)
        {
            FillLists();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int node) => Starts[node + 1] - Starts[node] - 1;

    /// <inheritdoc cref="Candidates.Twin"/>
    public int Twin(int node) => Candidates.Twin(node);

    public ReadOnlySpan<int> NeighboursOf(int node) => Neighbours.AsSpan(Starts[node], Degree(node));

    public ReadOnlySpan<double> WeightsOf(int node) => Weights.AsSpan(Starts[node], Degree(node));

    /// <summary>The nodes above x, in rising order, that do not make one of <paramref name="pairs"/> with it.</summary>
    public ReadOnlySpan<int> LinkedAbove(int x, Pairs pairs)
    {
        ReadOnlySpan<int> linked =
            pairs == Pairs.NonLinks
                ? Network.Targets[Network.FirstLinks[x]..Network.FirstLinks[x + 1]]
                : NeighboursOf(x)[~NeighboursOf(x).BinarySearch(x)..];
        if (Twin(x) <= x)
        {
            return linked;
        }

        int place = ~linked.BinarySearch(Twin(x));
        return (int[])[.. linked[..place], Twin(x), .. linked[place..]];
    }

    /// <summary>Becomes the training network of another hold-out of the same network.</summary>
    public void Load(HoldOut holdOut)
    {
        Outline(holdOut);
        FillLists();
    }

    /// <summary>
    /// Loads all but the lists' entries, which take most of the time. None may be read before <see cref="FillLists"/>.
    /// </summary>
    /// <param name="spent">See <see cref="HoldOut.Links"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Outline(HoldOut holdOut, Link[]? spent = null)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(holdOut.Network, Network);
        (HoldOut, TestLinks, hasLists) = (holdOut, holdOut.Links(spent), false);
        PlaceLists();
        ReadOnlySpan<int> first = Network.FirstLinks,
            targets = Network.Targets;
        ReadOnlySpan<double> weights = LinkWeights;
        (double[] strengths, double total, double largest) = (Strengths, 0, 0);
        Array.Clear(strengths);

        // Links come by rising source and then target, so each node's weights are added in the order of its list.
        for (int x = 0; x < strengths.Length; x++)
        {
            double strength = strengths[x];
            foreach (int link in holdOut.Kept(first[x], first[x + 1]))
            {
                double weight = weights[link];
                strength += weight;
                strengths[targets[link]] += weight;
                largest = double.MaxNative(largest, weight);
            }

            total += strengths[x] = strength;
        }

        (MeanWeight, LargestWeight) = (total / 2 / Math.Max(1, LinkCount), largest);
    }

    /// <summary>It does nothing where they are filled already.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillLists()
    {
        if (hasLists)
        {
            return;
        }

        ReadOnlySpan<int> first = Network.FirstLinks,
            targets = Network.Targets;
        ReadOnlySpan<double> linkWeights = LinkWeights;
        (int[] neighbours, int[] onward, double[] weights, int[] free) = (Neighbours, Onward, Weights, next);
        Array.Copy(Starts, free, NodeCount);

        // Appending keeps every list in order without sorting.
        for (int x = 0; x < NodeCount; x++)
        {
            int here = free[x];
            foreach (int link in HoldOut.Kept(first[x], first[x + 1]))
            {
                int y = targets[link],
                    there = free[y]++;
                (neighbours[here], onward[here], weights[here]) = (y, there + 1, linkWeights[link]);
                (neighbours[there], onward[there], weights[there]) = (x, ++here, linkWeights[link]);
            }

            neighbours[here] = EndOfList;
            OnwardEnds[x] = Starts[Twin(x) + 1] - 1;
            for (int xz = Starts[x]; Candidates.IsDirected && xz < here; xz++)
            {
                onward[xz] = Starts[Twin(neighbours[xz])];
            }
        }

        hasLists = true;
        Debug.Assert(!Invariants.Thorough || Enumerable.Range(0, NodeCount).All(IsSound), "Kernels rely on the lists.");
    }

    /// <summary>A list is closed, rises within the nodes, and points into its neighbours' lists.</summary>
    private bool IsSound(int x)
    {
        int end = Starts[x + 1] - 1;
        bool isSound = Neighbours[end] == EndOfList && end + Slack < Neighbours.Length;
        for (int xz = Starts[x]; xz < end && isSound; xz++)
        {
            (int z, int on) = (Neighbours[xz], Onward[xz]);
            isSound = (uint)z < NodeCount && z < Neighbours[xz + 1] && on >= Starts[Twin(z)] && on <= OnwardEnds[z];
            isSound = isSound && (Candidates.IsDirected || Neighbours[on - 1] == x);
        }

        return isSound;
    }

    private void PlaceLists()
    {
        fullDegrees.CopyTo(next, 0);
        foreach (Link[] hidden in (Link[][])[TestLinks, HoldOut.SetAside])
        {
            foreach (Link link in hidden)
            {
                next[link.Source]--;
                next[link.Target]--;
            }
        }

        for (int x = 0; x < NodeCount; x++)
        {
            Starts[x + 1] = Starts[x] + next[x] + 1;
        }
    }
}

/// <summary>Which pairs of distinct nodes to score.</summary>
internal enum Pairs
{
    /// <summary>Those not linked in training, test links among them.</summary>
    Candidates,

    /// <summary>The candidates that are not test links.</summary>
    NonLinks,
}
