using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Operations;

// Networks and other files. A job can be made to tell its network, so a user can name only what they may also read.
internal sealed partial class JobOperations
{
    public NodeMemory Memory => node.Store.Memory;

    public async Task<bool> HasAsync(string hash, CancellationToken cancellation) =>
        hash.Length == 64
        && hash.All(char.IsAsciiHexDigitLower)
        && await Store.Blobs.HasAsync(hash, cancellation)
        && (user is null || await Store.Blobs.IsFromAsync(user, hash, cancellation));

    public Task StoreAsync(string hash, Stream content, CancellationToken cancellation) =>
        Writable.UploadAsync(hash, content, user, cancellation);

    public Task StoreAsync(IHashed upload, CancellationToken cancellation) =>
        Writable.AddAsync(upload, user, cancellation);

    public async Task<IHashed> GetAsync(string hash, CancellationToken cancellation) =>
        await HasAsync(hash, cancellation)
            ? await Store.GetAsync(hash, cancellation)
            : throw Refusal.NotFound.Because(
                "The network, or another file, has not been uploaded"
                    + (user is null ? "." : $" by {user}. Another user's stays theirs, so send your own copy.")
            );
}
