using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

internal static class Repetition
{
    /// <summary>
    /// Scores the first repetition as workers would: partitions in a shuffled order, some told what others found.
    /// </summary>
    public static IndexFigures[] Figures(SweepInput input, int partitions = 1, int? vectorBits = null, int order = 0)
    {
        var (random, scorer, merged) = (
            new Random(order),
            new PartitionScorer(vectorBits: vectorBits),
            PartialResult.Empty
        );
        foreach (int number in Enumerable.Range(0, partitions).OrderBy(_ => random.Next()))
        {
            var partition = new Partition(1, number, partitions)
            {
                LevelsNeeded = random.Next(2) == 0 ? merged.LevelsNeeded : [],
            };
            PartialResult partial = scorer.Score(input, partition, default);
            merged = random.Next(2) == 0 ? merged.Merge(partial) : partial.Merge(merged);
        }

        return [.. merged.Finish(1, input.Settings.Indices).Indices];
    }
}
