using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>All that is worked out once for a graph, before any pair is described. Threads share it.</summary>
internal sealed class PreparedGraph
{
    public PreparedGraph(Graph graph, Reach reach, Threads threads)
    {
        (Graph, Reach, Likeness) = (graph, reach, new Likeness(graph, threads));
        (Nodes, Spectrum) = (new NodeFeatures(graph, Likeness), new Spectrum(graph, threads.Cancellation));
        double twoSteps = 0,
            threeSteps = 0;
        for (int x = 0; x < graph.NodeCount; x++)
        {
            twoSteps += Math.Max(0, graph.Degree(x) - 1) / 2.0;
            foreach (int y in graph.NeighboursOf(x))
            {
                threeSteps += (graph.Degree(x) - 1.0) * (graph.Degree(y) - 1) * Nodes.Roots[x] * Nodes.Roots[y] / 2;
            }
        }

        Mixture = (
            (float)(0.2 / Math.Max(1, graph.Candidates.Count)),
            (float)(0.5 / Math.Max(1, twoSteps)),
            (float)(0.3 / Math.Max(1, threeSteps))
        );
    }

    public Graph Graph { get; }

    public Reach Reach { get; }

    public Likeness Likeness { get; }

    public NodeFeatures Nodes { get; }

    public Spectrum Spectrum { get; }

    /// <summary>
    /// A pair's prior is Uniform + PerRA·RA + PerL3·L3: a guess, before any learning, at its share of the missing
    /// links.
    /// </summary>
    public (float Uniform, float PerRA, float PerL3) Mixture { get; }

    public static PreparedGraph Of(TrainingNetwork training, Threads threads)
    {
        var graph = Graph.Of(training);
        return new PreparedGraph(graph, Reach.Of(graph), threads);
    }
}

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
