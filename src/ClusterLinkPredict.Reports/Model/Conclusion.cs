using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>One thing that a reader should take from a report, and the figures that it rests on.</summary>
internal sealed record Conclusion(string Claim, string Grounds)
{
    private const int MostNamed = 4;
    private const int HeadOfList = 10;

    public override string ToString() => $"{Claim} {Grounds}";

    /// <summary>
    /// Which index to use, how good its list is, whether its weights are of use, and how far to trust that.
    /// </summary>
    public static IEnumerable<Conclusion> Of(Report report)
    {
        ReportEntry[] ranked = [.. report.Sweeps.Where(sweep => sweep.Deciding.Winner is not null)];
        Conclusion?[] all = ranked switch
        {
            [] => [],
            [var only] => [Choice(only), Lists(only) ?? Quality(only)],
            _ => [.. Verdicts(report).DefaultIfEmpty(Choice(ranked)), Shares(report) ?? Quality(ranked)],
        };
        Conclusion? weights = Weights([.. report.Sweeps.Where(sweep => sweep.HasWeights)]);
        return all.Append(weights).OfType<Conclusion>().Concat(Caveats.Of(report));
    }

    /// <summary>The verdict by precision, and that on the nodes' own lists where those are judged.</summary>
    public static IEnumerable<Conclusion> Verdicts(Report report)
    {
        var lists = report.Sweeps.Select(sweep => sweep.Lists?.Metric.Name).Prepend(Metric.Precision.Name).ToHashSet();
        return report.Verdicts.Where(verdict => lists.Contains(verdict.Metric)).Select(one => one.ToConclusion());
    }

    /// <summary>How the best method fares as more is hidden, where that is all that tells the sweeps apart.</summary>
    public static Conclusion? Shares(Report report)
    {
        bool isOneNetwork = report.Sweeps.All(sweep => sweep.Name == report.Sweeps[0].Name);
        if (!isOneNetwork || report.Trends is not [{ Axis: Trend.Share } trend, ..])
        {
            return null;
        }

        TrendLine best = trend.Series.MaxBy(series => series.Mean.Average())!;
        string Place((double X, double Mean, Interval?) at) => $"{Figures.Number(at.Mean)} at {trend.Label(at.X)}";
        var shown = new[] { best.Points().First(), best.Points().MaxBy(point => point.Mean), best.Points().Last() };
        string metric = MetricWords.Name(trend.Metric);
        return new(
            $"Across hidden shares on {trend.Subject}, {best.Index} has the best mean {metric}.",
            $"It is {Words.List(shown.Distinct().Select(Place))}."
        );
    }

    public static Conclusion? Lists(ReportEntry sweep)
    {
        if (sweep is not { Lists.Winner: { } winner, Settings.PerNode: { } length })
        {
            return null;
        }

        double recall = sweep[Metric.NodeRecallAt(length)]![winner.Index]!.Summary.Mean ?? 0;
        string holds = $"{winner.Index}'s list of {length:N0} for a node holds {Figures.Percent(recall)}";
        return new(
            sweep.Settings.NegativesHash is null
                ? $"{holds} of its test links."
                : $"Among the given negatives alone, {holds} of its test links. A real list would hold fewer: "
                    + "judge that against all pairs (--all-pairs).",
            "The share is a mean over the nodes that have a test link."
        );
    }

    private static Conclusion Choice(ReportEntry sweep)
    {
        Standings standings = sweep.Deciding;
        (Standing winner, string metric) = (standings.Winner!, MetricWords.Name(standings.Metric.Name));
        string[] best = [.. standings.Best];
        string figure = Figures.Number(winner.Summary.Mean);
        if (!sweep.BeatsChance)
        {
            return new(Winners.None, $"The best {metric} is {figure}.");
        }

        string links = sweep.Lists is null ? "missing links" : "each node's missing links";
        string claim = (standings.Indices.Length, standings.Tested, best.Length) switch
        {
            (1, _, _) => $"Only {winner.Index} was scored.",
            (_, true, 1) => $"Use {winner.Index} to find {links}.",
            (_, true, _) => $"{winner.Index} leads, but is not clearly the best at finding {links}.",
            (_, false, 1) => $"{winner.Index} found the most test links.",
            _ => $"{Names(best)} found the most test links.",
        };
        string against = standings.Indices.Length == 1 ? "" : $" {Finding.Of(standings).Detail}";
        return new(claim, $"{Words.Capital(metric)} {figure}.{against}");
    }

