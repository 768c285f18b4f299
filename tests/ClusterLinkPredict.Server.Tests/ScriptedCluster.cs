using System.Collections.Concurrent;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Server.Tests;

/// <summary>
/// Stands where a node does behind the API: it answers what a test has set, and records what it was asked.
/// </summary>
internal sealed class ScriptedCluster : IJobOperations, IUploadOperations, IClusterOperations
{
    public const string Id = "0123456789abcdef";

    private readonly ConcurrentDictionary<string, IHashed> uploads = new();
    private readonly List<Batch> batches = [];

    public static ClusterView View { get; } =
        new([new("akka.tcp://linkpredict@127.0.0.1:4053", "up", true, true, ["coordinator", "worker"], 2, 1)], 7);

    public static Topology Topology { get; } = new(5, 4, 1, 1.6, 0.1 + 0.2, null, 12.5);

    public static Prediction Prediction { get; } =
        new()
        {
            Index = "CN",
            WeightModel = "mean",
            Links = [new("a", "b", 0.1 + 0.2, 1, null, null)],
        };

    public ConcurrentQueue<string> Calls { get; } = new();

    public NodeMemory Memory { get; } = new(1L << 30, patience: TimeSpan.Zero);

    public Prediction Answered { get; set; } = Prediction;

    public Exception Failure { get; set; }

    public NodeHealth Health { get; set; } = new(Live: true, Ready: true, "up");

    public Submission Submitted { get; private set; }

    public JobFilter Listed { get; private set; }

    public JobStatus Status { get; set; } =
        new(
            Id,
            JobPhase.Running,
            new NetworkSummary("<b>né\"t</b>", new string('a', 64), 5, 4, 6),
            new SweepSettings
            {
                Repetitions = 3,
                Seed = long.MinValue,
                Indices = ["CN", "rWRA"],
                TestFraction = 1.0 / 3,
                Protocol = Protocol.Published,
            },
            CompletedRepetitions: 1,
            new DateTimeOffset(2026, 1, 2, 3, 4, 5, TimeSpan.Zero)
        )
        {
            Revision = "CN=2,rWRA=2",
            ComputedBy = "1.0.0, 1.0.1",
        };

    public RepetitionResult Repetition { get; set; } =
        new(
            2,
            [
                new("CN") { [Metric.Precision] = 0.1 + 0.2, [Metric.Lambda] = double.Epsilon },
                new("rWRA") { [Metric.Ndcg] = -1.0 / 3, Note = "A note." },
            ]
        );

    public IAsyncEnumerable<JobStatus> WatchAsync(string id, CancellationToken cancellation) =>
        throw new NotSupportedException();

    public Task<JobStatus> SubmitAsync(Submission request, CancellationToken cancellation) =>
        Answer($"submit {(Submitted = request).NetworkName}", Status);

    public Task<IReadOnlyList<JobStatus>> ListAsync(JobFilter filter, CancellationToken cancellation) =>
        Answer<IReadOnlyList<JobStatus>>(
            "list",
            (Listed = filter).Ids?.Contains(Status.Id)
            ?? ((filter.Kind ?? Status.Settings.Kind) == Status.Settings.Kind)
                ? [Status]
                : []
        );

    public Task<JobStatus> StatusAsync(string id, CancellationToken cancellation) =>
        id == Status.Id ? Answer($"status {id}", Status) : throw new OperationException(Refusal.NotFound, "No job.");

    public Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation) =>
        Answer($"results {id}", new SweepResults(Status, [Repetition]));

    public Task<Topology> TopologyAsync(string id, CancellationToken cancellation) =>
        Answer($"topology {id}", Topology);

    public Task<Prediction> PredictionAsync(string id, CancellationToken cancellation) =>
        Answer($"links {id}", Answered);

    public Task<JobStatus> ChangeAsync(string id, JobVerb verb, CancellationToken cancellation) =>
        Answer($"{Words.Lower(verb)} {id}", Status);

    public Task DeleteAsync(string id, CancellationToken cancellation) => Answer($"delete {id}", 0);

    public Task SaveBatchAsync(Batch batch, CancellationToken cancellation)
    {
        batches.Add(batch);
        return Answer("save batch", 0);
    }

    public Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation) =>
        Answer<IReadOnlyList<Batch>>("batches", [.. batches.TakeLast(newest)]);

    public Task<IReadOnlyList<Batch>> RunsAsync(string name, int most, CancellationToken cancellation) =>
        batches.FindAll(batch => name == batch.Id || name == batch.Run || name == batch.Name) is [_, ..] runs
            ? Answer<IReadOnlyList<Batch>>("batches", runs)
            : throw OperationException.NoJob(name);

    public Task ChangeBatchAsync(string run, JobVerb verb, CancellationToken cancellation) =>
        Answer($"{Words.Lower(verb)} run {run}", 0);

    public Task<Pruned> PruneAsync(Retention retention, CancellationToken cancellation) =>
        Answer($"prune {retention}", new Pruned(retention.DryRun, [], []));

    public Task<int> DeleteBatchAsync(string id, bool withJobs, CancellationToken cancellation) =>
        Answer($"delete batch {id}", batches.RemoveAll(batch => batch.Id == id));

    public Task<IHashed> GetAsync(string hash, CancellationToken cancellation) =>
        Task.FromResult(
            uploads.GetValueOrDefault(hash) ?? throw new OperationException(Refusal.NotFound, "No upload.")
        );

    public Task<bool> HasAsync(string hash, CancellationToken cancellation) =>
        Task.FromResult(uploads.ContainsKey(hash));

    public async Task StoreAsync(string hash, Stream content, CancellationToken cancellation) =>
        await StoreAsync(
            await BlobFormat.ReadAsync(content, hash, (_, _) => { }, 4096, cancellation),
            cancellation
        );

    public Task<IJobInput> InputAsync(JobStatus job, CancellationToken cancellation) =>
        throw new NotSupportedException();

    public async Task StoreAsync(IHashed upload, CancellationToken cancellation) =>
        uploads[upload.Hash] = await Answer("store", upload);

    public Task<ClusterView> ShowAsync(CancellationToken cancellation) => Answer("show", View);

    public Task<IReadOnlyList<ShardView>> ShardsAsync(CancellationToken cancellation) =>
        Answer<IReadOnlyList<ShardView>>("shards", [new("sweeps", "a", "3", 2)]);

    public Task LeaveAsync(string address, CancellationToken cancellation) => Answer($"leave {address}", 0);

    public Task DownAsync(string address, CancellationToken cancellation) => Answer($"down {address}", 0);

    private Task<T> Answer<T>(string call, T answer)
    {
        Calls.Enqueue(call);
        return Failure is null ? Task.FromResult(answer) : Task.FromException<T>(Failure);
    }
}
