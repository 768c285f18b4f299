using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.State;

/// <summary>
/// A job's life, as functions from its head to the next. Every command may be repeated without further effect.
/// </summary>
internal static class JobRules
{
    private const int MostVersionsNamed = 8;

    /// <summary>
    /// A job that is there already goes on if it had stopped. With <paramref name="fresh"/> a new run begins, and
    /// what the job had finished is kept meanwhile.
    /// </summary>
    public static JobHead Submit(JobHead? head, JobHead submitted, bool fresh)
    {
        submitted = AtThisRevision(submitted);
        if (head is null)
        {
            return submitted;
        }

        bool isStale = head.Status.Phase == JobPhase.Completed && head.Status.Revision != submitted.Status.Revision;
        if ((fresh || isStale) && !head.Needs(submitted.Run))
        {
            return submitted with { Kept = head.Kept ?? (head.Status.CompletedRepetitions > 0 ? head.Status : null) };
        }

        head = head with { Status = head.Status with { Network = submitted.Status.Network } };
        return Resume(head) is { } resumed
            ? resumed with { Partitions = submitted.Partitions, Reuses = submitted.Reuses }
            : head;
    }

    /// <summary>It gives null where the job has ended.</summary>
    public static JobHead? Pause(JobHead head) => head.Status.HasEnded ? null : In(head, JobPhase.Paused);

    /// <summary>It gives null where the job is completed.</summary>
    public static JobHead? Resume(JobHead head) =>
        head.Status.Phase == JobPhase.Completed
            ? null
            : AtThisRevision(head.IsActive ? head : In(head, JobPhase.Queued)) with { StartsWithoutResult = 0 };

    /// <summary>It gives null where the job has ended in another way.</summary>
    public static JobHead? Cancel(JobHead head, DateTimeOffset now) =>
        head.Status.Phase == JobPhase.Cancelled ? head
        : head.Status.HasEnded ? null
        : End(head, JobPhase.Cancelled, now);

    public static JobHead Fail(JobHead head, string cause, DateTimeOffset now) =>
        End(head, JobPhase.Failed, now, cause);

    /// <summary>
    /// A coordinator journals this before it hands out work. A job that kills its coordinator's node also wipes that
    /// coordinator's count of lost partitions, and this count, which survives, stops it.
    /// </summary>
    public static JobHead Start(JobHead head, int mostStartsWithoutResult, DateTimeOffset now)
    {
        int starts = head.StartsWithoutResult;
        if (starts < mostStartsWithoutResult)
        {
            return In(AtThisRevision(head), JobPhase.Running) with { StartsWithoutResult = starts + 1 };
        }

        string cause =
            $"It was started {starts} times without finishing a repetition, and may be what stops its nodes. "
            + "Check their logs and memory.";
        return Fail(head, cause, now);
    }

    /// <param name="results">Of distinct repetitions that have not finished before.</param>
    /// <param name="seconds">What workers have spent on the job since its last results.</param>
    public static JobEvent Finish(JobHead head, ImmutableArray<RepetitionResult> results, double seconds = 0)
    {
        string[] earlier = head.Status.ComputedBy?.Split(", ") ?? [];
        JobStatus status = head.Status with
        {
            CompletedRepetitions = head.Status.CompletedRepetitions + results.Length,
            ComputedBy = string.Join(", ", earlier.Union([JobSettings.BuildVersion]).Take(MostVersionsNamed)),
            ProcessorSeconds = (head.Status.ProcessorSeconds ?? 0) + seconds,
            ChosenIndex = results[^1].Output?.Choice?.Index ?? head.Status.ChosenIndex,
        };
        JobStatus? kept = status.CompletedRepetitions > head.Kept?.CompletedRepetitions ? null : head.Kept;
        return new JobEvent(head with { Status = status, StartsWithoutResult = 0, Kept = kept }, results);
    }

    /// <summary>It gives null unless the job is active and has all its repetitions.</summary>
    public static JobHead? Complete(JobHead head, DateTimeOffset now) =>
        head.IsActive && head.Status.CompletedRepetitions == head.Status.Repetitions
            ? In(head with { Kept = null }, JobPhase.Completed, now)
            : null;

    /// <summary>The head of a job that has this many results. One that lacks any is not completed.</summary>
    public static JobHead Counted(JobHead head, int results)
    {
        head = head with { Status = head.Status with { CompletedRepetitions = results } };
        return head.Status.Phase == JobPhase.Completed && results < head.Status.Repetitions
            ? In(head, JobPhase.Queued)
            : head;
    }

    /// <summary>A job that an earlier revision began starts again as a new run, so that no mean mixes two.</summary>
    private static JobHead AtThisRevision(JobHead head)
    {
        string revision = head.Status.Settings.Revision;
        if (head.Status.Revision == revision)
        {
            return head;
        }

        JobStatus status = head.Status with
        {
            Revision = revision,
            ComputedBy = null,
            ChosenIndex = null,
            ProcessorSeconds = null,
            CompletedRepetitions = 0,
            SubmittedAt = head.Status.SubmittedAt.AddTicks(1),
        };
        return head with { Status = status };
    }

    /// <summary>A run that ends unfinished gives way to the one it kept, which stays completed if it was.</summary>
    private static JobHead End(JobHead head, JobPhase phase, DateTimeOffset now, string? cause = null)
    {
        head = head with { Status = head.Kept ?? head.Status, Kept = null };
        return head.Status.Phase == JobPhase.Completed
            ? In(head, JobPhase.Completed, head.Status.EndedAt, cause is null ? null : $"A fresh run failed. {cause}")
            : In(head, phase, now, cause);
    }

    private static JobHead In(JobHead head, JobPhase phase, DateTimeOffset? endedAt = null, string? failure = null) =>
        head with { Status = head.Status with { Phase = phase, EndedAt = endedAt, Failure = failure } };
}
