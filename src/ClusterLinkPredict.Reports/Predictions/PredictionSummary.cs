using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>What is said with a list of links: how it was made, and how far to trust it.</summary>
internal static class PredictionSummary
{
    private const string Saturated =
        "That test is saturated: links hidden at random are too easy to find here, so do not plan by it.";

    private const string Caution =
        "Real discoveries may differ, and are often far fewer: the network may lack fewer links than that, and those "
        + "that it lacks are no random sample.";

    /// <summary>A paragraph each.</summary>
    public static string[] Of(Prediction found) =>
        found.HeldOutPrecision is not { } test ? [Method(found)]
        : !test.Saturated ? [Method(found), $"{Trust(test)} {Caution}"]
        : found.HarderTest is { } harder ? [Method(found), Trust(test), $"{Saturated} {Trust(harder)} {Caution}"]
        : [Method(found), Trust(test), $"{Saturated} {Caution}"];

    /// <summary>Which links a test hid, as a phrase.</summary>
    public static string Hidden(HeldOutPrecision test) =>
        test.Hidden switch
        {
            "weakest" => $"the weakest {test.TestLinks:N0} of the network's links held out",
            "few" => $"only {test.TestLinks:N0} of the network's links held out",
            _ => $"{test.TestLinks:N0} of the network's links held out at random",
        };

    private static string Method(Prediction found)
    {
        string note = found.Note is null ? "" : $" {found.Note}";
        string ranked = $"Ranked by {found.Index}.{note} Weight model: {found.WeightModel}.";
        if (found.HeldOut is not { } check)
        {
            return ranked;
        }

        string verdict = check.Rmse < check.RmseMeanWeight ? "" : ", so these weights are no better than that guess";
        string held = $" The 80% interval held {100 * check.IntervalCoverage:F0}% of their weights.";
        return $"{ranked} On {check.Links:N0} held-out links its error (RMSE, in the file's units) is "
            + $"{Cell.Of(check.Rmse)}, and that of guessing the mean weight is "
            + $"{Cell.Of(check.RmseMeanWeight)}{verdict}.{(check.IntervalCoverage is null ? "" : held)}";
    }

    private static string Trust(HeldOutPrecision held)
    {
        string mean = held.HoldOuts == 1 ? "" : $", on average over {held.HoldOuts} hold-outs";
        string ceiling =
            held.TestLinks < held.Top ? $" No more than {100.0 * held.TestLinks / held.Top:0.#}% could have been." : "";
        return $"With {Hidden(held)}, {100 * held.Precision:0.#}% of this index's top {held.Top:N0} were right{mean}."
            + ceiling
            + Hits(held);
    }

    /// <summary>It names the powers of ten and the list's end, and leaves the rest to JSON and the page.</summary>
    private static string Hits(HeldOutPrecision held)
    {
        static string Count(double hits) => hits >= 100 ? $"{hits:N0}" : hits >= 1 ? $"{hits:0.#}" : $"{hits:0.###}";
        IEnumerable<string> ranks =
            from point in held.ExpectedHits
            where point.Rank == held.Top || (point.Rank > 1 && $"{point.Rank}".TrimEnd('0') == "1")
            select $"{Count(point.Hits)} ({Count(point.Low)} to {Count(point.High)}) in the first {point.Rank:N0}";
        return ranks.Any() ? $" Expected hits, with 80% intervals: {Words.List(ranks)}." : "";
    }
}
