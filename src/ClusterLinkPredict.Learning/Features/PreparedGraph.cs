using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>All that is worked out once for a graph, before any pair is described. Threads share it.</summary>
internal sealed record PreparedGraph
{
    public PreparedGraph(Graph graph, Reach reach, Threads threads)
    {
        (Graph, Reach) = (graph, reach);
        (Likeness, Spectrum) = threads.Both(
            () => new Likeness(graph, reach.Widest, threads),
            () => graph.NodeCount <= Spectrum.MostNodes ? new Spectrum(graph, threads.Cancellation) : null
        );
        Nodes = new NodeFeatures(graph, Likeness);
        Consensus = Spectrum is null ? null : new Consensus(graph, Likeness, Spectrum);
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

    /// <summary>Its features follow <see cref="ScreenFeatures"/>, in this order.</summary>
    public Evidence[] Evidence { get; init; } = [];

    /// <summary>How many features are worked out for sixteen rows at once.</summary>
    public int BlockWidth => Start(Evidence.Length);

    /// <summary>The second stage sees those, and then the <see cref="DetailFeatures"/>.</summary>
    public int Width => BlockWidth + DetailFeatures.Count;

    /// <summary>What the parts of the prior sum to over all pairs.</summary>
    public float PriorMass => 1 + Evidence.Sum(evidence => evidence.PriorMass);

    public Likeness Likeness { get; }

    public NodeFeatures Nodes { get; }

    public Spectrum? Spectrum { get; }

    public Consensus? Consensus { get; }

    /// <summary>The consensus knows neither the evidence nor what a list needs, so there it has no say.</summary>
    public float ShareOfConsensus => Evidence.Length > 0 || Reach.WholeRows ? 0 : Consensus?.Share ?? 0;

    /// <summary>
    /// A pair's prior is Uniform + PerRA·RA + PerL3·L3: a guess, before any learning, at its share of the missing
    /// links.
    /// </summary>
    public (float Uniform, float PerRA, float PerL3) Mixture { get; }

    /// <summary>Where the features of one kind of evidence start.</summary>
    public int Start(int evidence) => ScreenFeatures.Count + Evidence.Take(evidence).Sum(earlier => earlier.Count);

    /// <summary>The numbers of the features that the screen sees.</summary>
    public IEnumerable<int> Screened() =>
        Enumerable
            .Range(0, ScreenFeatures.Count)
            .Concat(Evidence.SelectMany((kind, i) => Enumerable.Range(Start(i), kind.Screened)));

    /// <summary>The screen's features that follow from one end alone: 0 is the row, and 1 the column.</summary>
    public int[] FeaturesOfEnd(int end)
    {
        IEnumerable<int> Among(int after, int count) => Enumerable.Range(after - ((2 - end) * count), count);
        return
        [
            .. Among(ScreenFeatures.Count, Floats.CountOf<NodeBasics<Sixteen>>()),
            .. Evidence.SelectMany((kind, i) => Among(Start(i) + kind.Screened, kind.OfEachEnd)),
        ];
    }

    /// <summary>The nodes that the row of x is paired with, unless one is x itself.</summary>
    public NodeRange Partners(int x) =>
        !Reach.WholeRows ? Graph.Candidates.SourcesOf(x)
        : Graph.IsDirected && Graph.Candidates.Targets.Contains(x) ? default
        : Graph.Candidates.PartnersOf(x);

    /// <summary>The neighbours to which a route through a node goes on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> Followed(int z) => Graph.BestLinkedOf(z, Reach.Widest);

    /// <summary>Makes one thread's buffers.</summary>
    /// <param name="lists">It is given where the rows are scored as nodes' lists.</param>
    public PairBlock NewBlock(RowSink? lists = null) =>
        Reach.EveryPair ? new WalkBlock(this) : new ShortlistBlock(this, lists);

    /// <summary>The nodes that have partners, rising.</summary>
    public IEnumerable<int> Rows() => Enumerable.Range(0, Graph.NodeCount).Where(x => Partners(x).Count > 0);
}
