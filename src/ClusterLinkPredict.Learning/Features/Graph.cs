using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// The links that a model may see, with nodes numbered anew by side, by degree in these links, and by name. The
/// network's own numbers would leak: they follow degrees that count the hidden links, and numbers decide samples, the
/// order of sums, and which end of a pair is which.
/// </summary>
internal sealed class Graph
{
    private int[]? byPlace;

    /// <param name="parentStarts">Where each node's list starts in the parent.</param>
    /// <param name="parentNeighbours">Entries that are no node are passed over.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Graph(int[] parentStarts, int[] parentNeighbours, float[] parentWeights, int[] places, Candidates pairs)
    {
        int n = NodeCount = places.Length;
        var (degrees, keys) = (new int[n], new long[n]);
        for (int x = 0; x < n; x++)
        {
            foreach (int y in parentNeighbours.AsSpan(parentStarts[x]..parentStarts[x + 1]))
            {
                degrees[x] += y < n ? 1 : 0;
            }

            keys[x] = (pairs.Targets.Contains(x) ? 1L << 62 : 0) | ((long)degrees[x] << 31) | (uint)places[x];
        }

        Parents = [.. Enumerable.Range(0, n)];
        Array.Sort(keys, Parents);
        (Candidates, Numbers, Places, Starts) = (pairs, new int[n], new int[n], new int[n + 1]);
        for (int x = 0; x < n; x++)
        {
            (Numbers[Parents[x]], Places[x]) = (x, places[Parents[x]]);
            Starts[x + 1] = Starts[x] + degrees[Parents[x]];
            TwoStepPaths += (long)Degree(x) * (Degree(x) - 1) / 2;
        }

        // Each node joins its neighbours' lists in its turn, which leaves every list in order.
        (Neighbours, Weights, Strengths) = (new int[Starts[n]], new float[Starts[n]], new float[n]);
        int[] free = [.. Starts];
        for (int x = 0; x < n; x++)
        {
            for (int entry = parentStarts[Parents[x]]; entry < parentStarts[Parents[x] + 1]; entry++)
            {
                if (parentNeighbours[entry] < n)
                {
                    int y = Numbers[parentNeighbours[entry]],
                        place = free[y]++;
                    Strengths[y] += parentWeights[entry];
                    (Neighbours[place], Weights[place]) = (x, parentWeights[entry]);
                }
            }
        }
    }

    public int NodeCount { get; }

    public int LinkCount => Neighbours.Length / 2;

    /// <summary>They are the network's, since each node keeps its side.</summary>
    public Candidates Candidates { get; }

    public long TwoStepPaths { get; }

    /// <summary>By node of what this graph was made from, its number here.</summary>
    public int[] Numbers { get; }

    /// <summary>The inverse of <see cref="Numbers"/>.</summary>
    public int[] Parents { get; }

    /// <summary>By node, its place in the order of side and name, which is the same whatever links are known.</summary>
    public int[] Places { get; }

    /// <summary>A directed network has each node on both sides: as a source, and then as a target.</summary>
    public bool IsDirected => Candidates.IsDirected;

    /// <summary>How many nodes the user has.</summary>
    public int NamedNodes => IsDirected ? NodeCount / 2 : NodeCount;

    /// <summary>By node, where its list starts in the two arrays below.</summary>
    public int[] Starts { get; }

    public int[] Neighbours { get; }

    /// <summary>They are shares of the largest. Where all are equal they say nothing, and are all 0.</summary>
    public float[] Weights { get; private set; }

