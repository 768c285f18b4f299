using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>
/// How a remote client submits: it uploads a network and any test links once, and then names them by their hashes.
/// </summary>
internal interface IUploadOperations
{
    Task<bool> HasAsync(string hash, CancellationToken cancellation);

    /// <summary>
    /// Reads what <see cref="BlobFormat"/> wrote, and stores it if it is whole, within the limits and has this
    /// hash.
    /// </summary>
    Task StoreAsync(string hash, Stream content, CancellationToken cancellation);

    /// <summary>Stores the network that <paramref name="read"/> makes, on a thread of its own.</summary>
    /// <param name="read">
    /// Gets an action to call with each further amount of memory it needs, which throws to refuse.
    /// </param>
    Task StoreAsync(Func<Action<long>, Network> read, CancellationToken cancellation);

    /// <summary><see cref="Refusal.NotFound"/> where it has not been uploaded.</summary>
    Task<Network> NetworkAsync(string hash, CancellationToken cancellation);

    /// <summary>
    /// As <see cref="ISweepOperations.SubmitAsync"/>; <see cref="Refusal.NotFound"/> where an upload is missing.
    /// </summary>
    Task<SweepStatus> SubmitAsync(StoredSweepRequest request, CancellationToken cancellation);
}

/// <param name="Settings">Where these name no index, the default for the network is used.</param>
internal sealed record StoredSweepRequest(
    string NetworkName,
    string NetworkHash,
    SweepSettings Settings,
    int? Partitions = null,
    bool Fresh = false
);
