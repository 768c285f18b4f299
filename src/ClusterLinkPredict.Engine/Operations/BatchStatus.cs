using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>How far a batch has come. It is not stored, but read off the batch's sweeps.</summary>
/// <param name="Entries">An entry without a sweep has a problem.</param>
internal sealed record BatchStatus(Batch Batch, ImmutableArray<(BatchEntry Entry, JobStatus? Sweep)> Entries)
    : IStoredJob
{
    public string Id => Batch.Id;

public string Noun => "batch";

public IEnumerable<JobStatus> Sweeps =>
        Entries.Select(entry => entry.Sweep).OfType<JobStatus>().DistinctBy(sweep => sweep.Id);

    public JobPhase Phase => PhaseOf(Entries.Select(entry => entry.Sweep?.Phase));

    /// <summary>As in "3 sweeps and 1 prediction".</summary>
    public string Contents =>
        Words.List(Sweeps.CountBy(job => job.Noun).Select(kind => Words.Count(kind.Value, kind.Key)))
            is { Length: > 0 } counts ? counts : "no job";

    public int Repetitions => Sweeps.Sum(sweep => sweep.Repetitions);

    public int CompletedRepetitions => Sweeps.Sum(sweep => sweep.CompletedRepetitions);

    /// <summary>The share of its estimated work that is done.</summary>
public int Percent => (int)(100 * Plan.ShareDone(Sweeps));

    public static BatchStatus Of(Batch batch, IEnumerable<JobStatus> stored)
    {
        var sweeps = stored.ToLookup(sweep => sweep.Id);
        return new BatchStatus(
            batch,
            [
                .. batch.Entries.Select(entry =>
                    entry.SweepId is null ? (entry, null)
                    : sweeps[entry.SweepId].FirstOrDefault() is { } sweep ? (entry, sweep)
                    : (
                        entry with
                        {
                            Problem = $"Its sweep, {entry.SweepId}, has been deleted. Run the batch again.",
                        },
                        (JobStatus?)null
                    )
                ),
            ]
        );
    }

    /// <summary>
    /// A batch has ended only when all its sweeps have, and has completed only when all have. A missing sweep counts as
    /// failed.
    /// </summary>
    public static JobPhase PhaseOf(IEnumerable<JobPhase?> jobs)
    {
        HashSet<JobPhase> phases = [.. jobs.Select(phase => phase ?? JobPhase.Failed)];
        JobPhase[] precedence =
        [
            JobPhase.Running,
            JobPhase.Queued,
            JobPhase.Paused,
            JobPhase.Failed,
            JobPhase.Cancelled,
        ];
        return precedence.FirstOrDefault(phases.Contains, JobPhase.Completed);
    }
}
