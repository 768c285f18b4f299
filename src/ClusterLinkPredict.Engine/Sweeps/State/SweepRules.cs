using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Engine.Sweeps.State;

/// <summary>
/// A sweep's life, as functions from its head to the next. Every command may be repeated without further effect.
/// </summary>
internal static class SweepRules
{
    private const int MostVersionsNamed = 8;

    /// <summary>
    /// A sweep that is there already goes on if it had stopped. With <paramref name="fresh"/> a new run begins, and
    /// what the sweep had finished is kept meanwhile.
    /// </summary>
    public static SweepHead Submit(SweepHead? head, SweepHead submitted, bool fresh)
    {
        submitted = AtThisRevision(submitted);
        if (head is null)
        {
            return submitted;
        }

        bool isStale = head.Status.Phase == SweepPhase.Completed && head.Status.Revision != submitted.Status.Revision;
        if ((fresh || isStale) && !head.Needs(submitted.Run))
        {
            return submitted with { Kept = head.Kept ?? (head.Status.CompletedRepetitions > 0 ? head.Status : null) };
        }

        head = head with { Status = head.Status with { Network = submitted.Status.Network } };
        return Resume(head) is { } resumed ? resumed with { Partitions = submitted.Partitions } : head;
    }

    /// <summary>Null where the sweep has ended.</summary>
    public static SweepHead? Pause(SweepHead head) => head.Status.HasEnded ? null : In(head, SweepPhase.Paused);

    /// <summary>Null where the sweep is completed.</summary>
    public static SweepHead? Resume(SweepHead head)
    {
        if (head.Status.Phase == SweepPhase.Completed)
        {
            return null;
        }

        return AtThisRevision(head.IsActive ? head : In(head, SweepPhase.Queued)) with { StartsWithoutResult = 0 };
    }

    /// <summary>Null where the sweep has ended in another way.</summary>
    public static SweepHead? Cancel(SweepHead head, DateTimeOffset now) =>
        head.Status.Phase == SweepPhase.Cancelled ? head
        : head.Status.HasEnded ? null
        : End(head, SweepPhase.Cancelled, now);

    public static SweepHead Fail(SweepHead head, string cause, DateTimeOffset now) =>
        End(head, SweepPhase.Failed, now, cause);

    /// <summary>
    /// A coordinator journals this before it hands out work. A sweep that kills its coordinator's node also wipes that
    /// coordinator's count of lost partitions, and this count, which survives, stops it.
    /// </summary>
    public static SweepHead Start(SweepHead head, int mostStartsWithoutResult, DateTimeOffset now)
    {
        int starts = head.StartsWithoutResult;
        if (starts < mostStartsWithoutResult)
        {
            return In(AtThisRevision(head), SweepPhase.Running) with { StartsWithoutResult = starts + 1 };
        }

        string cause =
            $"It was started {starts} times without finishing a repetition, and may be what stops its nodes. "
            + "Check their logs and memory.";
        return Fail(head, cause, now);
    }

    /// <param name="results">Of distinct repetitions that have not finished before.</param>
    public static SweepEvent Finish(SweepHead head, ImmutableArray<RepetitionResult> results)
    {
        string[] earlier = head.Status.ComputedBy?.Split(", ") ?? [];
        SweepStatus status = head.Status with
        {
            CompletedRepetitions = head.Status.CompletedRepetitions + results.Length,
            ComputedBy = string.Join(", ", earlier.Union([Revisions.Version]).Take(MostVersionsNamed)),
        };
        SweepStatus? kept = status.CompletedRepetitions > head.Kept?.CompletedRepetitions ? null : head.Kept;
        return new SweepEvent(head with { Status = status, StartsWithoutResult = 0, Kept = kept }, results);
    }

    /// <summary>Null unless the sweep is active and has all its repetitions.</summary>
    public static SweepHead? Complete(SweepHead head, DateTimeOffset now) =>
        head.IsActive && head.Status.CompletedRepetitions == head.Status.Settings.Repetitions
            ? In(head with { Kept = null }, SweepPhase.Completed, now)
            : null;

    /// <summary>The head of a sweep that has this many results. One that lacks any is not completed.</summary>
    public static SweepHead Counted(SweepHead head, int results)
    {
        head = head with { Status = head.Status with { CompletedRepetitions = results } };
        return head.Status.Phase == SweepPhase.Completed && results < head.Status.Settings.Repetitions
            ? In(head, SweepPhase.Queued)
            : head;
    }

    /// <summary>A sweep that an earlier revision began starts again as a new run, so that no mean mixes two.</summary>
    private static SweepHead AtThisRevision(SweepHead head)
    {
        string revision = Revisions.Of(head.Status.Settings);
        if (head.Status.Revision == revision)
        {
            return head;
        }

        SweepStatus status = head.Status with
        {
            Revision = revision,
            ComputedBy = null,
            CompletedRepetitions = 0,
            SubmittedAt = head.Status.SubmittedAt.AddTicks(1),
        };
        return head with { Status = status };
    }

    /// <summary>A run that ends unfinished gives way to the one it kept, which stays completed if it was.</summary>
    private static SweepHead End(SweepHead head, SweepPhase phase, DateTimeOffset now, string? cause = null)
    {
        head = head with { Status = head.Kept ?? head.Status, Kept = null };
        return head.Status.Phase == SweepPhase.Completed
            ? In(head, SweepPhase.Completed, head.Status.EndedAt, cause is null ? null : $"A fresh run failed. {cause}")
            : In(head, phase, now, cause);
    }

    private static SweepHead In(
        SweepHead head,
        SweepPhase phase,
        DateTimeOffset? endedAt = null,
        string? failure = null
    ) => head with { Status = head.Status with { Phase = phase, EndedAt = endedAt, Failure = failure } };
}
