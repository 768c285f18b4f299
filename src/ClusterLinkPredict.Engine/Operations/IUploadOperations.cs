using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>
/// How a remote client submits: it uploads a network and any other file once, and then names them by their hashes.
/// It acts for one user, who has only what they sent themselves, or for an operator, who has everything.
/// </summary>
internal interface IUploadOperations
{
    /// <summary>What uploads share with the node's jobs and answers.</summary>
    NodeMemory Memory { get; }

    Task<bool> HasAsync(string hash, CancellationToken cancellation);

    /// <summary>Stores what <see cref="BlobFormat"/> wrote, if it is whole, within limits and of this hash.</summary>
    Task StoreAsync(string hash, Stream content, CancellationToken cancellation);

    /// <summary>It is freed after a day, unless a job has come to hold it.</summary>
    Task StoreAsync(IHashed upload, CancellationToken cancellation);

    /// <summary>It is refused as <see cref="Refusal.NotFound"/> where it has not been uploaded.</summary>
    Task<IHashed> GetAsync(string hash, CancellationToken cancellation);
}
