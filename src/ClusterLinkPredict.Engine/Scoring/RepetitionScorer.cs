using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>Counts one kernel's scores on one repetition at a time.</summary>
internal sealed class RepetitionScorer(LoadedRepetition loaded, IKernel kernel)
{
    private readonly LevelCounter[] counters =
        [.. kernel.Indices.Select(index => new LevelCounter(index, loaded.Input.Settings.Metrics))];

    private readonly double[][] testScores = [.. kernel.Indices.Select(_ => new double[loaded.TestPairs.Length])];
    private HoldOut? preparedFor;

    public IndexTally[] Tallies(PartitionRows rows, Action<double> progress, CancellationToken cancellation)
    {
        loaded.Load(rows.Partition.Repetition);
        if (preparedFor != loaded.Training.HoldOut)
        {
            loaded.ScoreTestLinks(kernel, testScores, counters, cancellation);
            preparedFor = loaded.Training.HoldOut;
        }

        rows.Begin(kernel.Indices, counters);
        for (int block = 0; block < rows.Blocks.Length; block++)
        {
            rows.Blocks[block].Score(kernel, loaded.Training.Candidates, counters, cancellation);
            progress((block + 1.0) / rows.Blocks.Length);
        }

        IndexTally Amended(IndexTally tally) =>
            (kernel as IFittedKernel)?.Amend(tally, loaded.TestPairs, loaded.TestWeights, cancellation) ?? tally;

        long nonLinks = rows.NonLinks(loaded.Training);
        return Array.ConvertAll(counters, counter => Amended(counter.End(nonLinks)));
    }
}
