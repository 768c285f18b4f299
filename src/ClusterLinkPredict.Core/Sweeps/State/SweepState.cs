using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;

namespace ClusterLinkPredict.Core.Sweeps.State;

/// <summary>All that is kept of a sweep but its results.</summary>
/// <param name="Partitions">For each repetition; null lets the cluster choose.</param>
/// <param name="BarrenStarts">How often a coordinator has started it since a repetition last finished.</param>
internal sealed record SweepHead(SweepStatus Status, int? Partitions = null, int BarrenStarts = 0)
{
    /// <summary>Tells one computing of a sweep from the next, after --fresh or a delete.</summary>
    public long Run => Status.SubmittedAt.UtcTicks;

    public bool IsActive => Status.Phase is SweepPhase.Queued or SweepPhase.Running;
}

/// <summary>What the journal holds. Each event has the whole head, so a sweep's last event is its status.</summary>
/// <param name="Head">After the event; null once the sweep is deleted.</param>
/// <param name="Finished">The repetitions that the event adds.</param>
internal sealed record SweepEvent(SweepHead? Head, ImmutableArray<RepetitionResult> Finished);

/// <summary>The fold of a sweep's events.</summary>
internal sealed record SweepState(SweepHead? Head, ImmutableSortedDictionary<int, RepetitionResult> Finished)
{
    public static SweepState None { get; } = new(null, ImmutableSortedDictionary<int, RepetitionResult>.Empty);

    public SweepState Apply(SweepEvent change) =>
        new(
            change.Head,
            (change.Head?.Run == Head?.Run ? Finished : None.Finished).SetItems(
                change.Finished.Select(result => KeyValuePair.Create(result.Repetition, result))
            )
        );
}
