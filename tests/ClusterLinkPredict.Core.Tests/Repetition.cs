using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests;

internal static class Repetition
{
    /// <summary>The first repetition, scored alone.</summary>
    public static IndexFigures[] Figures(SweepInput input, int partitions = 1, int? vectorBits = null, int order = 0) =>
        Figures(input, [1], new PartitionScorer(vectorBits), partitions, order)[0];

    /// <summary>
    /// Scores a group of repetitions as workers would: partitions in a shuffled order, some told what others found.
    /// </summary>
    public static IndexFigures[][] Figures(
        SweepInput input,
        int[] group,
        PartitionScorer scorer,
        int partitions = 1,
        int order = 0
    )
    {
        var random = new Random(order);
        PartialResult[] merged = [.. group.Select(_ => PartialResult.Empty)];
        foreach (int number in Enumerable.Range(0, partitions).OrderBy(_ => random.Next()))
        {
            Partition[] shares =
            [
                .. group.Zip(merged, (repetition, soFar) =>
                    new Partition(repetition, number, partitions)
                    {
                        LevelsNeeded = random.Next(2) == 0 ? soFar.LevelsNeeded : [],
                    }
                ),
            ];
            IEnumerable<PartialResult> partials = scorer.Score(input, shares, _ => { }, default);
            merged = [.. merged.Zip(partials, (a, b) => random.Next(2) == 0 ? a.Merge(b) : b.Merge(a))];
        }

        return
        [
            .. merged.Zip(group, (whole, repetition) =>
                whole.Finish(repetition, input.Settings.Indices).Indices.ToArray()
            ),
        ];
    }
}
