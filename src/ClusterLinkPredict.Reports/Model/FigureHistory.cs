using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>One of several names, of which a reader may choose another.</summary>
internal sealed record Choice(string Chosen, string[] All);

/// <summary>One index's figure on one of a batch's sweeps, in each of its runs.</summary>
/// <param name="Values">There is one for each run, which is null where that has no such completed sweep.</param>
internal sealed record FigureHistory(Choice Sweep, Choice Index, Choice Metric, Summary?[] Values)
{
    /// <summary>
    /// The choices are those of the latest run that has a completed sweep. One that is not among them gives way to the
    /// first sweep, its most precise index, or precision. It gives null where no run has a figure.
    /// </summary>
    /// <param name="runs">Newest first.</param>
    public static async Task<FigureHistory?> LoadAsync(
        IJobOperations jobs,
        BatchStatus[] runs,
        (string? Sweep, string? Index, string? Metric) asked,
        CancellationToken cancellation
    )
    {
        if (runs.Select(Completed).FirstOrDefault(sweeps => sweeps.Length > 0) is not { } latest)
        {
            return null;
        }

        string[] labels = Variants.Labels([.. latest.Select(each => (each.Name, (JobStatus?)each.Job))]);
        int place = Math.Max(0, Array.IndexOf(labels, asked.Sweep));
        SweepResults newest = await jobs.ResultsAsync(latest[place].Job.Id, cancellation);
        (var indices, var metrics) = (newest.Settings.Compared, Core.Metrics.Metric.For(newest.Settings.Metrics));
        var metric = metrics.FirstOrDefault(one => one.Name == asked.Metric, metrics[0]);
        string index = indices.FirstOrDefault(one => one.Equals(asked.Index, StringComparison.OrdinalIgnoreCase))
            ?? indices.MaxBy(one => newest.Summarise(one, metrics[0]).Mean)!;

        JobStatus?[] sweeps = [.. runs.Select(run => LikeOf(latest[place], Completed(run), index))];
        async Task<Summary> SummaryAsync(string id)
        {
            using MemoryShare? step = MemoryShare.Current?.EnterStep();
            return (await jobs.ResultsAsync(id, cancellation)).Summarise(index, metric);
        }

        Dictionary<string, Summary> figures = [];
        foreach (string id in sweeps.OfType<JobStatus>().Select(job => job.Id).Distinct())
        {
            figures[id] = await SummaryAsync(id);
        }

        return new(
            new(labels[place], labels),
            new(index, [.. indices]),
            new(metric.Name, [.. metrics.Select(one => one.Name)]),
            [.. sweeps.Select(job => job is null ? null : figures[job.Id])]
        );
    }

    private static (string Name, JobStatus Job)[] Completed(BatchStatus run) =>
        [
            .. from each in run.Entries
            where each.Job is { Phase: JobPhase.Completed, Settings: SweepSettings }
            select (each.Entry.Name, each.Job),
        ];

    /// <summary>A sweep of another night has its own file or seed, but its figures must mean the same.</summary>
    private static JobStatus? LikeOf((string Name, JobStatus Job) one, (string Name, JobStatus Job)[] all, string index)
    {
        static object Meaning(SweepSettings of) => (of.Protocol, Words.HeldOut(of), Words.Candidates(of));
        var wanted = (SweepSettings)one.Job.Settings;
        var alike =
            from other in all
            let settings = (SweepSettings)other.Job.Settings
            where other.Name == one.Name && settings.Compared.Contains(index)
            where Meaning(settings).Equals(Meaning(wanted))
            orderby other.Job.Id == one.Job.Id, settings == wanted, settings.Seed == wanted.Seed
            select other.Job;
        return alike.LastOrDefault();
    }
}
