using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>What every front end can do with any stored job.</summary>
internal static class StoredJobs
{
    /// <param name="fetch">Gives the upload that has a hash.</param>
    public static async Task<IJobInput> InputAsync(this JobStatus job, Func<string, Task<IHashed>> fetch)
    {
        Dictionary<string, IHashed> blobs = [];
        foreach (string hash in job.Settings.Uploads.Append(job.Network.Hash))
        {
            blobs[hash] = await fetch(hash);
        }

        return job.Settings.InputOf((Network)blobs[job.Network.Hash], hash => blobs[hash]);
    }

    extension(IJobOperations jobs)
    {
        /// <param name="id">A job's id, or whatever <see cref="IJobOperations.RunsAsync"/> takes.</param>
        public async Task<IStoredJob> FindAsync(string id, CancellationToken cancellation)
        {
            try
            {
                return await jobs.StatusAsync(id.Trim().ToLowerInvariant(), cancellation);
            }
            catch (OperationException refused) when (refused.Refusal == Refusal.NotFound)
            {
                BatchStatus run = (await jobs.HistoryAsync(id, most: 1, cancellation))[0];
                string[] whole = [run.Id, run.Batch.Name, $"{run.Batch.Owner}:{run.Batch.Name}"];
                return run with { IsOneRun = !whole.Contains(id) };
            }
        }

        public async Task<BatchStatus[]> StatusesAsync(IReadOnlyList<Batch> batches, CancellationToken cancellation)
        {
            IReadOnlyList<JobStatus> stored = await jobs.ListAsync(JobFilter.Of(batches), cancellation);
            return [.. batches.Select(batch => BatchStatus.Of(batch, stored))];
        }

        /// <inheritdoc cref="IJobOperations.RunsAsync"/>
        public async Task<BatchStatus[]> HistoryAsync(string name, int most, CancellationToken cancellation) =>
            await jobs.StatusesAsync(await jobs.RunsAsync(name, most, cancellation), cancellation);

        /// <param name="withJobs">Whether a batch takes with it those of its jobs that no other batch has.</param>
        /// <returns>How many went with it.</returns>
        public async Task<int> DeleteAsync(IStoredJob job, bool withJobs, CancellationToken cancellation)
        {
            if (job is BatchStatus batch)
            {
                return await jobs.DeleteBatchAsync(batch.IsOneRun ? batch.Batch.Run : batch.Id, withJobs, cancellation);
            }

            await jobs.DeleteAsync(job.Id, cancellation);
            return 0;
        }

        public async Task<IStoredJob> ChangeAsync(IStoredJob job, JobVerb verb, CancellationToken cancellation)
        {
            if (job is not BatchStatus batch)
            {
                return await jobs.ChangeAsync(job.Id, verb, cancellation);
            }

            await jobs.ChangeBatchAsync(batch.Batch.Run, verb, cancellation);
            return await jobs.FindAsync(batch.Batch.Run, cancellation);
        }
    }
}
