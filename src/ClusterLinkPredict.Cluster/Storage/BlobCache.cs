using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The blobs used most recently, up to a size, and always the last three. Threads that want the same one share a load.
/// </summary>
internal sealed class BlobCache(long capacity, Func<string, Task<object>> load)
{
    /// <summary>A job's network, test links and negatives.</summary>
    private const int AlwaysKept = 3;

    private readonly List<(string Hash, Task<object> Blob)> oldestFirst = [];

    public void Add(string hash, object blob)
    {
        Use(hash, () => Task.FromResult(blob));
        Trim();
    }

    public async Task<object> GetAsync(string hash, CancellationToken cancellation)
    {
        object blob = await Use(hash, () => Task.Run(() => load(hash))).WaitAsync(cancellation).ConfigureAwait(false);
        Trim();
        return blob;
    }

    private static long SizeOf(Task<object> blob) => blob.IsCompletedSuccessfully ? ((IHashed)blob.Result).Bytes : 0;

    private Task<object> Use(string hash, Func<Task<object>> start)
    {
        lock (oldestFirst)
        {
            Task<object> blob = oldestFirst.Find(entry => entry.Hash == hash && !entry.Blob.IsFaulted).Blob ?? start();
            oldestFirst.RemoveAll(entry => entry.Hash == hash || entry.Blob.IsFaulted);
            oldestFirst.Add((hash, blob));
            return blob;
        }
    }

    private void Trim()
    {
        lock (oldestFirst)
        {
            while (oldestFirst.Count > AlwaysKept && oldestFirst.Sum(entry => SizeOf(entry.Blob)) > capacity)
            {
                oldestFirst.RemoveAt(0);
            }
        }
    }
}
