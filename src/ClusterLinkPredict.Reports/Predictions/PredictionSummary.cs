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

    private const string Forecast =
        "That is what to expect among as many new links again, if the network goes on growing as it did.";

    /// <summary>A paragraph each.</summary>
    public static string[] Of(Prediction found) =>
        found.HeldOutPrecision is not { } test ? [Method(found)]
        : test.Hidden == "newest" ? [Method(found), $"{Trust(test)} {Forecast}"]
        : !test.Saturated ? [Method(found), $"{Trust(test)} {Caution}"]
        : found.HarderTest is { } harder ? [Method(found), Trust(test), $"{Saturated} {Trust(harder)} {Caution}"]
        : [Method(found), Trust(test), $"{Saturated} {Caution}"];

    /// <summary>Which links a test hid, as a phrase.</summary>
    public static string Hidden(HeldOutPrecision test)
    {
        string links = test.List switch
        {
            "top" => "of the network's links",
            "sets" => "links within the given limits",
            "per_node" => "of the sources' links",
            "node" => "links of nodes of like degree",
            _ => "links of the pairs' nodes and their like",
        };
        return test.Hidden switch
        {
            "weakest" or "newest" => $"the {test.Hidden} {test.TestLinks:N0} {links} held out",
            "few" => $"only {test.TestLinks:N0} {links} held out",
            _ => $"{test.TestLinks:N0} {links} held out at random",
        };
    }

    private static string Method(Prediction found)
    {
        string?[] notes = [found.Note, found.Contributions is { } gains ? Words.Helped(gains) : null];
        string note = string.Concat(notes.OfType<string>().Select(each => $" {each}"));
        string list = found.Index == Prediction.NoIndex ? "These weights were blank." : $"Ranked by {found.Index}.";
        string ranked = $"{list}{note} Weight model: {found.WeightModel}.";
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
        (string share, string top) = ($"{Count(100 * held.Precision)}%", $"top {held.Top:N0}");
        string ceiling = $" No more than {100.0 * held.TestLinks / held.Top:0.#}% could have been.";
        string found = held.List switch
        {
            "pairs" => $"{share} of the pairs that ranked like these {held.Top:N0} were right{mean}.",
            "node" or "per_node" => $"{share} of each node's {top} were right{mean}.",
            _ => $"{share} of this index's {top} were right{mean}.{(held.TestLinks < held.Top ? ceiling : "")}",
        };
        return $"With {Hidden(held)}, {found}{Hits(held)}";
    }

    /// <summary>It names the powers of ten and the list's end, and leaves the rest to JSON and the page.</summary>
    private static string Hits(HeldOutPrecision held)
    {
        IEnumerable<string> ranks =
            from point in held.ExpectedHits
            where point.Rank == held.Top || (point.Rank > 1 && $"{point.Rank}".TrimEnd('0') == "1")
            select $"{Count(point.Hits)} ({Count(point.Low)} to {Count(point.High)}) in the first {point.Rank:N0}";
        string each = held.List == "per_node" ? " in a list" : "";
        return ranks.Any() ? $" Expected hits{each}, with 80% intervals: {Words.List(ranks)}." : "";
    }

    private static string Count(double value) =>
        value >= 100 ? $"{value:N0}"
        : value >= 1 ? $"{value:0.#}"
        : $"{value:0.###}";
}
