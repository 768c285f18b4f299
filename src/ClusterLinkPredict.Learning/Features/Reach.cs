namespace ClusterLinkPredict.Learning.Features;

/// <summary>How far features look. It follows from the size of the known network, and its folds keep it.</summary>
/// <param name="Steps">The longest random walk. At 2 there is none beyond the RA score.</param>
/// <param name="Radius">
/// It is null where the models see every pair. Otherwise they see a <see cref="Shortlist"/>, and the rest of the pairs
/// that are at most so many steps apart can follow it.
/// </param>
/// <param name="WholeRows">
/// Whether a row has all of its node's pairs, as a node's list needs. Otherwise a pair is in its later node's row only.
/// </param>
/// <param name="Widest">A route goes on from a node to at most so many neighbours, the best-linked.</param>
internal sealed record Reach(int Steps, int? Radius, bool WholeRows = false, int Widest = int.MaxValue)
{
    /// <summary>Three steps are given up where they could reach more pairs than this.</summary>
    private const double MostPairs = 2e9;

    public bool EveryPair => Radius is null;

    /// <summary>Whether the rest within <see cref="Radius"/> follow the shortlist. Otherwise they score 0.</summary>
    public bool RanksRest { get; init; }

    /// <summary>Whether a fit takes fewer examples, and lets fewer pairs through to the second stage.</summary>
    public bool IsBrief { get; init; }

    public static Reach Of(Graph graph, bool wholeRows = false)
    {
        if (TakesEveryPair(graph.NamedNodes, graph.Candidates.Count, wholeRows))
        {
            return new(StepsFor(graph.NodeCount, graph.LinkCount, wholeRows), null, wholeRows);
        }

        double paths = graph.Links().Sum(link => (graph.Degree(link.Source) - 1.0) * (graph.Degree(link.Target) - 1));
        bool takesThree = !graph.Candidates.CanJoinIn(2) || Math.Min(paths, graph.Candidates.Count) <= MostPairs;
        return new(2, takesThree ? 3 : 2, wholeRows, WidestFor(graph.NodeCount, graph.LinkCount));
    }

    /// <summary>A list for a node with few links must look further than the best pairs of a whole network.</summary>
    public static bool TakesEveryPair(int nodes, long pairs, bool wholeRows) =>
        wholeRows ? pairs <= MostPairs : nodes <= 20_000;

    /// <summary>Walks are long on a sparse network, and short where a step is dear.</summary>
    public static int StepsFor(int nodes, int links, bool wholeRows) =>
        2 + (int)Math.Min((wholeRows ? 6e11 : 1e10) / EntriesPerStep(nodes, links), links < 2 * nodes ? 10 : 3);

    /// <summary>One step from every row visits so many entries.</summary>
    public static double EntriesPerStep(int nodes, int links) => nodes * ((2.0 * links) + nodes);

    /// <summary>Only a node far over the mean degree is cut short, since it says little of any one pair.</summary>
    public static int WidestFor(int nodes, int links) => (int)Math.Max(1024, 32.0 * links / nodes);
}
