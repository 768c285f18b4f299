using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>What every front end can do with any stored job. A batch passes each command on to its jobs.</summary>
internal static class StoredJobs
{
    extension(IJobOperations jobs)
    {
        /// <param name="id">A job's id, or a batch's name for the latest of that name.</param>
        public async Task<IStoredJob> FindAsync(string id, CancellationToken cancellation)
        {
            try
            {
                return await jobs.StatusAsync(id.Trim().ToLowerInvariant(), cancellation);
            }
            catch (OperationException refused) when (refused.Refusal == Refusal.NotFound)
            {
                IReadOnlyList<Batch> batches = await jobs.ListBatchesAsync(int.MaxValue, cancellation);
                Batch batch = batches.FirstOrDefault(batch => batch.Id == id)
                    ?? batches.Where(batch => batch.Name == id).MaxBy(batch => batch.SubmittedAt)
                    ?? throw OperationException.NoJob(id);
                return (await jobs.StatusesAsync([batch], cancellation))[0];
            }
        }

        public async Task<BatchStatus[]> StatusesAsync(IReadOnlyList<Batch> batches, CancellationToken cancellation)
        {
            IReadOnlyList<JobStatus> stored = await jobs.ListAsync(JobFilter.Of(batches), cancellation);
            return [.. batches.Select(batch => BatchStatus.Of(batch, stored))];
        }

        /// <summary>A batch goes before its jobs, since a job that a batch holds cannot be deleted.</summary>
        /// <param name="withJobs">Whether a batch takes with it those of its jobs that no other batch has.</param>
        /// <returns>How many went with it.</returns>
        public async Task<int> DeleteAsync(IStoredJob job, bool withJobs, CancellationToken cancellation)
        {
            if (job is not BatchStatus batch)
            {
                await jobs.DeleteAsync(job.Id, cancellation);
                return 0;
            }

            await jobs.DeleteBatchAsync(batch.Id, cancellation);
            IEnumerable<string> shared = JobFilter.Of(await jobs.ListBatchesAsync(int.MaxValue, cancellation)).Ids!;
            string[] own = withJobs ? [.. batch.Jobs.Select(member => member.Id).Except(shared)] : [];
            foreach (string id in own)
            {
                await jobs.DeleteAsync(id, cancellation);
            }

            return own.Length;
        }

        /// <summary>A batch's jobs whose state does not allow the command are left as they are.</summary>
        public async Task<IStoredJob> ChangeAsync(IStoredJob job, JobVerb verb, CancellationToken cancellation)
        {
            if (job is not BatchStatus batch)
            {
                return await jobs.ChangeAsync(job.Id, verb, cancellation);
            }

            foreach (JobStatus member in batch.Jobs.Where(member => member.Phase != JobPhase.Completed))
            {
                try
                {
                    await jobs.ChangeAsync(member.Id, verb, cancellation);
                }
                catch (OperationException refused) when (refused.Refusal == Refusal.Conflict)
                {
                    // It has ended, perhaps only just now.
                }
            }

            return (await jobs.StatusesAsync([batch.Batch], cancellation))[0];
        }
    }
}
