using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>All that is worked out once for a graph, before any pair is described. Threads share it.</summary>
internal sealed record PreparedGraph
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

    public Reach Reach { get; init; }

    public Likeness Likeness { get; }

    public NodeFeatures Nodes { get; }

    public Spectrum Spectrum { get; }

    /// <summary>
    /// A pair's prior is Uniform + PerRA·RA + PerL3·L3: a guess, before any learning, at its share of the missing
    /// links.
    /// </summary>
    public (float Uniform, float PerRA, float PerL3) Mixture { get; }

    /// <summary>The nodes that the row of x is paired with, unless one is x itself.</summary>
    public NodeRange Partners(int x) =>
        Reach.WholeRows ? Graph.Candidates.PartnersOf(x) : Graph.Candidates.SourcesOf(x);

    /// <summary>The nodes that have partners, rising.</summary>
    public IEnumerable<int> Rows() => Enumerable.Range(0, Graph.NodeCount).Where(x => Partners(x).Count > 0);

    public static PreparedGraph Of(TrainingNetwork training, Threads threads)
    {
        var graph = Graph.Of(training);
        return new PreparedGraph(graph, Reach.Of(graph), threads);
    }
}
