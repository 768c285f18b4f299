using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>How far a batch has come. It is not stored, but read off the batch's jobs.</summary>
/// <param name="Entries">An entry without a job has a problem.</param>
internal sealed record BatchStatus(Batch Batch, ImmutableArray<(BatchEntry Entry, JobStatus? Job)> Entries) : IStoredJob
{
    public string Id => Batch.Id;

    public string Noun => "batch";

    public IEnumerable<JobStatus> Jobs =>
        Entries.Select(entry => entry.Job).OfType<JobStatus>().DistinctBy(job => job.Id);

    public JobPhase Phase => PhaseOf(Entries.Select(entry => entry.Job?.Phase));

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
            entry.SweepId is { } id && !jobs.Contains(id)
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
}
