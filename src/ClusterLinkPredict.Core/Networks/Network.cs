namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// A simple, weighted network in canonical form, which ignores the order of its file: nodes are numbered by rising
/// degree and then by name (ordinal), and links by source and then target, with source &lt; target.
/// A two-sided network numbers all of its first side before its second, so each link's source is of the first.
/// A directed network has each node on both of two sides: as a source of arrows, and then as their target.
/// </summary>
internal sealed class Network : IHashed
{
    private readonly string[] names;
    private readonly int[] firstLinks;
    private readonly int[] targets;
    private readonly double[] fileWeights;
    private readonly double[] weights;
    private readonly Lazy<string> hash;
    private readonly Lazy<int[]> places;

    private Network(string[] names, LinkLists links, WeightScale scale, int firstSideCount, bool isDirected)
    {
        (this.names, Scale, FirstSideCount) = (names, scale, firstSideCount);
        (firstLinks, targets, fileWeights) = links;
        (IsSigned, HasBlanks) = (Array.Exists(fileWeights, weight => weight < 0), fileWeights.Contains(double.NaN));
        weights = scale == WeightScale.Raw && !IsSigned && !HasBlanks ? fileWeights : scale.OfAll(fileWeights);
        (hash, places) = (new(() => ContentHash.Of(this)), new(() => CanonicalForm.Places(names, firstSideCount)));
        Candidates = Candidates.Of(names.Length, firstSideCount) with
        {
            IsDirected = isDirected,
            Twins = isDirected ? CanonicalForm.Twins(names, Places, firstSideCount) : null,
        };
    }

    public int NodeCount => names.Length;

    /// <summary>How many nodes the user has, which in a directed network is half of <see cref="NodeCount"/>.</summary>
    public int NamedNodes => IsDirected ? FirstSideCount : NodeCount;

    public int LinkCount => targets.Length;

    /// <summary>They are distinct, but that a name may stand once on each of two sides.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The nodes of the first side. It is 0 where the network is neither two-sided nor directed.</summary>
    public int FirstSideCount { get; }

    /// <summary>Whether it is held as two sides, be they two kinds of node or each node's two roles.</summary>
    public bool HasSides => FirstSideCount > 0;

    /// <summary>Whether it has two kinds of node.</summary>
    public bool IsTwoSided => HasSides && !IsDirected;

    public bool IsDirected => Candidates.IsDirected;

    public Candidates Candidates { get; }

    public NetworkData Data { get; private init; } = NetworkData.None;

    /// <summary>By node, its place in the order of names (ordinal). A first side comes before a second.</summary>
    public int[] Places => places.Value;

    /// <summary>The links whose source is x are numbered from FirstLinks[x] up to FirstLinks[x + 1].</summary>
    public ReadOnlySpan<int> FirstLinks => firstLinks;

    public ReadOnlySpan<int> Targets => targets;

    /// <summary>Each link's weight is in the file's own units, with its sign. A blank one is NaN.</summary>
    public ReadOnlySpan<double> FileWeights => fileWeights;

    /// <summary>Indices and metrics use these, which <see cref="Scale"/> makes of the file's.</summary>
    public ReadOnlySpan<double> Weights => weights;

    public WeightScale Scale { get; }

    public bool IsSigned { get; }

    /// <summary>Such a network serves only to have its blank weights filled.</summary>
    public bool HasBlanks { get; }

    /// <summary>SHA-256 of the names, links, weights, scale and data, in lower-case hexadecimal.</summary>
    public string Hash => hash.Value;

    public long Bytes => (20L * LinkCount) + (80L * NodeCount) + Data.Bytes;

    /// <summary>Takes distinct names, and distinct loop-free links between them in any order and direction.</summary>
    /// <param name="secondSide">By node, whether it is of the second side. It is empty for a one-sided network.</param>
    /// <param name="isDirected">Whether the two sides are the same nodes, as sources and as targets.</param>
    /// <exception cref="InputException">The names, links or weights are not those of a simple network.</exception>
    public static Network Create(
        IReadOnlyList<string> names,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> fileWeights,
        WeightScale scale,
        ReadOnlySpan<bool> secondSide = default,
        bool isDirected = false
    )
    {
        int[] degrees = CanonicalForm.CheckedDegrees(names.Count, sources, targets, fileWeights, secondSide);
        bool isScale = scale.Divisor > 0 && double.IsFinite(scale.Divisor);
        CanonicalForm.Require(isScale, "its weight scale is not a positive number");
        (string[] ordered, int[] numbers) = CanonicalForm.NumberNodes(names, degrees, secondSide);
        LinkLists links = CanonicalForm.SortLinks(numbers, sources, targets, fileWeights);
        var network = new Network(ordered, links, scale, secondSide.Count(false), isDirected);
        bool HasLoop(int node) => network.FindLink(node, network.Twin(node)) >= 0;
        CanonicalForm.Require(!isDirected || !network.Candidates.Sources.Nodes.Any(HasLoop), "a link is a loop");
        return network;
    }

