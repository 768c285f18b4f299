using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Tables;

/// <summary>The tables of indices by networks, one a metric.</summary>
internal static class MetricTables
{
    private const string Squared = "The root mean square error of the predicted weight on test links,",
        Absolute = "The mean absolute error of the predicted weight on test links,",
        OnScale = "on the scale that the indices use",
        InFile = "in the file's own units";

    private static readonly Dictionary<string, string> RankingMeanings = new()
    {
        ["auc"] = "The chance that a test link scores above a candidate that is no link; a tie counts half.",
        ["aupr"] = "Average precision over the ranking of all candidates, without interpolation.",
        ["ndcg"] = "Normalised discounted cumulative gain over all candidates, with ties at their middle rank.",
        ["mrr"] = "The mean of 1 ÷ a test link's rank among the candidates that are no link.",
    };

    /// <summary>They are in the order of <see cref="Metric.PerNode"/>.</summary>
    private static readonly string[] NodeMeanings =
    [
        "The share of the list that is test links",
        "The share of the node's test links that its list holds",
        "Their discounted gain, as a share of a perfect list's",
    ];

    private static readonly string[] Dash = ["A dash stands for a figure that is undefined in every repetition."];

    /// <summary>Gives null where the sweep has no column in the table.</summary>
    private delegate Standings? MetricOf(ReportEntry sweep);

    /// <summary>A table in which no figure would be defined is left out, as for weights where all are equal.</summary>
    public static IEnumerable<ReportTable> All(Report report) => Candidates(report).OfType<ReportTable>();

    /// <summary>A sweep as the heading of a column.</summary>
    public static Cell Heading(ReportEntry sweep) =>
        new(sweep.Name, sweep.Problem is null ? sweep.Variant : $"{sweep.Variant}, unfinished".TrimStart(',', ' '));

    private static IEnumerable<ReportTable?> Candidates(Report report)
    {
        ReportTable? Higher(string id, string title, string? meaning, MetricOf metric) =>
            Of(report, (id, title), $"{meaning} Higher is better.".TrimStart(), metric);
        ReportTable? TableOf(Metric metric, string title, string? meaning) =>
            Higher(metric.Name, title, meaning, sweep => sweep[metric]);

        string over = report.Sweeps.Select(sweep => sweep.Settings.Protocol).Distinct().ToArray() switch
        {
            [Protocol.Standard] => "the test links",
            [Protocol.Published] => "all candidates, where a pair that is no link weighs 0",
            _ => "the test links (standard protocol) or all candidates (published protocol)",
        };
        string precision = "With L test links, the share of them among the L best-scored pairs.";
        string pearson = $"How well scores follow the true weights, over {over}.";
        yield return TableOf(Metric.Precision, "Precision", precision);
        yield return Higher("pearson", "Pearson correlation", pearson, it => it.IsOfWeights ? null : it.Pearson);
        yield return Error(report, Metric.Rmse, "Weight error", $"{Squared} {OnScale}", Metric.RmseMeanWeight);
        yield return Error(report, Metric.WeightRmse, "Weight RMSE", $"{Squared} {InFile}", Metric.WeightRmseMean);
        yield return Error(report, Metric.WeightMae, "Weight MAE", $"{Absolute} {InFile}", ofMean: null);
        string follows = $"How well predicted weights follow the true ones on test links, {InFile}.";
        yield return TableOf(Metric.WeightPearson, "Weight Pearson", follows);
        string signs = "The chance that a positive test link is thought likelier to be positive than a negative one.";
        yield return TableOf(Metric.SignAuc, "Sign AUC", signs);
        foreach (Metric metric in Metric.Ranking)
        {
            string? meaning = RankingMeanings.GetValueOrDefault(metric.Name);
            yield return TableOf(metric, metric.Name.ToUpperInvariant(), meaning);
        }

        foreach (int k in report.Sweeps.SelectMany(sweep => sweep.Settings.At).Distinct().Order())
        {
            string top = $"The share of test links among the top {k:N0}.";
            string hits = $"The share of test links with fewer than {k:N0} non-links above them.";
            yield return TableOf(Metric.PrecisionAt(k), $"Precision at {k:N0}", top);
            yield return TableOf(Metric.HitsAt(k), $"Hits at {k:N0}", hits);
        }

        foreach (int k in report.Sweeps.Select(sweep => sweep.Settings.PerNode).OfType<int>().Distinct().Order())
        {
            foreach ((Metric metric, string meaning) in Metric.PerNode(k).Zip(NodeMeanings))
            {
                string mean = $"Each node has its own list of {k:N0}. {meaning}, over the nodes that have a test link.";
                yield return TableOf(metric, MetricWords.Title(metric.Name), mean);
            }
        }
    }

