using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>How far a run of a batch has come. Until its outcome is stored, that is read off its jobs.</summary>
/// <param name="Entries">An entry without a job has a problem.</param>
internal sealed record BatchStatus(Batch Batch, ImmutableArray<(BatchEntry Entry, JobStatus? Job)> Entries) : IStoredJob
{
    public string Id => Batch.Id;

    public string Noun => "batch";

    public IEnumerable<JobStatus> Jobs =>
        Entries.Select(entry => entry.Job).OfType<JobStatus>().DistinctBy(job => job.Id);

    /// <summary>Whether the user named this run alone, and not the batch that it is the latest run of.</summary>
    public bool IsOneRun { get; init; }

    /// <summary>It says how the run stood when it was read.</summary>
    public bool IsBeingSubmitted { get; } = Batch.IsBeingSubmitted;

    /// <summary>A run whose results have since been lost has failed, whatever its outcome was.</summary>
    public JobPhase Phase =>
        (IsBeingSubmitted ? JobPhase.Queued : PhaseOf(Entries.Select(entry => PhaseOf(entry.Job)))) is var now
        && (Batch.Outcome is null || (Batch.Outcome.Status, now) is (JobPhase.Completed, JobPhase.Failed))
            ? now
            : Batch.Outcome.Status;

    public double ProcessorSeconds => Batch.Outcome?.ProcessorSeconds ?? Jobs.Sum(SecondsOf);

    /// <summary>A sentence for each entry that was left out or failed, and for each figure that missed.</summary>
    public IEnumerable<string> Problems =>
        Entries
            .Select(each => (each.Entry.Name, Cause: each.Entry.Problem ?? each.Job?.Failure))
            .Where(each => each.Cause is not null)
            .Select(each => each.Name == Batch.Name ? each.Cause! : $"{each.Name}: {each.Cause}")
            .Concat(Batch.Outcome?.Misses ?? []);

    /// <summary>It counts the jobs in words, as in "3 sweeps and 1 prediction".</summary>
    public string Contents =>
        Jobs.Any()
            ? Words.List(Jobs.CountBy(job => job.Noun).Select(kind => Words.Count(kind.Value, kind.Key)))
            : "no job";

    public int Repetitions => Jobs.Sum(job => job.Repetitions);

    public int CompletedRepetitions => Jobs.Sum(job => job.CompletedRepetitions);

    /// <summary>The share of its estimated work that is done.</summary>
    public int Percent => (int)(100 * Plan.ShareDone(Jobs));

    public static BatchStatus Of(Batch batch, IEnumerable<JobStatus> stored)
    {
        ILookup<string?, JobStatus> jobs = stored.ToLookup(job => (string?)job.Id);
        (BatchEntry, JobStatus?) WithJob(BatchEntry entry) =>
            batch.IsBeingSubmitted ? (entry with { Problem = "It is still being submitted." }, null)
            : entry.SweepId is { } id && !jobs.Contains(id)
                ? (entry with { Problem = $"Its sweep, {id}, has been deleted. Run the batch again." }, null)
                : (entry, jobs[entry.SweepId].FirstOrDefault());

        return new BatchStatus(batch, [.. batch.Entries.Select(WithJob)]);
    }

    /// <summary>A batch ends, or completes, only when all its jobs have. A missing job counts as failed.</summary>
    public static JobPhase PhaseOf(IEnumerable<JobPhase?> jobs)
    {
        HashSet<JobPhase> phases = [.. jobs.Select(phase => phase ?? JobPhase.Failed)];
        JobPhase[] ranked = [JobPhase.Running, JobPhase.Queued, JobPhase.Paused, JobPhase.Failed, JobPhase.Cancelled];
        return ranked.FirstOrDefault(phases.Contains, JobPhase.Completed);
    }

    private JobStart StartOf(JobStatus job) => Batch.Starts?.GetValueOrDefault(job.Id) ?? default;

    /// <summary>A job that is older than the run found it was computed afresh, and went back to its results.</summary>
    private JobPhase? PhaseOf(JobStatus? job) =>
        job is null || job.SubmittedAt >= StartOf(job).SubmittedAt ? job?.Phase
        : job.Failure is null ? JobPhase.Cancelled
        : JobPhase.Failed;

    private double SecondsOf(JobStatus job) =>
        StartOf(job) is var start && (start.IsReused || job.SubmittedAt < start.SubmittedAt)
            ? 0
            : (job.ProcessorSeconds ?? 0) - (job.SubmittedAt == start.SubmittedAt ? start.ProcessorSeconds : 0);
}
