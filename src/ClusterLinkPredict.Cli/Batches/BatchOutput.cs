using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>What the batch commands print.</summary>
internal static class BatchOutput
{
    private static readonly string[] BatchFields =
    [
        "id",
        "name",
        "status",
        "repetitions",
        "completed_repetitions",
        "submitted_at",
    ];
    private static readonly string[] SweepFields =
    [
        "network",
        "id",
        "status",
        "repetitions",
        "completed_repetitions",
        "problem",
    ];

    public static JsonArray Objects(IReadOnlyList<string> names, IEnumerable<object?[]> rows) =>
        new([.. rows.Select(row => Output.JsonOf(names, row))]);

    public static void List(Output output, IEnumerable<BatchStatus> batches) =>
        output.Records("batches", BatchFields, batches.Select(Fields));

    public static void Status(Output output, BatchStatus status)
    {
        string[] labels = Variants.Labels([.. status.Entries.Select(each => new Named(each.Entry.Name, each.Sweep))]);
        object?[][] sweeps =
        [
            .. status.Entries.Zip(labels, (each, label) =>
                new object?[]
                {
                    label,
                    each.Sweep?.Id,
                    each.Sweep?.Phase ?? (object)"missing",
                    each.Sweep?.Settings.Repetitions,
                    each.Sweep?.CompletedRepetitions,
                    each.Entry.Problem ?? each.Sweep?.Failure,
                }
            ),
        ];
        output.Write(
            table: () =>
            {
                int completed = status.Entries.Count(each => each.Sweep?.Phase == SweepPhase.Completed);
                output.Paragraph(
                    $"Batch {status.Batch.Name} ({status.Batch.Id}): {Words.Lower(status.Phase)}. "
                        + $"{completed} of {Words.Count(sweeps.Length, "sweep")} completed"
                        + (status.Sweeps.All(sweep => sweep.HasEnded) ? "." : $", and {status.Percent}% of the work.")
                );
                output.Line();
                output.Table(
                    ["network", "sweep", "status", "repetitions", "finished"],
                    sweeps.Select(row => row[..^1])
                );
                Footnotes(output, [.. sweeps.Where(row => row[^1] is not null).Select(row => $"{row[0]}: {row[^1]}")]);
            },
            json: () => Output.JsonOf([.. BatchFields, "sweeps"], [.. Fields(status), Objects(SweepFields, sweeps)]),
            csv: () => output.Csv(SweepFields, sweeps)
        );
    }

    /// <summary>The winners for a reader; results.json and results.csv for a script.</summary>
    public static void Results(Output output, Report report)
    {
        static object?[] Winner(Standings standings) =>
            [
                new Cell(standings.Winner?.Index ?? Figures.None, Highlighted: true),
                Figures.Number(standings.Winner?.Summary.Mean),
                Finding.Of(standings).Verdict.ToLowerInvariant(),
            ];
        output.Write(
            table: () =>
            {
                if (!report.Sweeps.IsEmpty)
                {
                    output.Table(
                        ["network", "best for links", "precision", "", "best for weights", "Pearson", ""],
                        report.Sweeps.Select(sweep =>
                            (object?[])[sweep.Label, .. Winner(sweep.Precision), .. Winner(sweep.Pearson)]
                        )
                    );
                }

                Footnotes(
                    output,
                    [
                        .. from sweep in report.Sweeps
                        from index in sweep.Settings.Indices
                        from note in sweep.Results!.Notes(index)
                        select $"{index} on {sweep.Label}: {note}",
                    ]
                );
            },
            json: () => JsonNode.Parse(ResultsFile.Of(report).ToJson())!,
            csv: () => output.Csv(TidyRows.Header, TidyRows.Of(ResultsFile.Of(report)))
        );
    }

    private static void Footnotes(Output output, List<string> notes)
    {
        if (notes.Count > 0)
        {
            output.Line();
            notes.ForEach(output.Paragraph);
        }
    }

    private static object?[] Fields(BatchStatus status) =>
        [
            status.Batch.Id,
            status.Batch.Name,
            status.Phase,
            status.Repetitions,
            status.CompletedRepetitions,
            status.Batch.SubmittedAt,
        ];
}
