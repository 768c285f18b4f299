using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>
/// All that a user can do with sweeps and batches, free of transport: the embedded cluster, a node and the HTTP client
/// each provide it. A refusal is an <see cref="OperationException"/>, or an <see cref="InputException"/> for a bad
/// request.
/// </summary>
internal interface ISweepOperations
{
    /// <summary>
    /// Returns once the sweep is stored. The same request again is the same sweep, and goes on with it if it had
    /// stopped. Its id is the input's, unless an earlier format stored it under another.
    /// </summary>
    Task<SweepStatus> SubmitAsync(SweepRequest request, CancellationToken cancellation);

    /// <summary>Oldest first.</summary>
    Task<IReadOnlyList<SweepStatus>> ListAsync(SweepFilter filter, CancellationToken cancellation);

    Task<SweepStatus> StatusAsync(string id, CancellationToken cancellation);

    /// <summary>The status now and as it changes, until the sweep has ended.</summary>
    IAsyncEnumerable<SweepStatus> WatchAsync(string id, CancellationToken cancellation);

    /// <summary>The repetitions finished so far, or those that a fresh run has yet to replace.</summary>
    Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation);

    /// <summary>Of the sweep's stored network, under the sweep's protocol.</summary>
    Task<Topology> TopologyAsync(string id, CancellationToken cancellation);

    Task<SweepStatus> PauseAsync(string id, CancellationToken cancellation);

    Task<SweepStatus> ResumeAsync(string id, CancellationToken cancellation);

    Task<SweepStatus> CancelAsync(string id, CancellationToken cancellation);

    /// <summary>Also frees the blobs that no other job holds. It is refused for a batch's sweep.</summary>
    Task DeleteAsync(string id, CancellationToken cancellation);

    /// <summary>Stores the batch, in place of any with its id.</summary>
    Task SaveBatchAsync(Batch batch, CancellationToken cancellation);

    /// <summary>Its sweeps stay.</summary>
    Task DeleteBatchAsync(string id, CancellationToken cancellation);

    /// <summary>The newest so many, oldest first.</summary>
    Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation);
}

/// <param name="Partitions">For each repetition; null lets the cluster choose.</param>
/// <param name="Fresh">Whether to compute again what an equal sweep has finished.</param>
internal sealed record SweepRequest(string NetworkName, SweepInput Input, int? Partitions = null, bool Fresh = false);
