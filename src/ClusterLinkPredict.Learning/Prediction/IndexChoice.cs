using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;

namespace ClusterLinkPredict.Learning.Prediction;

/// <summary>Picks the index with the best precision over the first few repetitions of a standard sweep.</summary>
internal static class IndexChoice
{
    private const int TestLinksWanted = 2500,
        MostRepetitions = 10,
        FewestLinks = 20;

    /// <summary>L3 can take nodes × links steps, and is tried only up to this many.</summary>
    private const double MostStepsForL3 = 2e9;

    public static string Of(Network network, long seed, bool mayLearn, PredictionWatch watch)
    {
        if (network.LinkCount < FewestLinks)
        {
            watch.Notice(
                $"A network of under {FewestLinks} links is too small to compare indices on, so "
                    + $"{PredictionRequest.DefaultIndex} is used."
            );
            return PredictionRequest.DefaultIndex;
        }

        bool tryL3 = (double)network.NodeCount * network.LinkCount <= MostStepsForL3;
        ImmutableArray<string> indices =
        [
            .. IndexCatalog.Names.Where(index =>
                (index != IndexCatalog.L3 || tryL3) && (index != LearnedFamily.Name || mayLearn)
            ),
        ];
        var input = new SweepInput(network, new SweepSettings { Seed = seed, Indices = indices });
        int repetitions = Math.Clamp(TestLinksWanted / input.TestLinkCount, 1, MostRepetitions);
        var scorer = new PartitionScorer();
        var figures = new List<IndexFigures>();
        for (int repetition = 1; repetition <= repetitions; repetition++)
        {
            watch.Progress("Choosing an index", repetition - 1, repetitions);
            figures.AddRange(scorer.Score(input, new Partition(repetition, 0, 1), watch.Cancellation).Finished);
        }

        // Where there was too little to learn from, the figures under that name are another index's.
        if (figures.Exists(one => one.Note == LearnedIndex.FallbackNote))
        {
            figures.RemoveAll(one => one.Index == LearnedFamily.Name);
        }

        // The sort is stable, so a tie goes to the default and then to the catalogue's order, in which learned is last.
        (string Index, double Precision)[] ranked =
        [
            .. figures
                .GroupBy(
                    one => one.Index,
                    (index, all) => (Index: index, Precision: Digits.OfScore(all.Average(one => one[Metric.Precision] ?? 0)))
                )
                .OrderByDescending(entry => entry.Precision)
                .ThenBy(entry => entry.Index != PredictionRequest.DefaultIndex),
        ];
        watch.Notice(
            $"Chose {ranked[0].Index} of {ranked.Length} indices{(tryL3 ? "" : " (L3 is too slow to try here)")}, by "
                + $"precision on {repetitions} "
                + $"hold-out{(repetitions == 1 ? "" : "s")} of {input.TestLinkCount:N0} links: "
                + $"{string.Join(", ", ranked.Take(3).Select(entry => $"{entry.Index} {entry.Precision:F3}"))}."
        );
        return ranked[0].Index;
    }
}
