using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>How far a batch has come. It is not stored, but read off the batch's sweeps.</summary>
/// <param name="Entries">An entry without a sweep has a problem.</param>
internal sealed record BatchStatus(Batch Batch, ImmutableArray<(BatchEntry Entry, SweepStatus? Sweep)> Entries)
{
    public IEnumerable<SweepStatus> Sweeps =>
        Entries.Select(entry => entry.Sweep).OfType<SweepStatus>().DistinctBy(sweep => sweep.Id);

    public SweepPhase Phase => PhaseOf(Entries.Select(entry => entry.Sweep));

    public int Repetitions => Sweeps.Sum(sweep => sweep.Settings.Repetitions);

    public int CompletedRepetitions => Sweeps.Sum(sweep => sweep.CompletedRepetitions);

    /// <summary>The share of the work that is done, where a repetition counts by its network's size.</summary>
    public int Percent
    {
        get
        {
            static double Work(SweepStatus sweep, double repetitions) =>
                repetitions * (sweep.Network.TwoStepPaths + sweep.Network.Links);
            double all = Sweeps.Sum(sweep => Work(sweep, sweep.Settings.Repetitions));
            return all == 0
                ? 0
                : (int)(100 * (Sweeps.Sum(sweep => Work(sweep, sweep.CompletedRepetitions + sweep.InProgress)) / all));
        }
    }

    public static BatchStatus Of(Batch batch, IEnumerable<SweepStatus> stored)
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
                        (SweepStatus?)null
                    )
                ),
            ]
        );
    }

    /// <summary>
    /// A batch has ended only when all its sweeps have, and has completed only when all have. A missing sweep counts as
    /// failed.
    /// </summary>
    public static SweepPhase PhaseOf(IEnumerable<SweepStatus?> sweeps)
    {
        HashSet<SweepPhase> phases = [.. sweeps.Select(sweep => sweep?.Phase ?? SweepPhase.Failed)];
        SweepPhase[] precedence =
        [
            SweepPhase.Running,
            SweepPhase.Queued,
            SweepPhase.Paused,
            SweepPhase.Failed,
            SweepPhase.Cancelled,
        ];
        return precedence.FirstOrDefault(phases.Contains, SweepPhase.Completed);
    }
}