    /// <param name="ofMean">The same error for guessing the mean weight, where that is measured.</param>
    private static ReportTable? Error(Report report, Metric metric, string title, string meaning, Metric? ofMean)
    {
        ReportEntry[] weighted = [.. report.Sweeps.Where(sweep => sweep.HasWeights && sweep[metric] is not null)];
        MetricOf figures = sweep => sweep.HasWeights ? sweep[metric] : null;
        ReportTable? table = Of(report, (metric.Name, title), $"{meaning}. Lower is better.", figures);
        if (table is null)
        {
            return null;
        }

        // A score that was multiplied by λ must not pass for a model's own weight.
        bool IsScaled(string index) => weighted.Any(it => it[metric]![index] is not null && it.IsScaled(index));
        object?[] Marked(object?[] row, string index) => IsScaled(index) ? [$"{row[0]}, as λS", .. row[1..]] : row;
        bool isMixed = !report.Indices.All(IsScaled);
        table = isMixed ? table with { Rows = [.. table.Rows.Zip(report.Indices, Marked)] } : table;
        if (ofMean is null)
        {
            return table;
        }

        bool Loses(ReportEntry sweep) => !(sweep[metric]!.Winner?.Summary.Mean < sweep.Shared(ofMean).Summary.Mean);
        Cell label = new("Mean guess") { StandsApart = true };
        string[] unbeaten = [.. weighted.Where(Loses).Select(sweep => sweep.Label)];
        string note = $"On {Words.List(unbeaten, 8)}, no index beats guessing the mean training weight for every link.";
        return table with
        {
            Rows = [.. table.Rows, [label, .. weighted.Select(sweep => CellOf(sweep, sweep.Shared(ofMean)))]],
            Notes = unbeaten.Length == 0 ? table.Notes : [.. table.Notes, note],
        };
    }

    private static ReportTable? Of(Report report, (string Id, string Title) name, string meaning, MetricOf metric)
    {
        ReportEntry[] sweeps = [.. report.Sweeps.Where(sweep => metric(sweep) is not null)];
        if (sweeps.All(sweep => metric(sweep)!.Winner is null))
        {
            return null;
        }

        var noted =
            from index in report.Indices
            from sweep in sweeps.Where(sweep => sweep.Settings.Compared.Contains(index))
            from text in sweep.Results!.Notes(index)
            group sweep.Label by (Index: index, Text: text);
        var notes = noted.ToArray();
        object?[] RowOf(string index) =>
            [
                notes.Any(note => note.Key.Index == index) ? $"{index}†" : index,
                .. sweeps.Select(sweep => metric(sweep)![index] is { } standing ? CellOf(sweep, standing) : Cell.Empty),
            ];
        string reading = sweeps.All(sweep => sweep.Results!.Repetitions.Length == 1)
            ? "Bold: the best value, untested."
            : "Mean ± standard deviation. Bold: the winner, and every index that cannot be told from it.";
        return new ReportTable(["Index", .. sweeps.Select(Heading)], [.. report.Indices.Select(RowOf)])
        {
            Id = name.Id,
            Title = name.Title,
            Caption = $"{meaning} {reading}",
            Notes =
            [
                .. notes.Select(note => $"† {note.Key.Index} on {Words.List(note, 8)}: {note.Key.Text}"),
                .. sweeps.Any(sweep => metric(sweep)!.Indices.Any(each => each.Summary.N == 0)) ? Dash : [],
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