    private static Conclusion Choice(ReportEntry[] sweeps)
    {
        var contests = sweeps.Select(sweep => sweep.Deciding).Where(all => all.Indices.Length > 1);
        var leads = contests.Where(all => all.Winner!.Summary.Mean > 0)
            .SelectMany(all => all.Indices.Where(each => each.IsBest));
        var wins = leads.CountBy(each => each.Index).ToArray();
        if (wins.Length == 0)
        {
            return new("No index stands out.", "No sweep both compares indices and finds a test link.");
        }

        int most = wins.Max(win => win.Value);
        string[] leaders = [.. wins.Where(win => win.Value == most).Select(win => win.Key)];
        string subject =
            $"{Names(leaders)} {(leaders.Length == 1 ? "is" : "are")} among the best at finding missing links";
        string grounds = $"{subject} in {most} of the {sweeps.Length} sweeps, and no other in as many.";
        return most == sweeps.Length
            ? new($"{subject} in {(most == 2 ? "both" : $"all {most}")} sweeps.", "")
            : new("No one index is best everywhere.", grounds);
    }

    private static Conclusion? Quality(ReportEntry sweep)
    {
        (string winner, double precision) = (sweep.Precision.Winner!.Index, BestOf(sweep));
        if (precision == 0 || sweep.TestLinks is not { } places)
        {
            return null;
        }

        IndexCurve? curve = sweep.Curves.FirstOrDefault(curve => curve.Index == winner);
        MeanHits? head = curve?.Points.FirstOrDefault(point => point.Places == HeadOfList && places > HeadOfList);
        string top = head is null ? "" : $"So are {Figures.Percent(head.Precision)} of its top {HeadOfList}. ";
        string guess = sweep.Chance is { } chance ? $"Guessing would give {Figures.Percent(chance)}." : "";
        string claim = $"{Figures.Percent(precision)} of {winner}'s top {places:N0} pairs are test links.";
        return new(claim, (top + guess).Trim());
    }

    private static Conclusion Quality(ReportEntry[] sweeps)
    {
        static string Place(ReportEntry sweep) => $"{Figures.Percent(BestOf(sweep))} on {sweep.Label}";
        ReportEntry[] rising = [.. sweeps.OrderBy(BestOf)];
        return new(
            $"The best precision runs from {Place(rising[0])} to {Place(rising[^1])}.",
            "That is the share of test links among as many top pairs as there are test links."
        );
    }

    private static Conclusion? Weights(ReportEntry[] sweeps)
    {
        const string Useless = "Do not use these scores as weights.";
        if (sweeps is [var only] && only.Rmse.Winner is { } best)
        {
            string guess = $"that of guessing the mean weight is {Figures.Number(only.MeanGuess.Summary.Mean)}";
            string claim = only.BeatsMeanWeight ? $"{best.Index} predicts weights best." : Useless;
            return new(claim, $"The least error is {Figures.Number(best.Summary.Mean)}, and {guess}.");
        }

        int useful = sweeps.Count(sweep => sweep.BeatsMeanWeight);
        return sweeps.Length < 2 ? null
            : useful == 0 ? new(Useless, "In no sweep does an index beat guessing the mean weight.")
            : new($"Predicted weights beat guessing the mean in {useful} of {sweeps.Length} weighted sweeps.", "");
    }

    private static double BestOf(ReportEntry sweep) => sweep.Precision.Winner!.Summary.Mean!.Value;

    private static string Names(string[] indices) => Words.List(indices, MostNamed);
}
