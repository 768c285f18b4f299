using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Views;

/// <summary>What `batch history` and `batch prune` print.</summary>
internal static class HistoryView
{
    /// <param name="name">How the user named the first of the runs. The others count back from it.</param>
    public static View Of(string name, BatchStatus[] runs)
    {
        (string stem, int first) = name == runs.FirstOrDefault()?.Batch.Name ? (name, 0) : Batch.StepsBack(name);
        (string Name, BatchStatus Run)[] named =
            [.. runs.Select((run, back) => (first + back == 0 ? stem : $"{stem}~{first + back}", run))];
        (string?, Func<(string Name, BatchStatus Run), object?>)[] columns =
        [
            ("id", each => each.Run.Id),
            ("run", each => each.Run.Batch.Run),
            ("name", each => each.Name),
            ("submitted_at", each => each.Run.Batch.SubmittedAt),
            ("status", each => each.Run.Phase),
            ("owner", each => each.Run.Batch.Owner),
            ("version", each => each.Run.Batch.Version),
            ("processor_seconds", each => Math.Round(each.Run.ProcessorSeconds, 3)),
            ("jobs", each => each.Run.Jobs.Count()),
            ("reused_jobs", each => Reused(each.Run)),
        ];
        var shown = ReportTable.Of(
            named,
            ("run", each => each.Name),
            ("submitted", each => each.Run.Batch.SubmittedAt),
            ("status", each => each.Run.Phase),
            ("reused", each => Reused(each.Run) is { } count ? $"{count:N0} of {each.Run.Jobs.Count():N0}" : null),
            ("processor time", each => Cell.Number(Words.Duration(each.Run.ProcessorSeconds))),
            ("batch", each => each.Run.Id),
            ("version", each => each.Run.Batch.Version),
            (runs.Any(run => run.Batch.Owner is not null) ? "owner" : null, each => each.Run.Batch.Owner)
        );
        string[] notes =
        [
            .. from each in named
            let problems = each.Run.Problems.ToArray()
            where problems.Length > 0
            let more = problems.Length > 1 ? $" 'batch status' gives {problems.Length - 1:N0} more." : ""
            select $"{each.Name}: {problems[0]}{more}",
        ];
        var json = ReportTable.Of(
            named,
            [.. columns, ("problems", each => each.Run.Problems.ToArray()), ("inputs", each => Inputs(each.Run))]
        );
        return View.Of("runs", json) with
        {
            Data = ReportTable.Of(named, columns),
            Text = () => [shown with { Notes = notes }],
        };
    }

    public static View Of(Pruned pruned)
    {
        var runs = ReportTable.Of(
            pruned.Runs,
            ("run", run => run.Run),
            ("name", run => run.Name),
            ("submitted_at", run => run.SubmittedAt),
            ("owner", run => run.Owner)
        );
        string what = $"{Words.Count(pruned.Runs.Length, "run")}, and {Words.Count(pruned.Jobs.Length, "job")} that "
            + "no kept run needs";
        string summary = pruned.DryRun ? $"This would remove {what}. Nothing was changed." : $"Removed {what}.";
        View listed = View.Of("runs", runs);
        return new(runs, () => pruned, () => pruned.Runs.Length == 0 ? [summary] : [.. listed.Text(), "", summary]);
    }

    private static int? Reused(BatchStatus run) => run.Batch.Starts?.Values.Count(start => start.IsReused);

    private static ReportTable Inputs(BatchStatus run) =>
        ReportTable.Of(
            run.Entries,
            ("name", each => each.Entry.Name),
            ("source", each => each.Entry.Source),
            ("file_hash", each => each.Entry.FileHash),
            ("network_hash", each => each.Job?.Network.Hash),
            ("other_hashes", each => each.Job?.Settings.Uploads.ToArray()),
            ("job", each => each.Entry.SweepId)
        );
}
