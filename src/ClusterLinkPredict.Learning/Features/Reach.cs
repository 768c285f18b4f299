namespace ClusterLinkPredict.Learning.Features;

/// <summary>How far features look. It follows from the size of the known network, and its folds keep it.</summary>
/// <param name="Steps">The longest random walk. At 2 there is none beyond the RA score.</param>
/// <param name="Radius">Only pairs at most so many steps apart are screened, or every pair where it is null.</param>
/// <param name="WholeRows">
/// Whether a row has all of its node's pairs, as a node's list needs. Otherwise a pair is in its later node's row only.
/// </param>
internal sealed record Reach(int Steps, int? Radius, bool WholeRows = false)
{
    /// <summary>Three steps are given up where they could reach more pairs than this.</summary>
    private const double MostPairs = 2e9;

    public bool EveryPair => Radius is null;

    public static Reach Of(Graph graph, bool wholeRows = false)
    {
        if (TakesEveryPair(graph.NamedNodes, graph.Candidates.Count, wholeRows))
        {
            return new(StepsFor(graph.NodeCount, graph.LinkCount, wholeRows), null, wholeRows);
        }

        double paths = graph.Links().Sum(link => (graph.Degree(link.Source) - 1.0) * (graph.Degree(link.Target) - 1));
        bool takesThree = !graph.Candidates.CanJoinIn(2) || Math.Min(paths, graph.Candidates.Count) <= MostPairs;
        return new(2, takesThree ? 3 : 2, wholeRows);
    }

    /// <summary>A list for a node with few links must look further than the best pairs of a whole network.</summary>
    public static bool TakesEveryPair(int nodes, long pairs, bool wholeRows) =>
        wholeRows ? pairs <= MostPairs : nodes <= 20_000;

    /// <summary>Walks are long on a sparse network, and short where a step is dear.</summary>
    public static int StepsFor(int nodes, int links, bool wholeRows) =>
        2 + (int)Math.Min((wholeRows ? 6e11 : 1e10) / EntriesPerStep(nodes, links), links < 2 * nodes ? 10 : 3);

    /// <summary>One step from every row visits so many entries.</summary>
    public static double EntriesPerStep(int nodes, int links) => nodes * ((2.0 * links) + nodes);
}
