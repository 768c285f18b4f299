using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>
/// Counts the hidden links in an index's answer to a question on one hold-out. The figures are those that
/// <see cref="ListTest"/> reads, with a curve of the hits in one list.
/// </summary>
/// <param name="training">Its candidates have the limits of the question.</param>
internal sealed class ListJudge(ListTest test, TrainingNetwork training, CancellationToken cancellation)
{
    /// <summary>The share of hits near a rank is taken within one part in so many of it, on each side.</summary>
    private const int Window = 4;

    private readonly Candidates candidates = training.Candidates;
    private readonly int[] byName = CanonicalForm.Inverse(training.Network.Places);
    private readonly HashSet<NodePair> hidden = [.. training.TestLinks.Select(link => link.Pair)];

    /// <summary>The hits are a mean over all the lists, since no user knows which of them lack a link.</summary>
    public IndexFigures OfNodes(IKernel kernel)
    {
        var tests = new NodeTests(training);
        var counter = new NodeCounter(tests, test.Top);
        foreach (int[] sources in tests.Judged.Chunk(RowSink.SourcesAtOnce))
        {
            kernel.ScoreSources(sources, counter, cancellation);
        }

        (NodeCounts counts, int lists) = (counter.End(listsZeros: false), candidates.Owners.Count());
        DegreeFigures[] nodes = [.. NodeQuality.ByNode(counts, test.Top)];
        return WithCurve(kernel, rank => NodeQuality.Hits(counts, rank) / lists, counts.Tests.Sum())
            .With(Metric.NodeNdcgAt(test.Top), nodes.Average(node => node.Ndcg))
            .With(Metric.NodeRecallAt(test.Top), nodes.Average(node => node.Recall));
    }

    public IndexFigures OfSets(IKernel kernel)
    {
        double[] hits = HitsIn(List(kernel, test.Places, isPerNode: false));
        return WithPrecision(WithCurve(kernel, rank => Within(hits, rank), hidden.Count), hits);
    }

    /// <summary>
    /// No given pair is a link, so none can be hidden. Each is given the share of hits near its rank among its sources'
    /// best, or else that of all the pairs that those lists leave out. Its rank leaves out the hidden links, which the
    /// real list does not have. So the best pairs get the figure that a list of the top would.
    /// </summary>
    public IndexFigures OfPairs(IKernel kernel, NodePair[] pairs)
    {
        NodePair[] list = List(kernel, test.Places, isPerNode: true);
        double[] hits = HitsIn(list);
        double ChanceAt(int place)
        {
            int rank = place - (int)hits[place];
            (int first, int end) = (rank - (rank / Window), Math.Min(list.Length, rank + (rank / Window) + 1));
            return (hits[end] - hits[first]) / (end - first);
        }

        // Where the sources are a sample, each of their pairs stands for several.
        HashSet<NodePair> judged =
            [.. from pair in pairs where candidates.HasList(pair.Source) select NodePair.Of(pair.Source, pair.Target)];
        double share = (double)judged.Count / pairs.Length;
        double rest = (hidden.Count - hits[^1]) / Math.Max(hidden.Count, CandidateCount() - list.Length);
        var listed = from at in list.Index() where judged.Contains(at.Item) select ChanceAt(at.Index);
        double[] expected = Sums(listed.Concat(Enumerable.Repeat(rest, judged.Count)).Take(judged.Count));
        return WithPrecision(WithCurve(kernel, rank => Within(expected, rank * share) / share, pairs.Length), hits);
    }

    /// <summary>Gives the sum of the first values, for each number of them from 0.</summary>
    private static double[] Sums(IEnumerable<double> values)
    {
        double sum = 0;
        return [0, .. values.Select(value => sum += value)];
    }

    private static double Within(double[] sums, double places)
    {
        int whole = (int)places;
        return whole >= sums.Length - 1 ? sums[^1] : sums[whole] + ((places - whole) * (sums[whole + 1] - sums[whole]));
    }

    private double[] HitsIn(NodePair[] list) => Sums(list.Select(pair => hidden.Contains(pair) ? 1.0 : 0));

    /// <summary>The pairs of the sources' rows, each once, less the training links.</summary>
    private double CandidateCount()
    {
        double Row(int source) => candidates.PartnersOf(source).Count - training.Degree(source);
        double both = candidates.IsSymmetric ? candidates.Owners.Count() : 0;
        return candidates.Owners.Sum(Row) - (both * (both + 1) / 2);
    }

    /// <summary>The lists of several nodes are merged by score.</summary>
    private NodePair[] List(IKernel kernel, int length, bool isPerNode)
    {
        var lister = new Lister(training, candidates.Limits, length, isPerNode);
        Ranking best = lister.Best(kernel, new Partition(1, 0, 1), _ => { }, cancellation);
        NodePair PairOf(RankedPair pair) => NodePair.Of(byName[pair.Earlier], byName[pair.Later]);
        return [.. best.Pairs.OrderDescending().Select(PairOf).Distinct()];
    }

    private IndexFigures WithCurve(IKernel kernel, Func<long, double> hits, int most) =>
        new IndexFigures(kernel.Indices[0])
        {
            Curve = [.. HitCurve.Grid(test.Top, test.Top).Select(rank => new CurvePoint(rank, (float)hits(rank)))],
        }.With(ListTest.MostHits, most);

    private IndexFigures WithPrecision(IndexFigures figures, double[] hits) =>
        test.Heads.Aggregate(figures, (all, head) => all.With(Metric.PrecisionAt(head), Within(hits, head) / head))
            .With(Metric.Precision, Within(hits, test.Depth) / test.Depth);
}
