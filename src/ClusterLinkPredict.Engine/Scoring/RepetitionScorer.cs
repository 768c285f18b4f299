using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>Scores some indices on one repetition at a time.</summary>
internal sealed class RepetitionScorer
{
    private readonly LoadedRepetition loaded;
    private readonly IndexKernels kernels;
    private readonly LevelCounter[] counters;
    private readonly double[][] testScores;
    private HoldOut? preparedFor;

    public RepetitionScorer(LoadedRepetition loaded, IReadOnlyCollection<string> indices, KernelOptions options)
    {
        (this.loaded, kernels) = (loaded, IndexCatalog.Kernel(loaded.Training, indices, options));
        counters =
        [
            .. kernels.Indices.Select(index => new LevelCounter(index, loaded.Input.Settings.Metrics)),
        ];
        testScores = [.. kernels.Indices.Select(_ => new double[loaded.TestPairs.Length])];
    }

    public ImmutableArray<IndexTally> Tallies(
        PartitionRows rows,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        if (counters.Length == 0)
        {
            return [];
        }

        Begin(rows, cancellation);
        long nonLinks;
        if (loaded.Input.Negatives is { } negatives)
        {
            nonLinks = negatives.Score(kernels, rows.Partition.Number, rows.Partition.Count, counters, cancellation);
        }
        else
        {
            for (int block = 0; block < rows.Blocks.Length; block++)
            {
                kernels.ScoreRows(rows.Blocks[block], Pairs.NonLinks, counters, cancellation);
                progress((block + 1.0) / rows.Blocks.Length);
            }

            nonLinks = rows.NonLinks(loaded.Input.Network);
        }

        return [.. counters.Select(counter => counter.End(nonLinks))];
    }

    /// <summary>Lets a fitted index add to the figures of the repetition that it has just scored.</summary>
    public IndexFigures Amended(IndexFigures figures, CancellationToken cancellation) =>
        kernels.Parts.Single(kernel => kernel.Indices.Contains(figures.Index)) is IFittedKernel kernel
            ? kernel.Amend(figures, loaded.TestPairs, loaded.TestWeights, cancellation)
            : figures;

    private void Begin(PartitionRows rows, CancellationToken cancellation)
    {
        loaded.Load(rows.Partition.Repetition);
        bool isNew = preparedFor != loaded.Training.HoldOut;
        if (isNew)
        {
            kernels.Prepare(rows.Partition.Repetition, cancellation);
            kernels.ScorePairs(loaded.TestPairs, testScores, cancellation);
            preparedFor = loaded.Training.HoldOut;
        }

        for (int i = 0; i < counters.Length; i++)
        {
            int? levelsNeeded = rows.LevelsNeeded(kernels.Indices[i]);
            if (isNew)
            {
                counters[i].Begin(testScores[i], loaded.TestWeights, loaded.Training.MeanWeight, levelsNeeded);
            }
            else
            {
                counters[i].BeginAgain(levelsNeeded);
            }
        }
    }
}
