using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>The tables of indices by networks, one a metric.</summary>
internal static class MetricTables
{
    private static readonly Dictionary<string, string> RankingMeanings = new()
    {
        ["auc"] = "The chance that a held-out link scores above a pair that is no link; a tie counts half.",
        ["aupr"] = "Average precision over the ranking of all candidate pairs, without interpolation.",
        ["ndcg"] = "Normalised discounted cumulative gain over all candidate pairs, with ties at their middle rank.",
    };

    public static Table Precision(Report report) =>
        Of(
            report,
            "precision",
            "Precision",
            "With L links held out, the share of them among the L best-scored pairs. Higher is better.",
            sweep => sweep.Precision
        );

    public static Table Pearson(Report report)
    {
        string over = report.Sweeps.Select(sweep => sweep.Settings.Protocol).Distinct().ToArray() switch
        {
            [Protocol.Standard] => "the held-out links",
            [Protocol.Published] => "all candidate pairs, where a pair that is no link weighs 0",
            _ => "the held-out links (standard protocol) or all candidate pairs (published protocol)",
        };
        return Of(
            report,
            "pearson",
            "Pearson correlation",
            $"How well scores follow the true weights, over {over}. Higher is better.",
            sweep => sweep.Pearson
        );
    }

    public static Table Rmse(Report report)
    {
        const string Meaning =
            "The root mean square error of the predicted weight on held-out links, on the scale that the indices use. "
                + "Lower is better.";
        static Standing Guess(ReportEntry sweep) =>
            sweep[Metric.RmseMeanWeight]!.Indices.MaxBy(standing => standing.Summary.N)!;
        Table table = Of(report, "rmse", "Weight error", Meaning, sweep => sweep[Metric.Rmse]);
        string[] unbeaten =
        [
            .. report
                .Sweeps.Where(sweep => sweep[Metric.Rmse]!.Winner?.Summary.Mean >= Guess(sweep).Summary.Mean)
                .Select(sweep => sweep.Name)
                .Distinct(),
        ];
        return table with
        {
            Rows = table.Rows.Add(
                new Row(
                    "Mean guess",
                    [.. report.Sweeps.Select(sweep => CellOf(sweep, Guess(sweep)))],
                    StandsApart: true
                )
            ),
            Notes =
                unbeaten.Length == 0
                    ? table.Notes
                    : table.Notes.Add(
                        $"On {Words.List(unbeaten)}, no index beats guessing the mean training weight for every link."
                    ),
        };
    }

    public static IEnumerable<Table> Ranking(Report report) =>
        report.Sweeps.Any(sweep => sweep.Settings.RankingMetrics)
            ? Metric.Ranking.Select(metric =>
                Of(
                    report,
                    metric.Name,
                    metric.Name.ToUpperInvariant(),
                    $"{RankingMeanings[metric.Name]} Higher is better.",
                    sweep => sweep[metric]
                )
            )
            : [];

    /// <summary>A sweep as the heading of a column.</summary>
    public static Cell Heading(ReportEntry sweep) =>
        new(sweep.Name, sweep.Problem is null ? sweep.Variant : $"{sweep.Variant}, unfinished".TrimStart(',', ' '));

    private static Table Of(
        Report report,
        string id,
        string title,
        string meaning,
        Func<ReportEntry, Standings?> metric
    )
    {
        ReportEntry[] sweeps = [.. report.Sweeps.Where(sweep => metric(sweep) is not null)];
        var notes = (
            from index in report.Indices
            from sweep in sweeps
            where sweep.Settings.Indices.Contains(index)
            from note in sweep.Results!.Notes(index)
            group sweep.Label by (Index: index, Text: note)
        ).ToArray();
        Row[] rows =
        [
            .. report.Indices.Select(index => new Row(
                notes.Any(note => note.Key.Index == index) ? $"{index}†" : index,
                [
                    .. sweeps.Select(sweep =>
                        metric(sweep)![index] is { } standing ? CellOf(sweep, standing) : Cell.Empty
                    ),
                ]
            )),
        ];
        string reading = sweeps.All(sweep => sweep.Results!.Repetitions.Length == 1)
            ? "Bold: the best value, untested."
            : "Mean ± standard deviation. Bold: the winner, and every index that cannot be told from it.";
        string[] undefined = rows.Any(row => row.Cells.Any(cell => cell.Text == Figures.None))
            ? ["A dash stands for a figure that is undefined in every repetition."]
            : [];
        string[] uneven =
        [
            .. sweeps
                .Where(sweep =>
                    metric(sweep)!.Ranked.SkipWhile(standing => standing.IsBest).Any(standing => standing.IsBest)
                )
                .Select(sweep => sweep.Label),
        ];
        string[] surprise =
            uneven.Length == 0
                ? []
                :
                [
                    $"On {Words.List(uneven)}, an index is bold though one with a better mean is not: "
                        + $"its gap to the winner varies too much between repetitions to count.",
                ];
        return new Table(id, title, $"{meaning} {reading}", "Index", [.. sweeps.Select(Heading)], [.. rows])
        {
            Notes =
            [
                .. notes.Select(note => $"† {note.Key.Index} on {Words.List(note)}: {note.Key.Text}"),
                .. undefined,
                .. surprise,
            ],
        };
    }

    private static Cell CellOf(ReportEntry sweep, Standing standing)
    {
        Summary summary = standing.Summary;
        string spread = summary.Sd is null ? "" : $"± {Figures.Number(summary.Sd)}";
        string count = summary.N > 0 && summary.N < sweep.Results!.Repetitions.Length ? $" (n = {summary.N})" : "";
        return new Cell(Figures.Number(summary.Mean), (spread + count).Trim(), standing.IsBest);
    }
}
