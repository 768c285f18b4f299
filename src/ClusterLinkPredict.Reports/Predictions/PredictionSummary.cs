using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>What is said with a list of links: how it was made, and how far to trust it.</summary>
internal static class PredictionSummary
{
    /// <summary>A paragraph each.</summary>
    public static string[] Of(Prediction found) =>
        found.HeldOutPrecision is { } precision ? [Method(found), Trust(precision)] : [Method(found)];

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
        return $"With {held.TestLinks:N0} of the network's links held out at random, {100 * held.Precision:0.#}% of "
            + $"this index's top {held.Top:N0} were right{mean}.{ceiling} Real discoveries may differ: the network "
            + "may lack fewer links than that, and those that it lacks are no random sample.";
    }
}
