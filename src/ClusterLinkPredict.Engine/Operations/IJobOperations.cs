using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>
/// All that a user can do with stored jobs, free of transport: the embedded cluster, a node and the HTTP client
/// each provide it. A refusal is an <see cref="OperationException"/>, or an <see cref="Core.InputException"/> for a bad
/// request.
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

    /// <summary>Also frees the blobs that no other job holds. It is refused for a batch's job.</summary>
    Task DeleteAsync(string id, CancellationToken cancellation);

    /// <summary>Stores the batch, in place of any with its id.</summary>
    Task SaveBatchAsync(Batch batch, CancellationToken cancellation);

    /// <summary>Its jobs stay.</summary>
    Task DeleteBatchAsync(string id, CancellationToken cancellation);

    /// <summary>Gives the newest so many, oldest first.</summary>
    Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation);
}

internal enum JobVerb
{
    Pause,
    Resume,
    Cancel,
}
