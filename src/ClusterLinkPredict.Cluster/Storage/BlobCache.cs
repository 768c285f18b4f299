using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The blobs used most recently, up to a size, and within half of the memory that nothing else holds. One that it has
/// let go is still found for as long as anything uses it. Threads that want the same one share a load.
/// </summary>
internal sealed class BlobCache
{
    private readonly long capacity;
    private readonly NodeMemory memory;
    private readonly List<IHashed> oldestFirst = [];
    private readonly Dictionary<string, WeakReference<IHashed>> known = [];
    private readonly Dictionary<string, Task<IHashed>> loading = [];

    public BlobCache(long capacity, NodeMemory memory)
    {
        (this.capacity, this.memory) = (capacity, memory);
        memory.Pressed += Trim;
    }

    public bool Has(string hash) => Find(hash) is not null;

    public void Add(IHashed blob)
    {
        string hash = blob.Hash;
        lock (oldestFirst)
        {
            IHashed kept = Find(hash) ?? blob;
            known[hash] = new(kept);
            oldestFirst.Remove(kept);
            oldestFirst.Add(kept);
            Trim();
        }
    }

    public async Task<IHashed> GetAsync(string hash, Func<Task<IHashed>> load, CancellationToken cancellation)
    {
        async Task<IHashed> LoadAsync()
        {
            try
            {
                IHashed loaded = await load();
                Add(loaded);
                return loaded;
            }
            finally
            {
                lock (oldestFirst)
                {
                    loading.Remove(hash);
                }
            }
        }

        Task<IHashed>? coming;
        lock (oldestFirst)
        {
            if (Find(hash) is { } found)
            {
                Add(found);
                return found;
            }

            if (!loading.TryGetValue(hash, out coming))
            {
                loading[hash] = coming = Task.Run(LoadAsync, CancellationToken.None);
            }
        }

        return await coming.WaitAsync(cancellation).ConfigureAwait(false);
    }

    private IHashed? Find(string hash)
    {
        lock (oldestFirst)
        {
            return known.GetValueOrDefault(hash)?.TryGetTarget(out IHashed? blob) == true ? blob : null;
        }
    }

    private void Trim()
    {
        lock (oldestFirst)
        {
            long excess = oldestFirst.Sum(blob => blob.Bytes) - Math.Clamp(memory.Free / 2, 0, capacity);
            for (; excess > 0; oldestFirst.RemoveAt(0))
            {
                excess -= oldestFirst[0].Bytes;
            }

            known.Keys.Where(hash => !Has(hash)).ToList().ForEach(hash => known.Remove(hash));
        }
    }
}
