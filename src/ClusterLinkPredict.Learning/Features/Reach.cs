namespace ClusterLinkPredict.Learning.Features;

/// <summary>How far features look. It follows from the size of the known network, and its folds keep it.</summary>
/// <param name="Steps">The longest random walk. At 2 there is none beyond the RA score.</param>
/// <param name="Radius">Only pairs at most so many steps apart are scored, or every pair where it is null.</param>
internal sealed record Reach(int Steps, int? Radius)
{
    public const int MostNodesForEveryPair = 20_000;

    /// <summary>Three steps are given up where they could reach more pairs than this.</summary>
    public const double MostPairs = 2e9;

    public bool EveryPair => Radius is null;

    public static Reach Of(Graph graph)
    {
        if (graph.NodeCount <= MostNodesForEveryPair)
        {
            return new(StepsFor(graph.NodeCount, graph.LinkCount), null);
        }

        double paths = graph.Links().Sum(link => (graph.Degree(link.Source) - 1.0) * (graph.Degree(link.Target) - 1));
        return new(2, !graph.Candidates.CanJoinIn(2) || Math.Min(paths, graph.Candidates.Count) <= MostPairs ? 3 : 2);
    }

    /// <summary>Walks are long where the network is sparse, and short where a step is dear.</summary>
    public static int StepsFor(int nodes, int links) =>
        nodes > MostNodesForEveryPair
            ? 2
            : 2 + (int)Math.Min(1e10 / (nodes * ((2.0 * links) + nodes)), links < 2 * nodes ? 10 : 3);
}
