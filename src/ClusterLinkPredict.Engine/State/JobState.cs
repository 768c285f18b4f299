using System.Collections.Immutable;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.State;

/// <summary>All that is kept of a job but its results.</summary>
/// <param name="Partitions">For each repetition; null lets the cluster choose.</param>
/// <param name="StartsWithoutResult">How often a coordinator has started it since a repetition last finished.</param>
internal sealed record JobHead(JobStatus Status, int? Partitions = null, int StartsWithoutResult = 0)
{
    /// <summary>Tells one computing of a job from the next, after --fresh, a delete or an upgrade.</summary>
    public long Run => Status.SubmittedAt.UtcTicks;

    public bool IsActive => Status.Phase is JobPhase.Queued or JobPhase.Running;

    /// <summary>
    /// The run that --fresh is computing again. Its results are the job's until this run is completed or has more,
    /// and if this run is cancelled or fails first, the job goes back to it.
    /// </summary>
    public JobStatus? Kept { get; init; }

    /// <summary>The id of a sweep that differs only in its outside methods, whose figures are reused.</summary>
    public string? Reuses { get; init; }

    /// <summary>It is null where only operators have asked for the job, as in a data folder.</summary>
    public IReadOnlyList<Owner>? Owners { get; init; }

    [JsonIgnore]
    public IReadOnlyList<Owner> AllOwners =>
        Owners ?? [new(Owner.Operator, IsActive ? JobPhase.Running : Status.Phase)];

    /// <summary>The runs whose results are still needed.</summary>
    public bool Needs(long run) => run == Run || run == Kept?.SubmittedAt.UtcTicks;

    public bool IsOwnedBy(string? user) => OwnerOf(user) is not null;

    /// <summary>
    /// An owner sees the job as their own commands left it: stopped though it goes on for another, or completed though
    /// another computes it afresh.
    /// </summary>
    public JobStatus SeenBy(string? user)
    {
        Owner? own = OwnerOf(user);
        JobStatus seen = own?.Wish switch
        {
            JobPhase.Completed when Kept is { Phase: JobPhase.Completed } => Kept,
            JobPhase.Paused or JobPhase.Cancelled when !Status.HasEnded => Status with { Phase = own.Wish },
            _ => Status,
        };
        return Named(seen, user);
    }

    /// <summary>One of this job's runs, with its owners, and with the user's own name for its network.</summary>
    public JobStatus Named(JobStatus run, string? user) =>
        run with
        {
            Network = OwnerOf(user)?.Network ?? run.Network,
            Owner = Owners is null ? null : string.Join(", ", Owners.Select(owner => owner.Name).Order()),
        };

    private Owner? OwnerOf(string? user) => AllOwners.FirstOrDefault(owner => owner.Name == (user ?? Owner.Operator));
}

/// <summary>What the journal holds. Each event has the whole head, so a job's last event is its status.</summary>
/// <param name="Head">It is the head after the event, or null once the job is deleted.</param>
/// <param name="Finished">The repetitions that the event adds.</param>
/// <param name="CommandedAt">
/// When a user last gave the job a command, in ticks. It rises with every command, so it shows whether the journal
/// has forgotten one.
/// </param>
internal sealed record JobEvent(JobHead? Head, ImmutableArray<RepetitionResult> Finished, long CommandedAt = 0);

/// <summary>The fold of a job's events.</summary>
/// <param name="Finished">The numbers of the repetitions whose results the events hold.</param>
internal sealed record JobState(JobHead? Head, ImmutableSortedSet<int> Finished, long CommandedAt)
{
    public static JobState None { get; } = new(null, [], 0);

    /// <summary>As <see cref="Finished"/>, for the run that the head keeps.</summary>
    public ImmutableSortedSet<int> Kept { get; init; } = [];

    /// <summary>
    /// The count of finished repetitions, and whether the job is completed, follow from the results that are there
    /// and not from what the event's writer believed: a database may have lost an earlier event.
    /// </summary>
    public JobState Apply(JobEvent change)
    {
        var finished = FinishedIn(change.Head?.Status).Union(change.Finished.Select(result => result.Repetition));
        JobHead Mended(JobHead head) => head with { Status = WithChoice(head.Status)!, Kept = WithChoice(head.Kept) };
        JobHead? next = change.Head is { } stated ? JobRules.Counted(Mended(stated), finished.Count) : null;
        return new JobState(next, finished, change.CommandedAt) { Kept = FinishedIn(change.Head?.Kept) };
    }

    public ImmutableSortedSet<int> FinishedIn(JobStatus? run) =>
        run is null ? []
        : run.SubmittedAt == Head?.Status.SubmittedAt ? Finished
        : run.SubmittedAt == Head?.Kept?.SubmittedAt ? Kept
        : [];

    /// <summary>After a failover, an event's writer may never have seen the one that holds auto's choice.</summary>
    private JobStatus? WithChoice(JobStatus? run)
    {
        JobStatus? known = run?.SubmittedAt == Head?.Status.SubmittedAt ? Head?.Status : Head?.Kept;
        return run is { ChosenIndex: null } && run.SubmittedAt == known?.SubmittedAt
            ? run with { ChosenIndex = known.ChosenIndex }
            : run;
    }
}
