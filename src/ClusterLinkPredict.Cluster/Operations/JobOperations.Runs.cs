using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cluster.Operations;

// The record of batches' runs. Runs share jobs, so each one's outcome is stored before a later one can change it.
internal sealed partial class JobOperations
{
    public async Task SaveBatchAsync(Batch batch, CancellationToken cancellation)
    {
        if (batch.Problem() is { } problem)
        {
            throw new InputException(problem);
        }

        // A client chooses neither a run's id nor its outcome, and cannot give a batch the id of another user's.
        string byName = Batch.RunOf(batch.Name, batch.SubmittedAt);
        string run = batch.Run == byName ? byName : Batch.RunOf(batch.Id, batch.SubmittedAt);
        string id = user is null ? batch.Id : JobSettings.IdOf($"{user}\n{batch.Id}");
        Batch? same = (await Store.Batches.WithIdAsync(run, 1, cancellation)).FirstOrDefault();
        if (same is not null && !MayChange(same))
        {
            throw NotYours($"Run {run}", same.Owner);
        }

        // A renewal that arrives late must not take the place of the submitted run.
        if (batch.SubmittingUntil is null || same is not { SubmittingUntil: null })
        {
            await ChangeRunAsync(run, batch with { Id = id, Run = run, Owner = user, Outcome = null }, cancellation);
        }

        if (batch.SubmittingUntil is null)
        {
            Log($"submitted batch {Input.Quote(batch.Name)} as run", run);
        }
    }

    public async Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation) =>
        await SettledAsync(await Store.Batches.ListAsync(newest, cancellation), cancellation);

    public async Task<IReadOnlyList<Batch>> RunsAsync(string name, int most, CancellationToken cancellation)
    {
        (Batch? latest, int back) = (await LatestAsync(name, cancellation), 0);
        if (latest is null)
        {
            (name, back) = Batch.StepsBack(name);
            latest = await LatestAsync(name, cancellation);
        }

        if (latest is null)
        {
            List<string> owners = name.Contains('\0') ? [] : await Store.Batches.OwnersAsync(name, cancellation);
            string theirs = Words.List(owners.Order().Select(owner => $"'{owner}:{name}'"), most: 5);
            throw owners.Count == 0
                ? OperationException.NoJob(name)
                : Refusal.NotFound.Because($"You have no batch '{name}'. Other users' are named {theirs}.");
        }

        (long until, int count) = (latest.SubmittedAt.UtcTicks, (int)Math.Min(int.MaxValue, (long)most + back));
        List<Batch> earlier = await Store.Batches.NamedAsync(latest.Owner, latest.Name, until, count, cancellation);
        Batch[] runs = [latest, .. earlier.Where(run => run.Run != latest.Run)];
        return back < runs.Length
            ? await SettledAsync(runs.Skip(back).Take(most), cancellation)
            : throw Refusal.NotFound.Because(
                $"There is no '{name}~{back}': '{name}' has {Words.Count(runs.Length, "run")}, which 'batch history' "
                    + "lists."
            );
    }

    private bool MayChange(Batch run) => user is null || run.Owner == user;

    /// <summary>The run or the batch of this id, which must be the user's to change.</summary>
    private async Task<List<Batch>> OwnRunsAsync(string id, CancellationToken cancellation)
    {
        List<Batch> runs = await Store.Batches.WithIdAsync(id, int.MaxValue, cancellation);
        return runs.Count == 0 ? throw OperationException.NoJob(id)
            : runs.Find(run => !MayChange(run)) is { } theirs
                ? throw NotYours($"Batch '{theirs.Name}' ({theirs.Id})", theirs.Owner)
            : runs;
    }

    private async Task<Batch?> LatestAsync(string name, CancellationToken cancellation)
    {
        async Task<Batch?> NamedAsync(string? owner, string own) =>
            (await Store.Batches.NamedAsync(owner, own, long.MaxValue, 1, cancellation)).FirstOrDefault();

        // PostgreSQL takes no text that holds a NUL.
        return name.Contains('\0') ? null
            : (await Store.Batches.WithIdAsync(name, 1, cancellation)).FirstOrDefault()
                ?? await NamedAsync(user, name)
                ?? (name.Split(':', 2) is [var owner, var theirs] ? await NamedAsync(owner, theirs) : null);
    }

    private async Task ChangeRunAsync(string id, Batch? run, CancellationToken cancellation)
    {
        long at = await Writable.Batches.ChangeAsync(id, run, cancellation);
        await (recent?.AddAsync(id, run, at) ?? Task.CompletedTask);
    }

    /// <summary>Settles the runs that have ended with this job, which is about to start again.</summary>
    private async Task SettleRunsOfAsync(string job, CancellationToken cancellation)
    {
        List<Batch> runs = await Store.Batches.UnsettledAsync(cancellation);
        runs.RemoveAll(run => !run.Entries.Any(entry => entry.SweepId == job));
        await SettledAsync(runs, cancellation, evenIfResumable: true);
    }

    /// <summary>Gives an outcome to each run whose jobs have all completed, or else have all ended.</summary>
    private async Task<List<Batch>> SettledAsync(
        IEnumerable<Batch> runs,
        CancellationToken cancellation,
        bool evenIfResumable = false
    )
    {
        List<Batch> all = [.. runs];
        var open = all.Index().Where(each => each.Item is { Outcome: null, IsBeingSubmitted: false }).ToArray();
        foreach ((int place, Batch run) in open)
        {
            BatchStatus status = (await For(run.Owner).StatusesAsync([run], cancellation))[0];
            if (status.Jobs.All(job => evenIfResumable ? job.HasEnded : job.Phase == JobPhase.Completed))
            {
                string[] misses = await MissesAsync(status, cancellation);
                JobPhase phase = misses.Length > 0 ? JobPhase.Failed : status.Phase;
                all[place] = run with { Outcome = new(phase, status.ProcessorSeconds, [.. misses]) };
                await IfWritableAsync(store => store.Batches.SettleAsync(all[place], cancellation));
            }
        }

        return all;
    }

    private async Task<string[]> MissesAsync(BatchStatus run, CancellationToken cancellation)
    {
        List<string> misses = [];
        foreach ((BatchEntry entry, JobStatus? job) in run.Entries)
        {
            if (entry.Require is not null && job is { Phase: JobPhase.Completed, Settings: SweepSettings })
            {
                SweepResults? results = null;
                try
                {
                    results = await ResultsAsync(job.Id, cancellation);
                }
                catch (OperationException damaged) when (damaged.Refusal == Refusal.Conflict)
                {
                    // Results that cannot be read meet no requirement.
                }

                string label = $"{entry.Name} (sweep {job.Id})";
                misses.AddRange(Check.Of(entry, label, results).Where(check => !check.Met).Select(miss => $"{miss}"));
            }
        }

        return [.. misses];
    }

    /// <summary>Writes what no answer depends on, so a store that is read-only or full may refuse it.</summary>
    private async Task IfWritableAsync(Func<Store, Task> note)
    {
        try
        {
            await note(Writable);
        }
        catch (OperationException)
        {
            // The next read notes it again.
        }
    }
}
