using System.Collections.Immutable;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>
/// The figures of an index that needs a whole repetition at once. It is the boundary that keeps machine learning out of
/// Core.
/// </summary>
internal delegate IndexFigures WholeRepetitionIndex(SweepInput input, int repetition, CancellationToken cancellation);

/// <summary>
/// Derives a repetition's hold-out, scores its test links, and then counts one partition's non-links against them.
/// </summary>
/// <param name="learned">
/// Evaluates <see cref="IndexCatalog.Learned"/>, which falls to a repetition's first partition.
/// </param>
/// <param name="vectorBits">See <see cref="IndexKernels"/>.</param>
internal sealed class PartitionScorer(WholeRepetitionIndex? learned = null, int? vectorBits = null) : IPartitionScorer
{
    private Workspace? kept;

    public PartialResult Score(SweepInput input, Partition partition, CancellationToken cancellation)
    {
        ImmutableArray<IndexTally> tallies = input.Settings.Indices is [IndexCatalog.Learned]
            ? []
            : Tallies(input, partition, cancellation);
        PartialResult result =
            partition.Count == 1 ? new([], [.. tallies.Select(tally => tally.Figures())]) : new(tallies, []);
        if (partition.Number > 0 || !input.Settings.Indices.Contains(IndexCatalog.Learned))
        {
            return result;
        }

        IndexFigures figures = learned?.Invoke(input, partition.Repetition, cancellation)
            ?? throw new NotSupportedException("This worker was started without the learned index.");
        return result with { Finished = result.Finished.Add(figures) };
    }

    private ImmutableArray<IndexTally> Tallies(SweepInput input, Partition partition, CancellationToken cancellation)
    {
        // The workspace is kept only after a clean end, because a kernel that was stopped leaves its cells dirty.
        Workspace? workspace = kept?.Serves(input) == true ? kept : null;
        kept = null;
        workspace ??= new Workspace(input, vectorBits);
        ImmutableArray<IndexTally> tallies = workspace.Score(partition, cancellation);
        kept = workspace;
        return tallies;
    }

    /// <summary>The buffers for one sweep, which every repetition reuses.</summary>
    private sealed class Workspace
    {
        private readonly SweepInput input;
        private readonly TrainingNetwork training;
        private readonly IndexKernels kernels;
        private readonly RowBlock[] blocks;
        private readonly LevelCounter[] counters;
        private readonly NodePair[] testPairs;
        private readonly double[] testWeights;
        private readonly double[][] testScores;
        private int? loadedRepetition;

        public Workspace(SweepInput input, int? vectorBits)
        {
            (this.input, training) = (input, new TrainingNetwork(input.Network));
            kernels = new IndexKernels(training, input.Settings.Indices, input.Settings.Protocol, vectorBits);
            blocks = RowBlock.Of(input.Network, Partition.MostPerRepetition);
            counters = [.. kernels.Indices.Select(index => new LevelCounter(index, input.Settings.RankingMetrics))];
            (testPairs, testWeights) = (new NodePair[input.TestLinkCount], new double[input.TestLinkCount]);
            testScores = [.. counters.Select(_ => new double[input.TestLinkCount])];
        }

        public bool Serves(SweepInput other) => other.Network == input.Network && other.Settings == input.Settings;

        public ImmutableArray<IndexTally> Score(Partition partition, CancellationToken cancellation)
        {
            if (loadedRepetition != partition.Repetition)
            {
                Load(partition.Repetition, cancellation);
            }

            for (int i = 0; i < counters.Length; i++)
            {
                counters[i]
                    .Begin(
                        testScores[i],
                        testWeights,
                        training.MeanWeight,
                        partition.LevelsNeeded.IsDefaultOrEmpty ? null : partition.LevelsNeeded[i]
                    );
            }

            long nonLinks = 0;
            for (int block = partition.Number; block < blocks.Length; block += partition.Count)
            {
                kernels.ScoreRows(blocks[block], Pairs.NonLinks, counters, cancellation);
                nonLinks += blocks[block].NonLinks(input.Network);
            }

            return [.. counters.Select(counter => counter.End(nonLinks))];
        }

        private void Load(int repetition, CancellationToken cancellation)
        {
            training.Load(input.HoldOutOf(repetition));
            kernels.Prepare();
            for (int i = 0; i < testPairs.Length; i++)
            {
                Link link = training.TestLinks[i];
                (testPairs[i], testWeights[i]) = (
                    new NodePair(link.Source, link.Target),
                    input.Network.Weights[link.Number]
                );
            }

            kernels.ScorePairs(testPairs, testScores, cancellation);
            loadedRepetition = repetition;
        }
    }
}
