using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>A sweep's outcome in words: who won, by how much, and whether the lead is more than noise.</summary>
internal static class Winners
{
    public const string None = "No index finds the test links better than guessing.";

    public static IEnumerable<string> Of(ReportEntry sweep)
    {
        string feat = sweep.Lists is null ? "finds missing links best" : "gives each node the best list";
        string metric = MetricWords.Name(sweep.Deciding.Metric.Name);
        string? links =
            sweep.Deciding.Winner is null ? null
            : sweep.BeatsChance ? Winner(sweep.Deciding, feat, metric)
            : None;
        string? pearson = Winner(sweep.Pearson, "follows the weights best", "Pearson");
        return new[] { links, Conclusion.Lists(sweep)?.Claim, pearson, Weights(sweep) }.OfType<string>();
    }

    private static string? Winner(Standings standings, string feat, string metric)
    {
        if (standings.Ranked.ToArray() is not [{ Summary.Mean: { } top } winner, .., { Summary.Mean: { } bottom } last])
        {
            return null;
        }

        string ratio = bottom > 0 && top / bottom >= 1.005 ? $", {top / bottom:F2} times {last.Index}'s" : "";
        return top == bottom
            ? $"The indices all have the same {metric}, {top:F3}."
            : $"{winner.Index} {feat}: {metric} {top:F3}{ratio}. {Finding.Of(standings).Detail}";
    }

    private static string? Weights(ReportEntry sweep) =>
        (sweep.Rmse.Winner, sweep.MeanGuess.Summary.Mean) switch
        {
            ({ Summary.Mean: { } error } best, { } baseline) when error < baseline =>
                $"{best.Index}'s weights beat guessing the mean: RMSE {error:F3} against {baseline:F3}.",
            ({ Summary.Mean: { } error }, > 0 and { } baseline) =>
                $"Guessing the mean weight beats every index: RMSE {baseline:F3} against {error:F3} at best. "
                    + "For weights to use, see 'linkpredict predict'.",
            _ => null,
        };
}
