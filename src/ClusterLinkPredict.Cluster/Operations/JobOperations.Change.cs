using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Operations;

// Changes to stored jobs. Each is acknowledged once it is stored, and redone if it is then forgotten.
internal sealed partial class JobOperations
{
    private string author = "An operator";

    private Store Writable =>
        Store.Database.IsReadOnly
            ? throw Refusal.Conflict.Because(
                $"The store ({Store.Database.Name}) is read-only. To change it, use a copy of its folder (--data-dir)."
            )
        : node.MayWrite() ? Store
        : throw Refusal.Unavailable.Because(
            "This node cannot write to its database now: it is starting, the database is down, or another cluster "
                + "has it. Try again shortly."
        );

    /// <summary>An operator's operations, which the log puts down to something else.</summary>
    public JobOperations Called(string name)
    {
        JobOperations copy = For(null);
        copy.author = name;
        return copy;
    }

    public Task<JobStatus> ChangeAsync(string id, JobVerb verb, CancellationToken cancellation) =>
        ChangeAsync(id, verb, user, cancellation);

    public async Task ChangeBatchAsync(string run, JobVerb verb, CancellationToken cancellation)
    {
        Batch batch = (await OwnRunsAsync(run, cancellation))[0];
        var members = await For(batch.Owner).ListAsync(JobFilter.Of([batch]), cancellation);
        foreach (JobStatus member in members.Where(member => member.Phase != JobPhase.Completed))
        {
            try
            {
                await ChangeAsync(member.Id, verb, batch.Owner ?? Owner.Operator, cancellation);
            }
            catch (OperationException refused) when (refused.Refusal == Refusal.Conflict && !Store.Database.IsReadOnly)
            {
                // It has ended, perhaps only just now.
            }
        }
    }

    public async Task DeleteAsync(string id, CancellationToken cancellation)
    {
        JobStatus job = (await OwnAsync(id, cancellation)).Status;
        List<Batch> batches = await Store.Batches.ListAsync(int.MaxValue, cancellation);
        batches.RemoveAll(batch => !MayChange(batch));
        if (batches.FindAll(batch => batch.Entries.Any(entry => entry.SweepId == id)) is [.., var last] holders)
        {
            throw Refusal.Conflict.Because(
                $"{job.Settings.Kind} {id} belongs to batch '{last.Name}' ({last.Id})"
                    + (holders.Count > 1 ? $" and {holders.Count - 1:N0} more" : "")
                    + $", so it stays. 'batch delete {last.Id} --with-sweeps' removes that batch, and the jobs that "
                    + "no other has."
            );
        }

        await Writable.Database.DeleteAsync(() => LetGoAsync(job, user, cancellation));
    }

    /// <summary>Ends a job's fresh run, if it has one, so that the results that it kept stand again.</summary>
    public async Task AbandonFreshRunAsync(string id, CancellationToken cancellation)
    {
        if (await Store.Journal.HeadAsync(id, cancellation) is { Kept: not null })
        {
            await ChangeAsync(id, JobVerb.Cancel, cancellation);
        }
    }

    /// <param name="owner">Null stands for all its owners.</param>
    private Task<JobStatus> ChangeAsync(string id, JobVerb verb, string? owner, CancellationToken cancellation)
    {
        if (verb != JobVerb.Resume)
        {
            return ChangeAsync(id, verb == JobVerb.Pause ? Verb.Pause : Verb.Cancel, owner, cancellation);
        }

        Writable.Database.RequireRoom();
        Task<JobStatus> Resume() => ChangeAsync(id, Verb.Resume, owner, cancellation);
        return admission.WithinQueueAsync(id, owner, Resume, cancellation);
    }

    private async Task<JobStatus> ChangeAsync(string id, Verb verb, string? owner, CancellationToken cancellation)
    {
        await OwnAsync(id, cancellation);
        JobAnswer answer = await CommandAsync(CommandOf(id, verb, owner), cancellation);
        JobStatus status = answer.Head?.ToHead().SeenBy(user) ?? throw OperationException.NoJob(id);
        if (!answer.Refused)
        {
            Log($"{(verb == Verb.Cancel ? "cancelled" : $"{Words.Lower(verb)}d")} {status.Noun}", id);
        }

        return answer.Refused
            ? throw Refusal.Conflict.Because(
                $"Cannot {Words.Lower(verb)} {status.Noun} {id}: its status is {Words.Lower(status.Phase)}."
            )
            : status;
    }

    private static JobCommand CommandOf(string id, Verb verb, string? owner) =>
        owner is null ? new() { JobId = id, Verb = verb } : new() { JobId = id, Verb = verb, User = owner };

    private void Log(string change, string id) => node.Telemetry.Changed(user ?? author, change, id);

    private async Task<JobHead> OwnAsync(string id, CancellationToken cancellation) =>
        await HeadAsync(id, cancellation) is var head && (user is null || head.IsOwnedBy(user))
            ? head
            : throw NotYours($"{head.Status.Settings.Kind} {id}", head.SeenBy(user).Owner);

    private OperationException NotYours(string what, string? owner) =>
        Refusal.Forbidden.Because(
            $"{what} belongs to {owner ?? "an operator"}, and your token is {user}'s. Ask them, or an operator."
        );

    /// <param name="owner">Null stands for all its owners.</param>
    /// <returns>Whether the job is gone, which it is once it has no other owner.</returns>
    private async Task<bool> LetGoAsync(JobStatus job, string? owner, CancellationToken cancellation)
    {
        bool isGone = (await CommandAsync(CommandOf(job.Id, Verb.Delete, owner), cancellation)).Head is null;
        string change = isGone ? "deleted" : owner == user ? "let go of" : $"ended {owner}'s share in";
        Log($"{change} {job.Noun}", job.Id);
        return isGone;
    }

    private async Task<JobAnswer> CommandAsync(JobCommand command, CancellationToken cancellation)
    {
        await Writable.Jobs.PruneAsync(command.JobId, cancellation);
        await (recent?.MakeWayForAsync(command).WaitAsync(cancellation) ?? Task.CompletedTask);
        JobAnswer answer = await SendAsync(command, cancellation);
        if (answer.CommandedAt > 0 && recent is not null)
        {
            await recent.AddAsync(command, answer.CommandedAt);
        }

        return answer;
    }

    private async Task<JobAnswer> SendAsync(JobCommand command, CancellationToken cancellation)
    {
        Store store = Writable;
        if (command.Verb is Verb.Submit or Verb.Resume)
        {
            Asked?.Invoke(command.JobId);
        }

        JobAnswer answer = await commands.AskAsync(command, cancellation);
        if (command.Verb == Verb.Delete)
        {
            await store.Jobs.CollectAsync(CancellationToken.None);
        }

        return answer;
    }
}
