using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Views;

/// <summary>What the batch commands print.</summary>
internal static class BatchView
{
    private static readonly (string? Name, Func<BatchStatus, object?> Value)[] Columns =
    [
        ("id", status => status.Batch.Id),
        ("name", status => status.Batch.Name),
        ("status", status => status.Phase),
        ("repetitions", status => status.Repetitions),
        ("completed_repetitions", status => status.CompletedRepetitions),
        ("submitted_at", status => status.Batch.SubmittedAt),
    ];

    public static View Of(IEnumerable<BatchStatus> batches) => View.Of("batches", ReportTable.Of(batches, Columns));

    public static View Of(BatchStatus status)
    {
        string[] labels = Variants.Labels([.. status.Entries.Select(each => new Named(each.Entry.Name, each.Sweep))]);
        var sweeps = ReportTable.Of(
            status.Entries.Zip(labels, (each, label) => (Label: label, each.Entry, each.Sweep)),
            ("network", each => each.Label),
            ("id", each => each.Sweep?.Id),
            ("status", each => each.Sweep?.Phase ?? (object)"missing"),
            ("repetitions", each => each.Sweep?.Settings.Repetitions),
            ("completed_repetitions", each => each.Sweep?.CompletedRepetitions),
            ("problem", each => each.Entry.Problem ?? each.Sweep?.Failure)
        );
        int completed = status.Entries.Count(each => each.Sweep?.Phase == SweepPhase.Completed);
        string summary =
            $"Batch {status.Batch.Name} ({status.Batch.Id}): {Words.Lower(status.Phase)}. "
            + $"{completed} of {Words.Count(labels.Length, "sweep")} completed"
            + (status.Sweeps.All(sweep => sweep.HasEnded) ? "." : $", and {status.Percent}% of the work.");
        var shown = new ReportTable(
            ["network", "sweep", "status", "repetitions", "finished"],
            sweeps.Rows.Select(row => row[..^1])
        )
        {
            Notes = [.. sweeps.Rows.Where(row => row[^1] is not null).Select(row => $"{row[0]}: {row[^1]}")],
        };
        var json = new Fields([.. Columns.Select(column => (column.Name, column.Value(status))), ("sweeps", sweeps)]);
        return new View(sweeps, () => json, () => [summary, "", shown]);
    }

    /// <summary>The winners for a reader; results.json and results.csv for a script.</summary>
    public static View Of(Report report)
    {
        static object?[] Winner(Standings standings) =>
            [
                new Cell(standings.Winner?.Index ?? Figures.None, IsBest: true),
                Figures.Number(standings.Winner?.Summary.Mean),
                Finding.Of(standings).Verdict.ToLowerInvariant(),
            ];
        var winners = new ReportTable(
            ["network", "best for links", "precision", "", "best for weights", "Pearson", ""],
            report.Sweeps.Select(each => (object?[])[each.Label, .. Winner(each.Precision), .. Winner(each.Pearson)])
        )
        {
            Notes =
            [
                .. from sweep in report.Sweeps
                from index in sweep.Settings.Indices
                from note in sweep.Results!.Notes(index)
                select $"{index} on {sweep.Label}: {note}",
            ],
        };
        var file = ResultsFile.Of(report);
        object[] text = report.Sweeps.IsEmpty ? [] : [winners];
        return new View(TidyRows.Of(file), () => JsonNode.Parse(file.ToJson())!, () => text);
    }
}
