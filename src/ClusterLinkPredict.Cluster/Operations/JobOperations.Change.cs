using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Operations;

// Changes to stored jobs and to batches. Each is acknowledged once it is stored, and redone if it is then forgotten.
internal sealed partial class JobOperations
{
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

    public Task<JobStatus> ChangeAsync(string id, JobVerb verb, CancellationToken cancellation)
    {
        if (verb != JobVerb.Resume)
        {
            return ChangeAsync(id, verb == JobVerb.Pause ? Verb.Pause : Verb.Cancel, cancellation);
        }

        Writable.Database.RequireRoom();
        return admission.WithinQueueAsync(id, () => ChangeAsync(id, Verb.Resume, cancellation), cancellation);
    }

    public async Task DeleteAsync(string id, CancellationToken cancellation)
    {
        JobStatus job = (await HeadAsync(id, cancellation)).Status;
        List<Batch> batches = await Store.Batches.ListAsync(int.MaxValue, cancellation);
        if (batches.FindAll(batch => batch.Entries.Any(entry => entry.SweepId == id)) is [.., var last] holders)
        {
            throw Refusal.Conflict.Because(
                $"{job.Settings.Kind} {id} belongs to batch '{last.Name}' ({last.Id})"
                    + (holders.Count > 1 ? $" and {holders.Count - 1:N0} more" : "")
                    + $", so it stays. 'batch delete {last.Id} --with-sweeps' removes that batch, and the jobs that "
                    + "no other has."
            );
        }

        var command = new JobCommand { JobId = id, Verb = Verb.Delete };
        await Writable.Database.DeleteAsync(() => CommandAsync(command, cancellation));
    }

    /// <summary>Ends a job's fresh run, if it has one, so that the results that it kept stand again.</summary>
    public async Task AbandonFreshRunAsync(string id, CancellationToken cancellation)
    {
        if (await Store.Journal.HeadAsync(id, cancellation) is { Kept: not null })
        {
            await ChangeAsync(id, Verb.Cancel, cancellation);
        }
    }

    public Task SaveBatchAsync(Batch batch, CancellationToken cancellation) =>
        batch.Problem() is { } problem
            ? throw new InputException(problem)
            : ChangeBatchAsync(batch.Id, batch, cancellation);

    public async Task DeleteBatchAsync(string id, CancellationToken cancellation)
    {
        if (!(await ListBatchesAsync(int.MaxValue, cancellation)).Any(batch => batch.Id == id))
        {
            throw OperationException.NoJob(id);
        }

        await Writable.Database.DeleteAsync(() => ChangeBatchAsync(id, null, cancellation));
    }

    private async Task ChangeBatchAsync(string id, Batch? batch, CancellationToken cancellation)
    {
        long at = await Writable.Batches.ChangeAsync(id, batch, cancellation);
        await (recent?.AddAsync(id, batch, at) ?? Task.CompletedTask);
    }

    private async Task<JobStatus> ChangeAsync(string id, Verb verb, CancellationToken cancellation)
    {
        await HeadAsync(id, cancellation);
        JobAnswer answer = await CommandAsync(new JobCommand { JobId = id, Verb = verb }, cancellation);
        JobStatus status = answer.Head?.ToHead().Status ?? throw OperationException.NoJob(id);
        return answer.Refused
            ? throw Refusal.Conflict.Because(
                $"Cannot {Words.Lower(verb)} {status.Noun} {id}: its status is {Words.Lower(status.Phase)}."
            )
            : status;
    }

    private async Task<JobAnswer> CommandAsync(JobCommand command, CancellationToken cancellation)
    {
        await Writable.Jobs.PruneAsync(command.JobId, cancellation);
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
