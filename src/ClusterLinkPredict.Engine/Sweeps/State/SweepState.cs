using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Engine.Sweeps.State;

/// <summary>All that is kept of a sweep but its results.</summary>
/// <param name="Partitions">For each repetition; null lets the cluster choose.</param>
/// <param name="StartsWithoutResult">How often a coordinator has started it since a repetition last finished.</param>
internal sealed record SweepHead(SweepStatus Status, int? Partitions = null, int StartsWithoutResult = 0)
{
    /// <summary>Tells one computing of a sweep from the next, after --fresh, a delete or an upgrade.</summary>
    public long Run => Status.SubmittedAt.UtcTicks;

    public bool IsActive => Status.Phase is SweepPhase.Queued or SweepPhase.Running;

    /// <summary>
    /// The run that --fresh is computing again. Its results are the sweep's until this run is completed or has more,
    /// and if this run is cancelled or fails first, the sweep goes back to it.
    /// </summary>
    public SweepStatus? Kept { get; init; }

    /// <summary>The runs whose results are still needed.</summary>
    public bool Needs(long run) => run == Run || run == Kept?.SubmittedAt.UtcTicks;
}

/// <summary>What the journal holds. Each event has the whole head, so a sweep's last event is its status.</summary>
/// <param name="Head">After the event; null once the sweep is deleted.</param>
/// <param name="Finished">The repetitions that the event adds.</param>
/// <param name="CommandedAt">
/// When a user last gave the sweep a command, in ticks. It rises with every command, so it shows whether the journal
/// has forgotten one.
/// </param>
internal sealed record SweepEvent(SweepHead? Head, ImmutableArray<RepetitionResult> Finished, long CommandedAt = 0);

/// <summary>The fold of a sweep's events.</summary>
/// <param name="Finished">The numbers of the repetitions whose results the events hold.</param>
internal sealed record SweepState(SweepHead? Head, ImmutableSortedSet<int> Finished, long CommandedAt)
{
    public static SweepState None { get; } = new(null, [], 0);

    /// <summary>As <see cref="Finished"/>, for the run that the head keeps.</summary>
    public ImmutableSortedSet<int> Kept { get; init; } = [];

    /// <summary>
    /// The count of finished repetitions, and whether the sweep is completed, follow from the results that are there
    /// and not from what the event's writer believed: a database may have lost an earlier event.
    /// </summary>
    public SweepState Apply(SweepEvent change)
    {
        var finished = FinishedIn(change.Head?.Status).Union(change.Finished.Select(result => result.Repetition));
        SweepHead? head = change.Head is null ? null : SweepRules.Counted(change.Head, finished.Count);
        return new SweepState(head, finished, change.CommandedAt) { Kept = FinishedIn(change.Head?.Kept) };
    }

    public ImmutableSortedSet<int> FinishedIn(SweepStatus? run) =>
        run is null ? []
        : run.SubmittedAt == Head?.Status.SubmittedAt ? Finished
        : run.SubmittedAt == Head?.Kept?.SubmittedAt ? Kept
        : [];
}