    /// <summary>Each node has the sum of its weights, added in the order of its list.</summary>
    public float[] Strengths { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Graph Of(TrainingNetwork training)
    {
        int n = training.NodeCount;
        double largest = training.LargestWeight;
        bool differ = Enumerable.Range(0, n).Any(x => training.WeightsOf(x).ContainsAnyExcept(largest));

        // Products of smaller shares than these would be subnormal, which is slow.
        var shares = new float[training.Starts[n]];
        for (int entry = 0; entry < shares.Length && differ; entry++)
        {
            double share = training.Weights[entry] / largest;
            shares[entry] = share > 1e-9 ? (float)share : 0;
        }

        return new Graph(training.Starts, training.Neighbours, shares, training.Network.Places, training.Candidates);
    }

    public Graph Without(ReadOnlySpan<NodePair> links)
    {
        int[] kept = [.. Neighbours];
        foreach ((int x, int y) in links)
        {
            kept[Entry(x, y)] = kept[Entry(y, x)] = int.MaxValue;
        }

        return new Graph(Starts, kept, Weights, Places, Candidates);
    }

    /// <summary>The same links and numbers, with other weights.</summary>
    public Graph Weighted(IEnumerable<(NodePair Link, float Weight)> weights)
    {
        var other = (Graph)MemberwiseClone();
        (other.Weights, other.Strengths) = (new float[Weights.Length], new float[NodeCount]);
        foreach (((int x, int y), float weight) in weights)
        {
            other.Weights[Entry(x, y)] = other.Weights[Entry(y, x)] = weight;
            other.Strengths[x] += weight;
            other.Strengths[y] += weight;
        }

        return other;
    }

    /// <summary>A directed graph's links without their arrows or weights.</summary>
    public Graph Undirected()
    {
        int n = NamedNodes;
        int[][] lists =
        [
            .. Enumerable.Range(0, n).Select(place =>
            {
                int[] both = [.. NeighboursOf(NodeAt(place)), .. NeighboursOf(NodeAt(n + place))];
                return both.Select(NamedPlace).Distinct().ToArray();
            }),
        ];
        var starts = new int[n + 1];
        for (int x = 0; x < n; x++)
        {
            starts[x + 1] = starts[x] + lists[x].Length;
        }

        int[] neighbours = [.. lists.SelectMany(list => list)];
        return new Graph(starts, neighbours, new float[starts[n]], [.. Enumerable.Range(0, n)], Candidates.Of(n, 0));
    }

    /// <summary>The place under which the network's data has a node.</summary>
    public int NamedPlace(int node) => Places[node] < NamedNodes ? Places[node] : Places[node] - NamedNodes;

    public int NodeAt(int place) => (byPlace ??= CanonicalForm.Inverse(Places))[place];

    /// <summary>The same node in its other role where the graph is directed, and else the node itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Twin(int node) => IsDirected ? NodeAt((Places[node] + NamedNodes) % NodeCount) : node;

    public bool AreLinked(int x, int y) => NeighboursOf(x).BinarySearch(y) >= 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Degree(int node) => Starts[node + 1] - Starts[node];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> NeighboursOf(int node) => Neighbours.AsSpan(Starts[node], Degree(node));

    /// <summary>At most so many of a node's neighbours: those of the highest degree.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> BestLinkedOf(int node, int most)
    {
        int count = Math.Min(Degree(node), most);
        return Neighbours.AsSpan(Starts[node + 1] - count, count);
    }

    public ReadOnlySpan<float> WeightsOf(int node) => Weights.AsSpan(Starts[node], Degree(node));

    /// <summary>Where a neighbour y stands in the list of x.</summary>
    public int Entry(int x, int y) => Starts[x] + NeighboursOf(x).BinarySearch(y);

    /// <summary>A pair of what this graph was made from, as a pair of its own nodes.</summary>
    public NodePair PairOf(NodePair parent) => NodePair.Of(Numbers[parent.Source], Numbers[parent.Target]);

    public NodePair ParentOf(NodePair pair) => NodePair.Of(Parents[pair.Source], Parents[pair.Target]);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public NodePair[] Links()
    {
        var links = new NodePair[LinkCount];
        for (int x = 0, count = 0; x < NodeCount; x++)
        {
            foreach (int y in NeighboursOf(x)[~NeighboursOf(x).BinarySearch(x)..])
            {
                links[count++] = new NodePair(x, y);
            }
        }

        return links;
    }

    /// <summary>
    /// Draws sets of links to hide in turn, so that each is described as a missing link would be. No link is hidden
    /// twice before nearly all have been hidden once.
    /// </summary>
    /// <param name="size">Under <see cref="Protocol.Published"/> a fold can be smaller, since bridges stay.</param>
    public NodePair[][] DrawFolds(int count, int size, Protocol protocol, SeededRandom random)
    {
        var folds = new NodePair[count][];
        NodePair[] links = Links();
        for (int fold = 0, first = links.Length; fold < count; fold++, first += size)
        {
            if (first + size > links.Length)
            {
                random.Shuffle(links);
                first = 0;
            }

            // The published protocol's hold-out also tries links in turn, and keeps the bridges.
            NodePair LinkAt(int place) => links[(first + place) % links.Length];
            folds[fold] =
                protocol == Protocol.Published
                    ? [.. Removable(LinkAt).Take(size).Select(LinkAt)]
                    : links[first..(first + size)];
        }

        return folds;
    }

    /// <summary>How many links a fold can hide under a protocol.</summary>
    public int SpareLinks(Protocol protocol)
    {
        NodePair[] links = protocol == Protocol.Published ? Links() : [];
        return links.Length > 0 ? Removable(place => links[place]).Count() : LinkCount;
    }

    /// <summary>The places of the links that can go in turn without disconnecting anything, arrows aside.</summary>
    private IEnumerable<int> Removable(Func<int, NodePair> linkAt)
    {
        NodePair Named(NodePair link) => new(NamedPlace(link.Source), NamedPlace(link.Target));
        return Components.Removable(NamedNodes, LinkCount, place => Named(linkAt(place)));
    }
}
