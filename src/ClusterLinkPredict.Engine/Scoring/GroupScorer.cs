using System.Collections.Immutable;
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
    private readonly LoadedRepetition loaded;
    private readonly Pass[] passes;
    private readonly double[][] testScores;
    private PartitionRows[] group = [];
    private bool isSameGroup;
    private LevelCounts? room;

    public GroupScorer(LoadedRepetition loaded, IEnumerable<string> indices, KernelOptions options)
    {
        this.loaded = loaded;
        passes =
        [
            .. indices
                .Select(IndexCatalog.Spec)
                .GroupBy(index => index.Alpha)
                .Select(same => new Pass(loaded, same, options)),
        ];
        int most = passes.Max(pass => pass.TestLinks.Indices.Length);
        testScores = [.. Enumerable.Range(0, most).Select(_ => new double[loaded.TestPairs.Length])];
    }

    public static bool Takes(string index) => IndexCatalog.Spec(index).Family is RouteFamily;

    /// <summary>Must be called for each lane in turn.</summary>
    public void Begin(PartitionRows[] partitions, int lane, CancellationToken cancellation)
    {
        if (lane == 0)
        {
            isSameGroup = partitions.Select(RepetitionOf).SequenceEqual(group.Select(RepetitionOf));
            group = partitions;
        }

        foreach (Pass pass in passes)
        {
            ImmutableArray<string> indices = pass.TestLinks.Indices;
            if (!isSameGroup)
            {
                Load(pass, lane, cancellation);
            }

            for (int i = 0; i < indices.Length; i++)
            {
                var counter = (IIndexCounter)pass.Counters[lane][i];
                int? levelsNeeded = group[lane].LevelsNeeded(indices[i]);
                if (isSameGroup)
                {
                    counter.BeginAgain(levelsNeeded);
                }
                else
                {
                    counter.Begin(testScores[i], loaded.TestWeights, loaded.Training.MeanWeight, levelsNeeded);
                }
            }
        }
    }

    public void ScoreRows(Action<double> progress, CancellationToken cancellation)
    {
        ImmutableArray<RowBlock> blocks = group[0].Blocks;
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
        return passes
            .SelectMany(pass => pass.Counters[lane])
            .Cast<IIndexCounter>()
            .Select(each => each.End(nonLinks, shared));
    }

    private static int RepetitionOf(PartitionRows rows) => rows.Partition.Repetition;

    private void Load(Pass pass, int lane, CancellationToken cancellation)
    {
        loaded.Load(RepetitionOf(group[lane]));
        if (pass.Raised != loaded.Training)
        {
            pass.Raised.Load(loaded.Training.HoldOut);
        }

        pass.TestLinks.Prepare();
        pass.TestLinks.ScorePairs(loaded.TestPairs, testScores.AsSpan(0, pass.TestLinks.Indices.Length), cancellation);
        pass.NonLinks.Add(lane);
        if (pass.Counters.Count == lane)
        {
            pass.Counters.Add([.. pass.TestLinks.Indices.Select(CounterFor)]);
        }
    }

    private ScoreSink CounterFor(string index)
    {
        var asked = loaded.Input.Settings.Metrics;
        return TopCounter.Suits(asked, loaded.TestPairs.Length)
            ? new TopCounter(index, asked)
            : new LevelCounter(index, asked, isOneOfMany: true);
    }

    /// <summary>The indices that raise the weights to the same power.</summary>
    private sealed class Pass
    {
        public Pass(LoadedRepetition loaded, IGrouping<double, IndexSpec> indices, KernelOptions options)
        {
            Raised = loaded.Training.RaisedTo(indices.Key);
            TestLinks = RouteFamily.KernelOnRaised(Raised, indices, options);
            NonLinks = RouteGroups.Kernel(Raised, indices, options);
        }

        public TrainingNetwork Raised { get; }

        public IKernel TestLinks { get; }

        public IGroupKernel NonLinks { get; }

        /// <summary>By lane, an <see cref="IIndexCounter"/> for each index.</summary>
        public List<ScoreSink[]> Counters { get; } = [];
    }
}
