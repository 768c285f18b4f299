using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>
/// All that a user can do with stored jobs, free of transport: the embedded cluster, a node and the HTTP client
/// each provide it. A refusal is an <see cref="OperationException"/>, or an <see cref="Core.InputException"/> for a bad
/// request. It acts for one user, who may read everything and change only their own, or for an operator.
/// </summary>
internal interface IJobOperations
{
    /// <summary>
    /// Returns once the job is stored. The same request again is the same job, and goes on with it if it had
    /// stopped. Its id is the input's, unless an earlier format stored it under another.
    /// </summary>
    Task<JobStatus> SubmitAsync(Submission request, CancellationToken cancellation);

    /// <summary>The oldest comes first.</summary>
    Task<IReadOnlyList<JobStatus>> ListAsync(JobFilter filter, CancellationToken cancellation);

    Task<JobStatus> StatusAsync(string id, CancellationToken cancellation);

    /// <summary>The status now and as it changes, until the job has ended.</summary>
    IAsyncEnumerable<JobStatus> WatchAsync(string id, CancellationToken cancellation);

    /// <summary>A sweep's repetitions that have finished, or those that a fresh run has yet to replace.</summary>
    Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation);

    /// <summary>A completed prediction's stored answer.</summary>
    Task<Prediction> PredictionAsync(string id, CancellationToken cancellation);

    /// <summary>The job's stored network, with its other files.</summary>
    Task<IJobInput> InputAsync(JobStatus job, CancellationToken cancellation);

    /// <summary>It measures the job's stored network, under the job's protocol.</summary>
    Task<Topology> TopologyAsync(string id, CancellationToken cancellation);

    Task<JobStatus> ChangeAsync(string id, JobVerb verb, CancellationToken cancellation);

    /// <summary>
    /// A user lets go of the job, and it goes with its last owner, as do the blobs that no other job holds. It is
    /// refused for a job of one of the user's batches.
    /// </summary>
    Task DeleteAsync(string id, CancellationToken cancellation);

    /// <summary>Records a run of a batch as the user's. It is then found by its <see cref="Batch.Run"/>.</summary>
    Task SaveBatchAsync(Batch batch, CancellationToken cancellation);

    /// <summary>Gives each job the command for the run's owner, but for those whose state forbids it.</summary>
    Task ChangeBatchAsync(string run, JobVerb verb, CancellationToken cancellation);

    /// <param name="id">A batch's id stands for all its runs, and a run's for that one.</param>
    /// <param name="withJobs">Whether its owner lets go of those of its jobs that their other runs do not have.</param>
    /// <returns>How many jobs went with it.</returns>
    Task<int> DeleteBatchAsync(string id, bool withJobs, CancellationToken cancellation);

    /// <summary>Removes the user's old runs, or for an operator everyone's, and the jobs that only they had.</summary>
    Task<Pruned> PruneAsync(Retention retention, CancellationToken cancellation);

    /// <summary>A run, and then the earlier ones of its name and owner, newest first. There is at least one.</summary>
    /// <param name="name">
    /// A run's id, a batch's id, one of the user's own names, or OWNER:NAME. With ~N after it, it is N runs earlier.
    /// </param>
    Task<IReadOnlyList<Batch>> RunsAsync(string name, int most, CancellationToken cancellation);

    /// <summary>Gives the latest run of each of the newest so many batches, oldest first.</summary>
    Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation);
}

internal enum JobVerb
{
    Pause,
    Resume,
    Cancel,
}
