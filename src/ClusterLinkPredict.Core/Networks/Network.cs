namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// An undirected, simple, weighted network in canonical form, which ignores the order of its file: nodes are numbered
/// by rising degree and then by name (ordinal), and links by source and then target, with source &lt; target.
/// A two-sided network numbers all of its first side before its second, so each link's source is of the first.
/// </summary>
internal sealed class Network : IHashed
{
    private readonly string[] names;
    private readonly int[] firstLinks;
    private readonly int[] targets;
    private readonly double[] fileWeights;
    private readonly double[] weights;
    private readonly Lazy<string> hash;

    private Network(
        string[] names,
        int[] firstLinks,
        int[] targets,
        double[] fileWeights,
        WeightScale scale,
        int firstSideCount
    )
    {
        FirstSideCount = firstSideCount;
        (this.names, this.firstLinks, this.targets, this.fileWeights, Scale) = (
            names,
            firstLinks,
            targets,
            fileWeights,
            scale
        );
        weights = scale == WeightScale.Raw ? fileWeights : Array.ConvertAll(fileWeights, scale.Apply);
        hash = new(() => ContentHash.Of(this));
    }

    public int NodeCount => names.Length;

    public int LinkCount => targets.Length;

    /// <summary>Distinct, but that a name may stand once on each of two sides.</summary>
    public IReadOnlyList<string> Names => names;

    /// <summary>The nodes of a two-sided network's first side. It is 0 where the network is one-sided.</summary>
    public int FirstSideCount { get; }

    public bool IsTwoSided => FirstSideCount > 0;

    /// <summary>The links whose source is x are numbered from FirstLinks[x] up to FirstLinks[x + 1].</summary>
    public ReadOnlySpan<int> FirstLinks => firstLinks;

    public ReadOnlySpan<int> Targets => targets;

    /// <summary>By link, in the file's own units.</summary>
    public ReadOnlySpan<double> FileWeights => fileWeights;

    /// <summary>By link, after <see cref="Scale"/>: what indices and metrics use.</summary>
    public ReadOnlySpan<double> Weights => weights;

    public WeightScale Scale { get; }

    /// <summary>SHA-256 of the names, links, weights and scale, in lower-case hexadecimal.</summary>
    public string Hash => hash.Value;

    public long Bytes => (20L * LinkCount) + (80L * NodeCount);

    /// <summary>Takes distinct names, and distinct loop-free links between them in any order and direction.</summary>
    /// <param name="secondSide">By node, whether it is of the second side. Empty for a one-sided network.</param>
    /// <exception cref="InputException">The names, links or weights are not those of a simple network.</exception>
    public static Network Create(
        IReadOnlyList<string> names,
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> fileWeights,
        WeightScale scale,
        ReadOnlySpan<bool> secondSide = default
    )
    {
        Require(
            sources.Length == targets.Length && sources.Length == fileWeights.Length,
            "its links lack an end or a weight"
        );
        Require(scale.Divisor > 0 && double.IsFinite(scale.Divisor), "its weight scale is not a positive number");
        int n = names.Count;
        Require(secondSide.IsEmpty || secondSide.Length == n, "a node has no side");
        var degrees = new int[n];
        for (int i = 0; i < sources.Length; i++)
        {
            Require(
                (uint)sources[i] < n && (uint)targets[i] < n && sources[i] != targets[i],
                "a link is a loop or names an unknown node"
            );
            Require(fileWeights[i] >= 0 && double.IsFinite(fileWeights[i]), "a weight is negative or not finite");
            Require(
                secondSide.IsEmpty || secondSide[sources[i]] != secondSide[targets[i]],
                "a link joins two nodes of one side"
            );
            degrees[sources[i]]++;
            degrees[targets[i]]++;
        }

        (string[] ordered, int[] numbers) = secondSide.IsEmpty
            ? NumberNodes(names, degrees)
            : NumberSides(names, degrees, [.. secondSide]);
        var firstLinks = new int[n + 1];
        for (int i = 0; i < sources.Length; i++)
        {
            firstLinks[Math.Min(numbers[sources[i]], numbers[targets[i]]) + 1]++;
        }

        for (int x = 0; x < n; x++)
        {
            firstLinks[x + 1] += firstLinks[x];
        }

        var next = firstLinks[..n];
        var sortedTargets = new int[sources.Length];
        var sortedWeights = new double[sources.Length];
        for (int i = 0; i < sources.Length; i++)
        {
            int a = numbers[sources[i]],
                b = numbers[targets[i]],
                link = next[Math.Min(a, b)]++;
            (sortedTargets[link], sortedWeights[link]) = (Math.Max(a, b), Math.Abs(fileWeights[i]));
        }

        for (int x = 0; x < n; x++)
        {
            Array.Sort(sortedTargets, sortedWeights, firstLinks[x], firstLinks[x + 1] - firstLinks[x]);
            for (int link = firstLinks[x] + 1; link < firstLinks[x + 1]; link++)
            {
                Require(sortedTargets[link] != sortedTargets[link - 1], "a link is listed twice");
            }
        }

        return new Network(ordered, firstLinks, sortedTargets, sortedWeights, scale, secondSide.Count(false));
    }

