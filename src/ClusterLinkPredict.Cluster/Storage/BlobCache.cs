using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The blobs used most recently, up to a size, and always the last three. Threads that want the same one share a load.
/// </summary>
internal sealed class BlobCache(long capacity)
{
    /// <summary>A job's network and its usual uploads.</summary>
    private const int AlwaysKept = 3;

    private readonly List<(string Hash, Task<IHashed> Blob)> oldestFirst = [];

    public void Add(IHashed blob) => Use(blob.Hash, () => Task.FromResult(blob));

    public async Task<IHashed> GetAsync(string hash, Func<Task<IHashed>> load, CancellationToken cancellation)
    {
        IHashed blob = await Use(hash, () => Task.Run(load)).WaitAsync(cancellation).ConfigureAwait(false);

        // Only now is its size known.
        _ = Use(hash, () => Task.FromResult(blob));
        return blob;
    }

    private static long SizeOf(Task<IHashed> blob) => blob.IsCompletedSuccessfully ? blob.Result.Bytes : 0;

    private Task<IHashed> Use(string hash, Func<Task<IHashed>> start)
    {
        lock (oldestFirst)
        {
            Task<IHashed> blob = oldestFirst.Find(entry => entry.Hash == hash && !entry.Blob.IsFaulted).Blob ?? start();
            oldestFirst.RemoveAll(entry => entry.Hash == hash || entry.Blob.IsFaulted);
            oldestFirst.Add((hash, blob));
            while (oldestFirst.Count > AlwaysKept && oldestFirst.Sum(entry => SizeOf(entry.Blob)) > capacity)
            {
                oldestFirst.RemoveAt(0);
            }

            return blob;
        }
    }
}
