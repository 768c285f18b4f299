using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>The pairs that a network's file holds, and that reading it left unlinked. They rise.</summary>
/// <param name="Weights">Each has its weight in the file. A row that is marked as no link has 0.</param>
internal sealed record DroppedPairs(NodePair[] Pairs, double[] Weights)
{
    public static DroppedPairs None { get; } = new([], []);

    /// <param name="some">They may be either way round.</param>
    public DroppedPairs Among(IEnumerable<NodePair> some)
    {
        IEnumerable<int> places = some.Select(pair => Array.BinarySearch(Pairs, NodePair.Of(pair.Source, pair.Target)));
        int[] found = [.. places.Where(place => place >= 0).Order()];
        return new(Array.ConvertAll(found, place => Pairs[place]), Array.ConvertAll(found, place => Weights[place]));
    }
}

/// <summary>Keeps the rows that a read drops, until the network is known that they are pairs of.</summary>
internal sealed class DroppedRows(Input input)
{
    /// <summary>A file that holds this share of the unlinked pairs is a matrix, whose zeros tell nothing.</summary>
    private const double ShareOfMatrix = 0.9;

    private const int BytesPerRow = 48;

    private readonly List<(int A, int B, double Weight)> numbered = [];
    private readonly List<(int A, int B)> marked = [];

    /// <summary>The names in the rows that are marked as no link. They make no nodes.</summary>
    private readonly NameTable markedNames = new();

    public bool IsEmpty => numbered.Count + marked.Count == 0;

    /// <summary>Takes nodes by their numbers in the read's <see cref="NodeSet"/>.</summary>
    public void Add(int a, int b, double weight)
    {
        Admit();
        numbered.Add((a, b, weight));
    }

    public void AddMarked(ReadOnlySpan<byte> source, ReadOnlySpan<byte> target)
    {
        Admit(source.Length + target.Length);
        marked.Add((markedNames.NumberOf(source, false), markedNames.NumberOf(target, true)));
    }

    /// <param name="names">The network was made of these, with their sides.</param>
    /// <param name="merged">By node of the read, its place among the names, where spellings were merged.</param>
    /// <param name="light">Its dropped links are numbered as the names are.</param>
    public DroppedPairs In(Network network, IReadOnlyList<string> names, bool[] second, int[]? merged, LinkSet light)
    {
        string Key(string name) => Spellings.Key(name, input.Options.IgnoreCase);
        var byKey = Enumerable
            .Range(0, network.NodeCount)
            .ToDictionary(node => (Key(network.Names[node]), network.IsOfSecondSide(node)));
        int[] nodes = [.. names.Select((name, node) => byKey[(Key(name), network.IsTwoSided && second[node])])];
        int Marked(int name, bool isTarget) =>
            byKey.GetValueOrDefault((Key(markedNames.Names[name]), isTarget && network.IsTwoSided), -1);

        (List<long> keys, List<double> weights) = ([], []);
        void Keep(int a, int b, double weight)
        {
            var pair = NodePair.Of(a, b < 0 ? b : network.Twin(b));
            if (network.Candidates.CouldLink(pair) && network.FindLink(pair.Source, pair.Target) < 0)
            {
                keys.Add(((long)pair.Source << 32) | (uint)pair.Target);
                weights.Add(weight);
            }
        }

        bool isInverse = input.Options.Weights == WeightRule.Inverse;
        foreach ((int a, int b, double weight) in light.Dropped())
        {
            Keep(nodes[a], nodes[b], isInverse ? Digits.OfScore(1 / weight) : weight);
        }

        numbered.ForEach(row => Keep(nodes[merged?[row.A] ?? row.A], nodes[merged?[row.B] ?? row.B], row.Weight));
        marked.ForEach(row => Keep(Marked(row.A, isTarget: false), Marked(row.B, isTarget: true), 0));
        return Distinct([.. keys], [.. weights], unlinked: network.Candidates.Count - network.LinkCount);
    }

    /// <summary>A pair that is listed again keeps its largest weight.</summary>
    private static DroppedPairs Distinct(long[] keys, double[] weights, long unlinked)
    {
        Array.Sort(keys, weights);
        int count = 0;
        for (int i = 0; i < keys.Length; i++)
        {
            bool isAgain = count > 0 && keys[i] == keys[count - 1];
            double weight = isAgain ? Math.Max(weights[--count], weights[i]) : weights[i];
            (keys[count], weights[count++]) = (keys[i], weight);
        }

        bool isMatrix = count >= ShareOfMatrix * unlinked;
        int[] kept = [.. Enumerable.Range(0, count).Where(place => weights[place] != 0 || !isMatrix)];
        return new(
            Array.ConvertAll(kept, place => new NodePair((int)(keys[place] >> 32), (int)keys[place])),
            Array.ConvertAll(kept, place => weights[place])
        );
    }

    private void Admit(int nameBytes = 0)
    {
        input.CheckLinks(numbered.Count + marked.Count + 1, "the dropped rows grow");
        input.Reserve(BytesPerRow + (2L * nameBytes));
    }
}
