using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>A node's view of its database: jobs, and blobs behind a cache and within the limits on size.</summary>
internal sealed class Store(Database database, Settings settings)
{
    private readonly long memory = Capacity.LimitsOf(settings).Memory;
    private readonly ReadLimits limits = Capacity.ReadLimitsOf(settings);
    private readonly BlobCache cache = new(Capacity.CacheSizeOf(settings));
    private long uploading;

    public Database Database => database;

    public JournalReader Journal { get; } = new(database);

    public JobStore Jobs { get; } = new(database);

    public BatchStore Batches { get; } = new(database);

    public BlobStore Blobs { get; } = new(database);

    /// <summary>Tells this store from any other; null until it is open.</summary>
    public string? Id { get; private set; }

    /// <summary>Returns what the user should be told of an upgrade, if there was one.</summary>
    public async Task<string?> OpenAsync(CancellationToken cancellation)
    {
        string? notice = await StoreSchema.UpgradeAsync(Database, cancellation);
        Id = await StoreSchema.IdAsync(Database, cancellation);
        return notice;
    }

    public async Task<IJobInput> InputAsync(JobStatus job, CancellationToken cancellation)
    {
        Dictionary<string, IHashed> blobs = [];
        foreach (string hash in job.Settings.Uploads.Append(job.Network.Hash))
        {
            blobs[hash] = await GetAsync(hash, cancellation);
        }

        return job.Settings.InputOf((Network)blobs[job.Network.Hash], hash => blobs[hash]);
    }

    /// <summary>The results that a stage builds on: those of earlier stages, or of the job that it reuses.</summary>
    public async Task<RepetitionResult[]> EarlierAsync(JobHead head, Stage stage, CancellationToken cancellation)
    {
        if (head.Reuses is { } other)
        {
            // An upgrade may have started either job again. Whatever is missing, the stage computes.
            return await Journal.FinishedAsync(other, its => its.Status.Revision == head.Status.Revision, cancellation);
        }

        var stored =
            stage.First > 1
                ? await Journal.FinishedAsync(head.Status.Id, its => its.Run == head.Run, cancellation)
                : [];
        RepetitionResult[] earlier = Array.FindAll(stored, result => result.Repetition < stage.First);
        return earlier.Length == stage.First - 1
            ? earlier
            : throw Refusal.Conflict.Because(WorkRules.LacksEarlier);
    }

    public Task<IHashed> GetAsync(string hash, CancellationToken cancellation)
    {
        void Admit(int nodes, int links) => RequireMemory(MemoryToRead(nodes, links), "Reading the network");
        return cache.GetAsync(hash, () => Blobs.LoadAsync(hash, Admit, default), cancellation);
    }

    /// <summary>Refuses work that cannot fit in this node's memory.</summary>
    public void RequireMemory(long bytes, string work, string? remedy = null)
    {
        if (bytes > memory)
        {
            throw Refusal.TooLarge.Because(
                $"{work} needs about {JobLimits.Mebibytes(bytes)} of memory, and this node has "
                    + $"{JobLimits.Mebibytes(memory)}. Give it more (the setting `memory`){remedy}."
            );
        }
    }

    /// <summary>The blob is freed after a day, unless a job has come to hold it.</summary>
    public Task AddAsync(IHashed blob, CancellationToken cancellation)
    {
        Database.RequireRoom();
        cache.Add(blob);
        return Blobs.StoreAsync(blob.Hash, BlobFormat.Chunks(blob), cancellation);
    }

    /// <summary>Stores blobs, and keeps them until the job is deleted.</summary>
    public async Task HoldAsync(string job, IReadOnlyList<IHashed> blobs, CancellationToken cancellation)
    {
        // Another job's deletion may free a blob between the two steps.
        do
        {
            foreach (IHashed blob in blobs)
            {
                await AddAsync(blob, cancellation);
            }
        } while (!await Jobs.HoldAsync(job, [.. blobs.Select(blob => blob.Hash)], cancellation));
    }

    public Task UploadAsync(string hash, Stream content, CancellationToken cancellation) =>
        WithinMemoryAsync(async reserve =>
        {
            void Admit(int nodes, int links)
            {
                RequireAtMost(nodes, limits.Nodes, "nodes");
                RequireAtMost(links, limits.Links, "links");
                reserve(MemoryToRead(nodes, links));
            }

            var blob = await BlobFormat.ReadAsync(content, hash, Admit, limits.NameBytes, cancellation);
            await AddAsync(blob, cancellation);
            return blob;
        });

    /// <summary>Parsing a file may take minutes, so it stays off the pool of threads that heartbeats use.</summary>
    public Task<T> ReadAsync<T>(Func<Action<long>, T> read, CancellationToken cancellation) =>
        WithinMemoryAsync(reserve => OwnThread.Run(() => read(reserve), cancellation));

    /// <summary>Uploads that are being read at one time share the node's memory.</summary>
    private async Task<T> WithinMemoryAsync<T>(Func<Action<long>, Task<T>> read)
    {
        long reserved = 0;
        void Reserve(long bytes)
        {
            RequireMemory(reserved + bytes, "Reading the upload");
            reserved += bytes;
            if (Interlocked.Add(ref uploading, bytes) > memory)
            {
                throw Refusal.Busy.Because("The node's memory is taken by other uploads. Try again shortly.");
            }
        }

        try
        {
            return await read(Reserve);
        }
        finally
        {
            Interlocked.Add(ref uploading, -reserved);
        }
    }

    private static void RequireAtMost(int count, int most, string what)
    {
        if (count > most)
        {
            throw Refusal.TooLarge.Because(
                $"The network has {count:N0} {what}, and the cluster's limit on {what} is {most:N0} (limits.{what})."
            );
        }
    }

    /// <summary>The arrays as they are read, and the network that is made from them.</summary>
    private static long MemoryToRead(int nodes, int links) => (36L * links) + (120L * nodes);
}
