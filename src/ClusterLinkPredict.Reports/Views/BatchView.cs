using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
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
        ("processor_seconds", status => Math.Round(status.ProcessorSeconds, 3)),
        ("seconds_left", status => status.Jobs.Max(job => job.SecondsLeft)),
        ("owner", status => status.Batch.Owner),
    ];

    public static View Of(IEnumerable<BatchStatus> batches) => View.Of("batches", ReportTable.Of(batches, Columns));

    public static View Of(BatchStatus status)
    {
        string[] labels = Variants.Labels([.. status.Entries.Select(each => (each.Entry.Name, each.Job))]);
        var sweeps = ReportTable.Of(
            status.Entries.Zip(labels, (each, label) => (Label: label, each.Entry, each.Job)),
            ("network", each => each.Label),
            ("id", each => each.Job?.Id),
            ("status", each => each.Job?.Phase ?? (object)"missing"),
            ("repetitions", each => each.Job?.Repetitions),
            ("completed_repetitions", each => each.Job?.CompletedRepetitions),
            ("problem", each => each.Entry.Problem ?? each.Job?.Failure)
        );
        int completed = status.Entries.Count(each => each.Job?.Phase == JobPhase.Completed);
        string noun = status.Jobs.All(job => job.Settings is SweepSettings) ? "sweep" : "job";
        string summary =
            $"Batch {status.Batch.Name} ({status.Batch.Id}): {Words.Lower(status.Phase)}. "
            + $"Submitted {Words.Time(status.Batch.SubmittedAt)}{(status.Batch.Owner is { } by ? $" by {by}" : "")}. "
            + $"{completed} of {Words.Count(labels.Length, noun)} completed"
            + (status.Jobs.All(sweep => sweep.HasEnded) ? "." : $", and {status.Percent}% of the work.");
        var cut = sweeps.Rows.Select(row => row[..^1]);
        var shown = new ReportTable(["network", "sweep", "status", "repetitions", "finished"], cut)
        {
            Notes = [.. sweeps.Rows.Where(row => row[^1] is not null).Select(row => $"{row[0]}: {row[^1]}")],
        };
        string[] misses = [.. status.Batch.Outcome?.Misses ?? []];
        var figures = Columns.Select(column => (column.Name, column.Value(status)));
        var json = new Fields([.. figures, ("run", status.Batch.Run), ("misses", misses), ("sweeps", sweeps)]);
        return new View(sweeps, () => json, () => [summary, .. misses, "", shown]);
    }

    /// <summary>A dry run's estimates.</summary>
    public static View Of(string name, int threads, IReadOnlyList<JobEstimate> jobs)
    {
        var lines = jobs.Zip(Variants.Labels([.. jobs.Select(job => (job.Entry.Name, job.Job))]));
        (double seconds, long memory) = (jobs.Sum(job => job.Seconds) ?? 0, jobs.Max(job => job.Mebibytes) ?? 0);
        var data = ReportTable.Of(
            lines,
            ("network", line => line.Second),
            ("sweep", line => line.First.Job?.Id),
            ("links", line => line.First.Job?.Size.Links),
            ("two_step_paths", line => line.First.Job?.Network.TwoStepPaths),
            ("repetitions_left", line => line.First.Left),
            ("seconds", line => line.First.Seconds),
            ("memory_mib", line => line.First.Mebibytes),
            ("problem", line => line.First.Entry.Problem)
        );
        var shown = ReportTable.Of(
            lines,
            ("network", line => line.Second),
            ("links", line => line.First.Job?.Size.Links),
            ("two-step paths", line => line.First.Job?.Network.TwoStepPaths),
            ("repetitions left", line => line.First.Left),
            ("time", line => line.First.Seconds is { } time ? Cell.Number(Words.Duration(time)) : null),
            ("memory", line => line.First.Mebibytes is { } size ? Cell.Number($"{size:N0} MiB") : null)
        );
        string total =
            $"About {Words.Duration(seconds)} of scoring on {Words.Count(threads, "thread")}, at the speed just "
            + $"measured on this machine, and up to {memory:N0} MiB beyond what an idle process takes. "
            + "Nothing was started.";
        Fields Json() =>
            new(("name", name), ("threads", threads), ("seconds", seconds), ("memory_mib", memory), ("sweeps", data));
        return new View(data, Json, () => [shown, "", total]);
    }

    /// <summary>The winners and the verdict for a reader; results.json and results.csv for a script.</summary>
    public static View Of(Report report)
    {
        var notes =
            from sweep in report.Sweeps
            from noted in ByIndex.Notes(sweep.Results!)
            from note in noted.Value
            select $"{noted.Key} on {sweep.Label}: {note}";
        static string? FirstLink(Prediction? found) =>
            found?.Links is [var link, ..]
                ? $"{link.Source} {(found.Provenance?.Directed == true ? '→' : '–')} {link.Target}"
                : null;

        var predictions = ReportTable.Of(
            report.Predictions,
            ("network", job => job.Name),
            ("prediction", job => job.Id),
            ("index", job => job.Prediction?.Index),
            ("links", job => job.Prediction?.Links.Count),
            ("first", job => FirstLink(job.Prediction))
        );
        string links = "'linkpredict prediction results ID' gives a prediction's links, and so does results.json.";
        object[] ranks = SummaryTables.Ranks(report) is { } table ? ["", $"{table.Title}:", table] : [];
        var conclusions = Conclusion.Verdicts(report).Append(Conclusion.Shares(report)).OfType<Conclusion>();
        object[] sweeps = report.Sweeps.IsEmpty
            ? []
            :
            [
                SummaryTables.Winners(report) with { Notes = [.. notes] },
                .. ranks,
                .. conclusions.SelectMany(conclusion => new[] { "", $"{conclusion}" }),
            ];
        object[] text = report.Predictions.IsEmpty ? sweeps : [.. sweeps, "", predictions, "", links];
        var file = ResultsFile.Of(report);
        return new View(TidyRows.Of(file), () => file, () => text);
    }
}
