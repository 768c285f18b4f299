using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Indices.Routes;
using ClusterLinkPredict.Indices.Routes.Groups;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>
/// Scores the paper's indices on a group of repetitions: the test links of each in turn, and then the non-links of all
/// at once. Further partitions of the same group need no test link scored again.
/// </summary>
internal sealed class GroupScorer
{
    /// <summary>The counters of so many test scores take about 100 MiB.</summary>
    private const long WorthCollecting = 15_000_000;

    private readonly LoadedRepetition loaded;
    private readonly Pass[] passes;
    private readonly double[][] testScores;
    private PartitionRows[] group = [];
    private bool isSameGroup;
    private LevelCounts? room;

    public GroupScorer(LoadedRepetition loaded, IEnumerable<string> indices, KernelOptions options)
    {
        this.loaded = loaded;
        var byAlpha = indices.Select(IndexCatalog.Spec).GroupBy(index => index.Alpha);
        passes = [.. byAlpha.Select(same => Pass.Of(loaded.Training.RaisedTo(same.Key), same, options))];
        int most = passes.Max(pass => pass.TestLinks.Indices.Length);
        testScores = [.. Enumerable.Range(0, most).Select(_ => new double[loaded.TestPairs.Length])];
    }

    public static bool Takes(string index) => IndexCatalog.Spec(index).Family is RouteFamily;

    /// <summary>It must be called for each lane in turn.</summary>
    public void Begin(PartitionRows[] partitions, int lane, CancellationToken cancellation)
    {
        if (lane == 0)
        {
            isSameGroup = partitions.Select(RepetitionOf).SequenceEqual(group.Select(RepetitionOf));
            group = partitions;
            long counters = passes.Sum(pass => pass.Counters.Sum(ofLane => ofLane.Length));
            if (!isSameGroup && counters * loaded.TestPairs.Length > WorthCollecting)
            {
                // The collector would let much of the last group stand beside this one, which may also be far smaller.
                Array.ForEach(passes, pass => pass.Counters.Clear());
                GC.Collect();
            }
        }

        foreach (Pass pass in passes)
        {
            if (pass.Counters.Count == lane)
            {
                pass.Counters.Add([.. pass.TestLinks.Indices.Select(CounterFor)]);
            }

            if (!isSameGroup)
            {
                loaded.Outline(RepetitionOf(group[lane]));
                loaded.ScoreTestLinks(pass.TestLinks, testScores, pass.Counters[lane], cancellation);
                pass.NonLinks.Add(lane);
            }

            group[lane].Begin(pass.TestLinks.Indices, pass.Counters[lane]);
        }
    }

    public void ScoreRows(Action<double> progress, CancellationToken cancellation)
    {
        RowBlock[] blocks = group[0].Blocks;
        for (int block = 0; block < blocks.Length; block++)
        {
            foreach (Pass pass in passes)
            {
                pass.NonLinks.ScoreRows(blocks[block], [.. pass.Counters.Take(group.Length)], cancellation);
            }

            progress((block + 1.0) / blocks.Length);
        }
    }

    /// <summary>
    /// A whole repetition's tallies share their arrays, so each must be read before the next is asked for. A group's
    /// would otherwise leave nearly as much garbage as its counters take.
    /// </summary>
    public IEnumerable<IndexTally> End(int lane)
    {
        long nonLinks = group[lane].NonLinks(loaded.Training);
        LevelCounts? shared =
            group[lane].Partition.Count == 1 ? room ??= LevelCounts.ToFill(loaded.TestPairs.Length) : null;
        return passes.SelectMany(pass => pass.Counters[lane]).Select(counter => counter.End(nonLinks, shared));
    }

    private static int RepetitionOf(PartitionRows rows) => rows.Partition.Repetition;

    private IndexCounter CounterFor(string index)
    {
        MetricChoice asked = loaded.Input.Settings.Metrics;
        return TopCounter.Suits(asked, loaded.TestPairs.Length)
            ? new TopCounter(index, asked)
            : new LevelCounter(index, asked, isOneOfMany: true);
    }

    /// <summary>The indices that raise the weights to the same power.</summary>
    private sealed record Pass(IKernel TestLinks, IGroupKernel NonLinks)
    {
        /// <summary>Each lane has a counter for each index.</summary>
        public List<IndexCounter[]> Counters { get; } = [];

        public static Pass Of(TrainingNetwork raised, IEnumerable<IndexSpec> indices, KernelOptions options) =>
            new(RouteFamily.KernelOnRaised(raised, indices, options), RouteGroups.Kernel(raised, indices, options));
    }
}
