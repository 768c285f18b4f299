using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cluster.Operations;

// Removing runs. Their owners let go of the jobs first, so a removal that is cut short ends when it is repeated.
internal sealed partial class JobOperations
{
    public async Task<int> DeleteBatchAsync(string id, bool withJobs, CancellationToken cancellation)
    {
        List<Batch> runs = await OwnRunsAsync(id, cancellation);
        List<Share> shares = withJobs
            ? await UnneededAsync(runs, await Store.Batches.AllAsync(cancellation), loneToo: false, cancellation)
            : [];
        return await RemoveAsync(runs, shares, cancellation);
    }

    public async Task<Pruned> PruneAsync(Retention retention, CancellationToken cancellation)
    {
        (TimeSpan age, DateTimeOffset now) = (retention.Age(), DateTimeOffset.UtcNow);
        List<Batch> all = await Store.Batches.AllAsync(cancellation);
        var old = all.Where(MayChange)
            .GroupBy(run => (run.Owner, run.Name))
            .SelectMany(named => Past(retention.Keep, named))
            .Where(run => now - run.SubmittedAt >= age && !run.IsBeingSubmitted);
        List<Batch> runs = [];
        foreach (Batch run in old.OrderBy(run => run.SubmittedAt))
        {
            bool hasEnded = run.Outcome is not null
                || (await For(run.Owner).ListAsync(JobFilter.Of([run]), cancellation)).All(job => job.HasEnded);
            runs.AddRange(hasEnded ? [run] : []);
        }

        // A job that was asked for lately may belong to a batch that is still being submitted.
        List<Share> shares = await UnneededAsync(runs, all, retention.LoneJobs, cancellation);
        HashSet<string> asked = [.. await Store.Jobs.TouchedAsync(age, cancellation)];
        shares.RemoveAll(share => share.IsWhole && (asked.Contains(share.Job.Id) || !share.Job.HasEnded));
        if (!retention.DryRun && runs.Count + shares.Count > 0)
        {
            await RemoveAsync(runs, shares, cancellation);
        }

        IEnumerable<string> jobs = shares.Where(share => share.IsWhole).Select(share => share.Job.Id);
        return new Pruned(retention.DryRun, [.. runs.Select(PrunedRun.Of)], [.. jobs]);
    }

    /// <summary>Runs without a job do not count, or a typo's nights would push the last results out.</summary>
    private static IEnumerable<Batch> Past(int kept, IEnumerable<Batch> newestFirst)
    {
        foreach (Batch run in newestFirst)
        {
            if (kept == 0)
            {
                yield return run;
            }
            else if (run.Entries.Any(entry => entry.SweepId is not null))
            {
                kept--;
            }
        }
    }

    /// <summary>The jobs, with those of their owners who need them for no run but the ones that go.</summary>
    /// <param name="loneToo">Whether to take in the jobs that are in no batch.</param>
    private async Task<List<Share>> UnneededAsync(List<Batch> going, List<Batch> all, bool loneToo, CancellationToken c)
    {
        static HashSet<(string?, string)> Held(IEnumerable<Batch> runs) =>
            [.. runs.SelectMany(run => run.Entries, (run, entry) => (entry.SweepId, run.Owner ?? Owner.Operator))];

        var (freed, needed) = (Held(going), Held(all.ExceptBy(going.Select(run => run.Run), run => run.Run)));
        bool LetsGo(string job, string owner) =>
            !needed.Contains((job, owner)) && (loneToo ? (user ?? owner) == owner : freed.Contains((job, owner)));

        var shares =
            from head in await Store.Journal.HeadsAsync(loneToo ? new() : JobFilter.Of(going), c)
            let owners = head.AllOwners.Select(owner => owner.Name).Where(name => LetsGo(head.Status.Id, name)).ToList()
            where owners.Count > 0
            select new Share(head.Status, owners, IsWhole: owners.Count == head.AllOwners.Count);
        return [.. shares];
    }

    /// <returns>How many jobs are gone.</returns>
    private async Task<int> RemoveAsync(List<Batch> runs, List<Share> shares, CancellationToken cancellation)
    {
        int gone = 0;
        await Writable.Database.DeleteAsync(async () =>
        {
            foreach ((JobStatus job, string owner) in shares.SelectMany(one => one.Owners, (one, by) => (one.Job, by)))
            {
                gone += await LetGoAsync(job, owner, cancellation) ? 1 : 0;
            }

            foreach (Batch run in runs)
            {
                await ChangeRunAsync(run.Run, null, cancellation);
                Log($"deleted {run.Owner ?? "an operator"}'s batch {Input.Quote(run.Name)}, run", run.Run);
            }
        });
        return gone;
    }

    /// <param name="IsWhole">Whether these are all its owners, so that the job goes when they let go.</param>
    private sealed record Share(JobStatus Job, List<string> Owners, bool IsWhole);
}
