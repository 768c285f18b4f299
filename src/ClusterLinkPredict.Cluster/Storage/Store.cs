using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// A node's view of its database: jobs, and blobs behind a cache and within the limits on their size.
/// </summary>
internal sealed class Store
{
    private readonly BlobCache cache;
    private readonly long memory,
        longestName;
    private readonly int mostNodes,
        mostLinks;
    private long uploading;

    public Store(Database database, Settings settings, Capacity capacity)
    {
        (Database, memory) = (database, capacity.Memory);
        (Journal, Jobs) = (new JournalReader(database), new JobStore(database));
        (Batches, Blobs) = (new BatchStore(database), new BlobStore(database));
        (mostNodes, mostLinks, longestName) = (
            settings.Number("limits.nodes"),
            settings.Number("limits.links"),
            settings.Bytes("limits.name-size")
        );
        cache = new BlobCache(capacity.CacheSize, hash =>
            Blobs.LoadAsync(hash, (nodes, links) => MemoryToRead(nodes, links), CancellationToken.None)
        );
    }

    public Database Database { get; }

    public JournalReader Journal { get; }

    public JobStore Jobs { get; }

    public BatchStore Batches { get; }

    public BlobStore Blobs { get; }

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

    /// <summary>The results that a stage builds on: those of the stages before it, or of the job that it reuses.</summary>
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
            : throw new OperationException(Refusal.Conflict, WorkRules.LacksEarlier);
    }

    public async Task<IHashed> GetAsync(string hash, CancellationToken cancellation) =>
        (IHashed)await cache.GetAsync(hash, cancellation);

    /// <summary>The blob is freed after a day, unless a job has come to hold it.</summary>
    public Task AddAsync(object blob, CancellationToken cancellation)
    {
        var hashed = (IHashed)blob;
        Database.RequireRoom();
        cache.Add(hashed.Hash, blob);
        return Blobs.StoreAsync(hashed.Hash, BlobFormat.Chunks(hashed), cancellation);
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

    /// <summary>Uploads that are being read at one time share the node's memory.</summary>
    public async Task UploadAsync(string hash, Stream content, CancellationToken cancellation)
    {
        long reserved = 0;
        void Admit(int nodes, int links)
        {
            if (nodes > mostNodes || links > mostLinks)
            {
                throw new OperationException(
                    Refusal.TooLarge,
                    nodes > mostNodes
                        ? $"The network has {nodes:N0} nodes, "
                            + $"and the cluster's limit on nodes is {mostNodes:N0} (limits.nodes)."
                        : $"The network has {links:N0} links, "
                            + $"and the cluster's limit on links is {mostLinks:N0} (limits.links)."
                );
            }

            Reserve(reserved = MemoryToRead(nodes, links));
        }

        try
        {
            await AddAsync(await BlobFormat.ReadAsync(content, hash, Admit, longestName, cancellation), cancellation);
        }
        finally
        {
            Interlocked.Add(ref uploading, -reserved);
        }
    }

    /// <summary>
    /// As the other, for a file that declares no size. Parsing it may take minutes, so it stays off the pool of threads
    /// that heartbeats use.
    /// </summary>
    public async Task<T> ReadAsync<T>(Func<Action<long>, T> read, CancellationToken cancellation)
    {
        long reserved = 0;
        void Admit(long bytes)
        {
            if (bytes > memory - reserved)
            {
                throw new OperationException(
                    Refusal.TooLarge,
                    $"Reading the upload needs more than this node's {JobLimits.Mebibytes(memory)} of memory "
                        + "(the setting `memory`)."
                );
            }

            reserved += bytes;
            Reserve(bytes);
        }

        try
        {
            return await OwnThread.Run(() => read(Admit), cancellation);
        }
        finally
        {
            Interlocked.Add(ref uploading, -reserved);
        }
    }

    /// <summary>The caller gives the bytes back, even when they are refused.</summary>
    private void Reserve(long bytes)
    {
        if (Interlocked.Add(ref uploading, bytes) > memory)
        {
            throw new OperationException(
                Refusal.Busy,
                "The node's memory is taken by other uploads. Try again shortly."
            );
        }
    }

    /// <summary>The arrays as they are read, and the network that is made from them.</summary>
    private long MemoryToRead(int nodes, int links) =>
        (36L * links) + (120L * nodes) is var needed && needed <= memory
            ? needed
            : throw new OperationException(
                Refusal.TooLarge,
                $"Reading the network needs about {JobLimits.Mebibytes(needed)} of memory, and this node has "
                    + $"{JobLimits.Mebibytes(memory)} (the setting `memory`)."
            );
}
