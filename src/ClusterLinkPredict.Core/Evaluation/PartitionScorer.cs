using System.Collections.Immutable;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>
/// Derives a repetition's hold-out, scores its test links, and then counts one partition's non-links against them.
/// </summary>
/// <param name="vectorBits">See <see cref="KernelOptions"/>.</param>
internal sealed class PartitionScorer(int? vectorBits = null) : IPartitionScorer
{
    private Workspace? kept;

    public ImmutableArray<PartialResult> Score(
        SweepInput input,
        IReadOnlyList<Partition> group,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        // The workspace is kept only after a clean end, because a kernel that was stopped leaves its cells dirty.
        Workspace? workspace = kept?.Serves(input) == true ? kept : null;
        kept = null;
        workspace ??= new Workspace(input, vectorBits);
        var results = ImmutableArray.CreateBuilder<PartialResult>();
        foreach (Partition partition in group)
        {
            results.Add(workspace.Score(partition, cancellation));
            progress((double)results.Count / group.Count);
        }

        kept = workspace;
        return results.ToImmutable();
    }

    /// <summary>The buffers for one sweep, which every repetition reuses.</summary>
    private sealed class Workspace
    {
        private readonly SweepInput input;
        private readonly TrainingNetwork training;
        private readonly RowBlock[] blocks;
        private readonly NodePair[] testPairs;
        private readonly double[] testWeights;
        private readonly Scoring formulas;
        private readonly Scoring fitted;
        private int? loadedRepetition;

        public Workspace(SweepInput input, int? vectorBits)
        {
            (this.input, training) = (input, new TrainingNetwork(input.Network));
            blocks = RowBlock.Of(input.Network, Partition.MostPerRepetition);
            (testPairs, testWeights) = (new NodePair[input.TestLinkCount], new double[input.TestLinkCount]);
            var options = new KernelOptions(input.Settings.Protocol, input.Settings.Seed, VectorBits: vectorBits);
            var byFitting = input.Settings.Indices.ToLookup(index => IndexCatalog.Spec(index).Family.NeedsFitting);
            formulas = new Scoring(new IndexKernels(training, [.. byFitting[false]], options), input);
            fitted = new Scoring(new IndexKernels(training, [.. byFitting[true]], options), input);
        }

        public bool Serves(SweepInput other) => other.Network == input.Network && other.Settings == input.Settings;

        public PartialResult Score(Partition partition, CancellationToken cancellation)
        {
            ImmutableArray<IndexTally> tallies = Tallies(formulas, partition, cancellation);
            PartialResult result =
                partition.Count == 1 ? new([], [.. tallies.Select(tally => tally.Figures())]) : new(tallies, []);
            if (partition.Number > 0)
            {
                return result;
            }

            IEnumerable<IndexFigures> whole = Tallies(fitted, new Partition(partition.Repetition, 0, 1), cancellation)
                .Select(tally => Amended(tally.Figures(), cancellation));
            return result with { Finished = result.Finished.AddRange(whole) };
        }

        private IndexFigures Amended(IndexFigures figures, CancellationToken cancellation) =>
            fitted.Kernels.Parts.Single(kernel => kernel.Indices.Contains(figures.Index)) is IFittedKernel kernel
                ? kernel.Amend(figures, testPairs, testWeights, cancellation)
                : figures;

        private ImmutableArray<IndexTally> Tallies(Scoring scoring, Partition partition, CancellationToken cancellation)
        {
            LevelCounter[] counters = scoring.Counters;
            if (counters.Length == 0)
            {
                return [];
            }

            Load(scoring, partition.Repetition, cancellation);
            for (int i = 0; i < counters.Length; i++)
            {
                int? levelsNeeded = partition.LevelsNeeded.IsDefaultOrEmpty ? null : partition.LevelsNeeded[i];
                counters[i].Begin(scoring.TestScores[i], testWeights, training.MeanWeight, levelsNeeded);
            }

            long nonLinks = 0;
            if (input.Negatives is { } negatives)
            {
                nonLinks = negatives.Score(scoring.Kernels, partition.Number, partition.Count, counters, cancellation);
            }
            else
            {
                for (int block = partition.Number; block < blocks.Length; block += partition.Count)
                {
                    scoring.Kernels.ScoreRows(blocks[block], Pairs.NonLinks, counters, cancellation);
                    nonLinks += blocks[block].NonLinks(input.Network);
                }
            }

            return [.. counters.Select(counter => counter.End(nonLinks))];
        }

        private void Load(Scoring scoring, int repetition, CancellationToken cancellation)
        {
            if (loadedRepetition != repetition)
            {
                training.Load(input.HoldOutOf(repetition));
                for (int i = 0; i < testPairs.Length; i++)
                {
                    Link link = training.TestLinks[i];
                    testPairs[i] = new NodePair(link.Source, link.Target);
                    testWeights[i] = input.Network.Weights[link.Number];
                }

                (loadedRepetition, formulas.IsPrepared, fitted.IsPrepared) = (repetition, false, false);
            }

            if (!scoring.IsPrepared)
            {
                scoring.Kernels.Prepare(repetition, cancellation);
                scoring.Kernels.ScorePairs(testPairs, scoring.TestScores, cancellation);
                scoring.IsPrepared = true;
            }
        }
    }

    /// <summary>Some indices' kernels, with a counter and the test links' scores for each index.</summary>
    private sealed class Scoring(IndexKernels kernels, SweepInput input)
    {
        public IndexKernels Kernels => kernels;

        public LevelCounter[] Counters { get; } =
        [.. kernels.Indices.Select(index => new LevelCounter(index, MetricChoice.Of(input.Settings)))];

        public double[][] TestScores { get; } = [.. kernels.Indices.Select(_ => new double[input.TestLinkCount])];

        public bool IsPrepared { get; set; }
    }
}