    /// <summary>Row x pairs with the nodes from this one on. A row of the second side pairs with none.</summary>
    public int FirstPartner(int x) =>
        !IsTwoSided ? x + 1
        : x < FirstSideCount ? FirstSideCount
        : NodeCount;

    public bool IsOfSecondSide(int node) => IsTwoSided && node >= FirstSideCount;

    /// <summary>The same nodes and scale with other links, and each of these nodes' number there.</summary>
    public (Network Network, int[] Numbers) WithLinks(
        ReadOnlySpan<int> sources,
        ReadOnlySpan<int> targets,
        ReadOnlySpan<double> fileWeights
    )
    {
        bool[] sides = IsTwoSided ? [.. Enumerable.Range(0, NodeCount).Select(IsOfSecondSide)] : [];
        Network other = Create(names, sources, targets, fileWeights, Scale, sides);
        Dictionary<string, int>[] numbers = [other.NodesByName(), other.NodesByName(secondSide: true)];
        return (other, [.. names.Select((name, node) => numbers[IsOfSecondSide(node) ? 1 : 0][name])]);
    }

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

    /// <summary>The number of the link between two nodes, or −1.</summary>
    public int FindLink(int a, int b)
    {
        int x = Math.Min(a, b);
        return Math.Max(
            -1,
            Array.BinarySearch(targets, firstLinks[x], firstLinks[x + 1] - firstLinks[x], Math.Max(a, b))
        );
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

    /// <summary>The number of paths x–z–y, which scoring time follows.</summary>
    public long TwoStepPaths() => Degrees().Sum(k => (long)k * (k - 1) / 2);

    private static (string[] Ordered, int[] Numbers) NumberSides(
        IReadOnlyList<string> names,
        int[] degrees,
        bool[] secondSide
    )
    {
        var (ordered, numbers) = (new List<string>(), new int[names.Count]);
        foreach (bool second in (bool[])[false, true])
        {
            int[] nodes = [.. Enumerable.Range(0, names.Count).Where(node => secondSide[node] == second)];
            Require(nodes.Length > 0, "one of its two sides has no node");
            (string[] sideNames, int[] sideNumbers) = NumberNodes(
                Array.ConvertAll(nodes, node => names[node]),
                Array.ConvertAll(nodes, node => degrees[node])
            );
            for (int i = 0; i < nodes.Length; i++)
            {
                numbers[nodes[i]] = ordered.Count + sideNumbers[i];
            }

            ordered.AddRange(sideNames);
        }

        return ([.. ordered], numbers);
    }

    private static (string[] Ordered, int[] Numbers) NumberNodes(IReadOnlyList<string> names, int[] degrees)
    {
        string[] byName = [.. names];
        int[] nodes = [.. Enumerable.Range(0, names.Count)];
        Array.Sort(byName, nodes, StringComparer.Ordinal);
        var next = new int[degrees.DefaultIfEmpty().Max() + 2];
        foreach (int degree in degrees)
        {
            next[degree + 1]++;
        }

        for (int degree = 1; degree < next.Length; degree++)
        {
            next[degree] += next[degree - 1];
        }

        var (ordered, numbers) = (new string[nodes.Length], new int[nodes.Length]);
        for (int i = 0; i < nodes.Length; i++)
        {
            Require(i == 0 || byName[i] != byName[i - 1], "two nodes have the same name");
            ordered[numbers[nodes[i]] = next[degrees[nodes[i]]]++] = byName[i];
        }

        return (ordered, numbers);
    }

    private static void Require(bool holds, string fault)
    {
        if (!holds)
        {
            throw new InputException($"The network is not valid: {fault}.");
        }
    }
}

internal readonly record struct Link(int Number, int Source, int Target);
