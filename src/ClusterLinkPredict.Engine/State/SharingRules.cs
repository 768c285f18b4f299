using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.State;

/// <summary>
/// Equal requests are one job, so a job may have several owners. It goes on while any of them wishes it to, and lasts
/// until the last lets go. A null user is an operator, whose command holds for all.
/// </summary>
internal static class SharingRules
{
    /// <summary>A user's --fresh only joins a job that another user is still waiting for, or has paused.</summary>
    public static JobHead Submit(JobHead? head, JobHead submitted, bool fresh, string? user)
    {
        var owner = new Owner(user ?? Owner.Operator);
        Owner[] others = [.. head?.AllOwners.Where(other => other.Name != owner.Name) ?? []];
        if (head is null || others.Length == 0)
        {
            return With(JobRules.Submit(head, submitted, fresh), [owner]);
        }

        bool isCompleted = head.Status.Phase == JobPhase.Completed;
        bool isAwaited = !head.Status.HasEnded && others.Any(one => one.Wish is JobPhase.Running or JobPhase.Paused);
        bool hasResults = !fresh && head.Kept?.Phase == JobPhase.Completed;
        owner = owner with
        {
            Wish = hasResults ? JobPhase.Completed : JobPhase.Running,
            Network = submitted.Status.Network == head.Status.Network ? null : submitted.Status.Network,
        };
        submitted = submitted with { Status = submitted.Status with { Network = head.Status.Network } };
        JobHead next = hasResults ? head : JobRules.Submit(head, submitted, fresh && (user is null || !isAwaited));
        var served = others.Select(other => isCompleted ? other with { Wish = JobPhase.Completed } : other);
        return With(next, [.. served, owner]);
    }

    /// <summary>Resumes, pauses or cancels. It gives null where the job, as the user sees it, has ended.</summary>
    public static JobHead? Wish(JobHead head, JobPhase wish, string? user, DateTimeOffset now)
    {
        if (user is not null && (!head.IsOwnedBy(user) || head.SeenBy(user).Phase == JobPhase.Completed))
        {
            return null;
        }

        bool IsMeant(Owner owner) => user is null ? owner.Wish != JobPhase.Completed : owner.Name == user;
        Owner[] owners = [.. head.AllOwners.Select(owner => IsMeant(owner) ? owner with { Wish = wish } : owner)];
        JobPhase ruling = user is null || head.Status.HasEnded ? wish : Keenest(owners);
        return Follow(head, ruling, now) is { } next ? With(next, owners) : null;
    }

    /// <summary>It gives null where the job is to be deleted.</summary>
    public static JobHead? LetGo(JobHead head, string? user, DateTimeOffset now)
    {
        Owner[] left = user is null ? [] : [.. head.AllOwners.Where(owner => owner.Name != user)];
        return left.Length == 0 ? null : With(head.IsActive ? Follow(head, Keenest(left), now)! : head, left);
    }

    private static JobPhase Keenest(Owner[] owners) =>
        Array.Exists(owners, owner => owner.Wish == JobPhase.Running) ? JobPhase.Running
        : Array.Exists(owners, owner => owner.Wish == JobPhase.Paused) ? JobPhase.Paused
        : JobPhase.Cancelled;

    private static JobHead? Follow(JobHead head, JobPhase wish, DateTimeOffset now) =>
        wish switch
        {
            JobPhase.Running => JobRules.Resume(head),
            JobPhase.Paused => JobRules.Pause(head),
            _ => JobRules.Cancel(head, now),
        };

    private static JobHead With(JobHead head, Owner[] owners) =>
        head with { Owners = owners is [{ Name: Owner.Operator, Network: null }] ? null : owners };
}
