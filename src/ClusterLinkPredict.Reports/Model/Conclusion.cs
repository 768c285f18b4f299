using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>One thing that a reader should take from a report, and the figures that it rests on.</summary>
internal sealed record Conclusion(string Claim, string Grounds)
{
    private const int MostNamed = 4;
    private const int HeadOfList = 10;

    /// <summary>
    /// Which index to use, how good its list is, whether its weights are of use, and how far to trust that.
    /// </summary>
    public static IEnumerable<Conclusion> Of(Report report)
    {
        ReportEntry[] ranked = [.. report.Sweeps.Where(sweep => sweep.Precision.Winner is not null)];
        Conclusion?[] all = ranked switch
        {
            [] => [],
            [var only] => [Choice(only), Quality(only)],
            _ => [Choice(ranked), Quality(ranked)],
        };
        return all.Append(Weights([.. report.Sweeps.Where(sweep => sweep.HasWeights)]))
            .OfType<Conclusion>()
            .Concat(Caveats.Of(report));
    }

    private static Conclusion Choice(ReportEntry sweep)
    {
        Standings precision = sweep.Precision;
        Standing winner = precision.Winner!;
        string[] best = [.. precision.Ranked.Where(standing => standing.IsBest).Select(standing => standing.Index)];
        string figure = Figures.Number(winner.Summary.Mean);
        if (!(winner.Summary.Mean > (Chance(sweep) ?? 0) * (1 + 1e-6)))
        {
            return new("No index finds the test links better than guessing.", $"The best precision is {figure}.");
        }

        string claim = (precision.Indices.Length, precision.Tested, best.Length) switch
        {
            (1, _, _) => $"Only {winner.Index} was scored.",
            (_, true, 1) => $"Use {winner.Index} to find missing links.",
            (_, true, _) => $"{winner.Index} leads, but is not clearly the best at finding missing links.",
            (_, false, 1) => $"{winner.Index} found the most test links.",
            _ => $"{Names(best)} found the most test links.",
        };
        string against = precision.Indices.Length == 1 ? "" : $" {Finding.Of(precision).Detail}";
        return new(claim, $"Precision {figure}.{against}");
    }

    private static Conclusion Choice(ReportEntry[] sweeps)
    {
        ReportEntry[] contests =
        [
            .. sweeps.Where(sweep => sweep.Precision.Winner!.Summary.Mean > 0 && sweep.Precision.Indices.Length > 1),
        ];
        var wins = contests
            .SelectMany(sweep => sweep.Precision.Indices.Where(each => each.IsBest))
            .CountBy(each => each.Index)
            .ToArray();
        if (wins.Length == 0)
        {
            return new("No index stands out.", "No sweep both compares indices and finds a test link.");
        }

        int most = wins.Max(win => win.Value);
        string[] leaders = [.. wins.Where(win => win.Value == most).Select(win => win.Key)];
        string subject =
            $"{Names(leaders)} {(leaders.Length == 1 ? "is" : "are")} among the best at finding missing links";
        return most == sweeps.Length
            ? new($"{subject} in {(most == 2 ? "both" : $"all {most}")} sweeps.", "")
            : new(
                "No one index is best everywhere.",
                $"{subject} in {most} of the {sweeps.Length} sweeps, and no other in as many."
            );
    }

    private static Conclusion? Quality(ReportEntry sweep)
    {
        Standing winner = sweep.Precision.Winner!;
        double precision = winner.Summary.Mean!.Value;
        if (precision == 0 || sweep.TestLinks is not { } places)
        {
            return null;
        }

        MeanHits? head = sweep
            .Curves.FirstOrDefault(curve => curve.Index == winner.Index)
            ?.Points.FirstOrDefault(point => point.Places == HeadOfList && places > HeadOfList);
        string top = head is null ? "" : $"So are {Figures.Percent(head.Precision)} of its top {HeadOfList}. ";
        string guess = Chance(sweep) is { } chance ? $"Guessing would give {Figures.Percent(chance)}." : "";
        return new(
            $"{Figures.Percent(precision)} of {winner.Index}'s top {places:N0} pairs are test links.",
            (top + guess).Trim()
        );
    }

    private static Conclusion Quality(ReportEntry[] sweeps)
    {
        static double Best(ReportEntry sweep) => sweep.Precision.Winner!.Summary.Mean!.Value;
        static string Place(ReportEntry sweep) => $"{Figures.Percent(Best(sweep))} on {sweep.Label}";
        ReportEntry[] rising = [.. sweeps.OrderBy(Best)];
        return new(
            $"The best precision runs from {Place(rising[0])} to {Place(rising[^1])}.",
            "That is the share of test links among as many top pairs as there are test links."
        );
    }

    private static Conclusion? Weights(ReportEntry[] sweeps)
    {
        ReportEntry[] useful = [.. sweeps.Where(sweep => sweep.BeatsMeanWeight)];
        if (sweeps is [var only] && only[Metric.Rmse]!.Winner is { } best)
        {
            return new(
                only.BeatsMeanWeight ? $"{best.Index} predicts weights best." : "Do not use these scores as weights.",
                $"The least error is {Figures.Number(best.Summary.Mean)}, and that of guessing the mean weight is "
                    + $"{Figures.Number(only.MeanGuess.Summary.Mean)}."
            );
        }

        return sweeps.Length < 2 ? null
            : useful.Length == 0
                ? new("Do not use these scores as weights.", "In no sweep does an index beat guessing the mean weight.")
            : new(
                $"Predicted weights beat guessing the mean in {useful.Length} of {sweeps.Length} weighted sweeps.",
                ""
            );
    }

    /// <summary>The precision of a random list; null where the candidates or the test links were not counted.</summary>
    private static double? Chance(ReportEntry sweep)
    {
        NetworkSize size = sweep.Status.Size;
        return sweep.Settings.NegativesHash is null
            ? (double?)sweep.TestLinks / (size.Pairs - size.Links + sweep.TestLinks)
            : null;
    }

    private static string Names(string[] indices) => Words.List(indices, MostNamed);
}
