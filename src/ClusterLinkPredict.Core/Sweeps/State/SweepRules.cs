using System.Collections.Immutable;
using ClusterLinkPredict.Core.Evaluation;

namespace ClusterLinkPredict.Core.Sweeps.State;

/// <summary>
/// A sweep's life, as functions from its head to the next. Every command may be repeated without further effect.
/// </summary>
internal static class SweepRules
{
    /// <summary>
    /// A sweep that is there already keeps its repetitions, unless <paramref name="fresh"/>, and goes on if it had
    /// stopped.
    /// </summary>
    public static SweepHead Submit(SweepHead? head, SweepHead submitted, bool fresh)
    {
        if (head is null || (fresh && head.Run != submitted.Run))
        {
            return submitted;
        }

        head = head with { Status = head.Status with { Network = submitted.Status.Network } };
        return Resume(head) is { } resumed ? resumed with { Partitions = submitted.Partitions } : head;
    }

    /// <summary>Null where the sweep has ended.</summary>
    public static SweepHead? Pause(SweepHead head) => head.Status.HasEnded ? null : In(head, SweepPhase.Paused);

    /// <summary>Null where the sweep is completed.</summary>
    public static SweepHead? Resume(SweepHead head) =>
        head.Status.Phase == SweepPhase.Completed
            ? null
            : (head.IsActive ? head : In(head, SweepPhase.Queued)) with
            {
                BarrenStarts = 0,
            };

    /// <summary>Null where the sweep has ended in another way.</summary>
    public static SweepHead? Cancel(SweepHead head, DateTimeOffset now) =>
        head.Status.Phase == SweepPhase.Cancelled ? head
        : head.Status.HasEnded ? null
        : In(head, SweepPhase.Cancelled, now);

    public static SweepHead Fail(SweepHead head, string cause, DateTimeOffset now) =>
        In(head, SweepPhase.Failed, now, cause);

    /// <summary>
    /// A coordinator journals this before it hands out work. A sweep that kills its coordinator's node also wipes that
    /// coordinator's count of lost partitions, and this count, which survives, stops it.
    /// </summary>
    public static SweepHead Start(SweepHead head, int mostBarrenStarts, DateTimeOffset now) =>
        head.BarrenStarts < mostBarrenStarts
            ? In(head, SweepPhase.Running) with
            {
                BarrenStarts = head.BarrenStarts + 1,
            }
            : Fail(
                head,
                $"It was started {head.BarrenStarts} times without finishing a repetition, and may be what stops its "
                    + $"nodes. Check their logs and memory.",
                now
            );

    /// <param name="results">Of distinct repetitions that have not finished before.</param>
    public static SweepEvent Finish(SweepHead head, ImmutableArray<RepetitionResult> results, DateTimeOffset now)
    {
        int finished = head.Status.CompletedRepetitions + results.Length;
        head = head with { Status = head.Status with { CompletedRepetitions = finished }, BarrenStarts = 0 };
        return new SweepEvent(
            finished == head.Status.Settings.Repetitions ? In(head, SweepPhase.Completed, now) : head,
            results
        );
    }

    private static SweepHead In(
        SweepHead head,
        SweepPhase phase,
        DateTimeOffset? endedAt = null,
        string? failure = null
    ) => head with { Status = head.Status with { Phase = phase, EndedAt = endedAt, Failure = failure } };
}
