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
    /// <summary>It is longer than a lease should last, and shorter than clients and proxies wait.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(25);

    private readonly ReadLimits limits = Capacity.ReadLimitsOf(settings);
    private BlobCache? cache;

    public NodeMemory Memory { get; } = new(Capacity.LimitsOf(settings).Memory, Patience);

    public Database Database => database;

    public JournalReader Journal { get; } = new(database);

    public JobStore Jobs { get; } = new(database);

    public BatchStore Batches { get; } = new(database);

    public BlobStore Blobs { get; } = new(database);

    /// <summary>Tells this store from any other; null until it is open.</summary>
    public string? Id { get; private set; }

    private BlobCache Cache =>
        LazyInitializer.EnsureInitialized(ref cache, () => new(Capacity.CacheSizeOf(settings), Memory));

    /// <summary>Returns what the user should be told of an upgrade, if there was one.</summary>
    public async Task<string?> OpenAsync(CancellationToken cancellation)
    {
        string? notice = await StoreSchema.UpgradeAsync(Database, cancellation);
        Id = await StoreSchema.IdAsync(Database, cancellation);
        return notice;
    }

    public Task<IJobInput> InputAsync(JobStatus job, CancellationToken cancellation) =>
        job.InputAsync(hash => GetAsync(hash, cancellation));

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

    /// <summary>A request counts the blob in its share of the memory. A stage's estimate already has it.</summary>
    public async Task<IHashed> GetAsync(string hash, CancellationToken cancellation)
    {
        void Admit(int nodes, int links) =>
            Memory.Require(BlobFormat.MemoryToRead(nodes, links), "Reading the network");
        Task<IHashed> Load() => Cache.GetAsync(hash, () => Blobs.LoadAsync(hash, Admit, default), cancellation);
        if (MemoryShare.Current is not { } share)
        {
            return await Load();
        }

        long stored = Cache.Has(hash) ? 0 : BlobFormat.ChunkSize * await Blobs.ChunksAsync(hash, cancellation);
        IHashed blob = await share.ReadingAsync(4 * stored, Load, cancellation);
        share.Keep(hash, blob.Bytes);
        return blob;
    }

    /// <summary>The blob is freed after a day, unless a job has come to hold it.</summary>
    /// <param name="user">Who sent it, and so may read it. It is null for an operator, who may read any.</param>
    public async Task AddAsync(IHashed blob, string? user, CancellationToken cancellation)
    {
        Database.RequireRoom();
        Cache.Add(blob);
        await Blobs.StoreAsync(blob.Hash, BlobFormat.Chunks(blob), cancellation);
        await (user is null ? Task.CompletedTask : Blobs.NoteSenderAsync(user, blob.Hash, cancellation));
    }

    /// <summary>Stores blobs, and keeps them until the job is deleted.</summary>
    public async Task HoldAsync(string job, IReadOnlyList<IHashed> blobs, string? user, CancellationToken cancellation)
    {
        // Another job's deletion may free a blob between the two steps.
        do
        {
            foreach (IHashed blob in blobs)
            {
                await AddAsync(blob, user, cancellation);
            }
        } while (!await Jobs.HoldAsync(job, [.. blobs.Select(blob => blob.Hash)], cancellation));
    }

    public async Task UploadAsync(string hash, Stream content, string? user, CancellationToken cancellation)
    {
        const string Work = "Reading the upload";
        void Admit(int nodes, int links)
        {
            RequireAtMost(nodes, limits.Nodes, "nodes");
            RequireAtMost(links, limits.Links, "links");
            Memory.Require(BlobFormat.MemoryToRead(nodes, links), Work);
        }

        using MemoryShare share = Memory.Open();
        Task Take(long bytes) => share.TakeAsync(bytes, Work, cancellation);
        IHashed blob = await BlobFormat.ReadAsync(content, hash, Admit, limits.NameBytes, cancellation, Take);
        await AddAsync(blob, user, cancellation);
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
}