    /// <summary>Takes distinct names, and distinct loop-free arrows between them in any order.</summary>
    /// <exception cref="InputException">The names, links or weights are not those of a simple network.</exception>
    public static Network CreateDirected(
        IReadOnlyList<string> names,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> fileWeights,
        WeightScale scale
    )
    {
        int[] heads = Array.ConvertAll([.. targets], target => names.Count + target);
        bool[] sides = [.. Enumerable.Range(0, 2 * names.Count).Select(node => node >= names.Count)];
        return Create([.. names, .. names], sources, heads, fileWeights, scale, sides, isDirected: true);
    }

    /// <summary>The same nodes and links, with other data beside them.</summary>
    public Network With(NetworkData data) =>
        new(names, new LinkLists(firstLinks, targets, fileWeights), Scale, FirstSideCount, IsDirected) { Data = data };

    public Network WithoutData() => Data.IsEmpty ? this : With(NetworkData.None);

    public bool IsOfSecondSide(int node) => HasSides && node >= FirstSideCount;

    /// <inheritdoc cref="Candidates.Twin"/>
    public int Twin(int node) => Candidates.Twin(node);

    /// <summary>One number below <see cref="NamedNodes"/> for both roles of a node. It is that of the source.</summary>
    public int Named(int node) => Math.Min(node, Twin(node));

    /// <summary>The same nodes and scale with other links, and each of these nodes' number there.</summary>
    public (Network Network, int[] Numbers) WithLinks(
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> fileWeights
    )
    {
        Network other = Create(names, sources, targets, fileWeights, Scale, SecondSide(), IsDirected).With(Data);
        return (other, NumbersIn(other));
    }

    /// <summary>The same links among more nodes, and each of these nodes' number there. It has no data.</summary>
    public (Network Network, int[] Numbers) WithNodes(IReadOnlyList<(string Name, bool SecondSide)> added)
    {
        added = IsDirected ? [.. added, .. added.Select(node => (node.Name, true))] : added;
        string[] all = [.. names, .. added.Select(node => node.Name)];
        bool[] sides = HasSides ? [.. SecondSide(), .. added.Select(node => node.SecondSide)] : [];
        Network other = Create(all, Sources(), targets, fileWeights, Scale, sides, IsDirected);
        return (other, NumbersIn(other));
    }

    /// <summary>By node, the number there of the node that has its name and side, or −1.</summary>
    public int[] NumbersIn(Network other)
    {
        Dictionary<string, int>[] numbers = [other.NodesByName(), other.NodesByName(secondSide: true)];
        return [.. names.Select((name, node) => numbers[IsOfSecondSide(node) ? 1 : 0].GetValueOrDefault(name, -1))];
    }

    /// <summary>By node, whether it is of the second side. It is empty where there are no sides.</summary>
    public bool[] SecondSide() => HasSides ? [.. Enumerable.Range(0, NodeCount).Select(IsOfSecondSide)] : [];

    /// <summary>Every link, in the order of their numbers.</summary>
    public IEnumerable<Link> Links()
    {
        for (int x = 0; x < NodeCount; x++)
        {
            for (int link = firstLinks[x]; link < firstLinks[x + 1]; link++)
            {
                yield return new Link(link, x, targets[link]);
            }
        }
    }

    /// <summary>Gives each link its source, as <see cref="Targets"/> gives its target.</summary>
    public int[] Sources()
    {
        var sources = new int[LinkCount];
        for (int x = 0; x < NodeCount; x++)
        {
            sources.AsSpan(firstLinks[x]..firstLinks[x + 1]).Fill(x);
        }

        return sources;
    }

    /// <summary>The number of the link between two nodes, or −1.</summary>
    public int FindLink(int a, int b)
    {
        (int x, int y) = NodePair.Of(a, b);
        return Math.Max(-1, Array.BinarySearch(targets, firstLinks[x], firstLinks[x + 1] - firstLinks[x], y));
    }

    /// <summary>The nodes of one side. A one-sided network has them all on its first.</summary>
    public Dictionary<string, int> NodesByName(bool secondSide = false) =>
        names
            .Index()
            .Where(node => IsOfSecondSide(node.Index) == secondSide)
            .ToDictionary(node => node.Item, node => node.Index, StringComparer.Ordinal);

    public int[] Degrees()
    {
        var degrees = new int[NodeCount];
        for (int x = 0; x < NodeCount; x++)
        {
            degrees[x] = firstLinks[x + 1] - firstLinks[x];
        }

        foreach (int target in targets)
        {
            degrees[target]++;
        }

        return degrees;
    }

    /// <summary>By <see cref="Named"/> node, its links in and out.</summary>
    public int[] NamedDegrees()
    {
        int[] degrees = Degrees();
        return IsDirected ? [.. Candidates.Sources.Nodes.Select(x => degrees[x] + degrees[Twin(x)])] : degrees;
    }

    /// <summary>The number of paths x–z–y, which scoring time follows.</summary>
    public long TwoStepPaths() => Degrees().Sum(k => (long)k * (k - 1) / 2);
}
