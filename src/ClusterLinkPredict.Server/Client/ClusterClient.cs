using System.Net;
using System.Net.Http.Json;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Server.Documents;

namespace ClusterLinkPredict.Server.Client;

/// <summary>A running cluster's operations, over its HTTP API.</summary>
/// <param name="notice">Told when the cluster stops answering, and when it answers again.</param>
internal sealed class ClusterClient(ClusterAddress address, Action<string>? notice = null)
    : IJobOperations,
        IClusterOperations,
        IDisposable
{
    /// <summary>Keeps a request's first line under the 8 KB that servers and proxies take.</summary>
    private const int IdsARequest = 400;

    private static readonly TimeSpan LongWork = TimeSpan.FromHours(1);

    private readonly ApiChannel channel = new(address, notice ?? (_ => { }));

    public async Task<JobStatus> SubmitAsync(Submission request, CancellationToken cancellation)
    {
        (IJobInput input, JobKind kind) = (request.Input, request.Input.Settings.Kind);
        var settings = input.Settings.Fields.Where(setting => Request.OptionsOf(kind).Contains(setting.Option));
        var submission = new JsonObject
        {
            ["network_name"] = request.NetworkName,
            ["network_hash"] = input.Network.Hash,
            ["settings"] = RequestJson.Of(settings),
            ["partitions"] = request.Partitions,
            ["fresh"] = request.Fresh,
            ["sides"] = input is PredictionInput { Sides: { } sides } ? new JsonArray([.. sides]) : null,
            ["arguments"] = request.Arguments is { } words ? new JsonArray([.. words]) : null,
        };
        ApiCall submit = Post($"v1/{Words.Lower(kind)}s", submission) with { Limit = TimeSpan.FromMinutes(5) };
        for (bool first = true; ; first = false)
        {
            foreach (IHashed upload in input.Uploads)
            {
                await UploadAsync(upload, cancellation);
            }

            try
            {
                return await StatusAsync(submit, cancellation);
            }
            catch (OperationException refused) when (refused.Refusal == Refusal.NotFound && first)
            {
                // Someone deleted the last sweep of this network, and with it the upload, between the two calls.
            }
        }
    }

    public async Task<IReadOnlyList<JobStatus>> ListAsync(JobFilter filter, CancellationToken cancellation)
    {
        IEnumerable<string> ofKinds =
            from kind in Enum.GetValues<JobKind>()
            where (filter.Kind ?? kind) == kind
            select $"last_ended={filter.LastEnded ?? int.MaxValue}&predictions={kind == JobKind.Prediction}";
        var ofIds = filter.Ids?.Where(Names.IsJob).Chunk(IdsARequest).Select(ids => $"ids={string.Join(',', ids)}");
        List<JobDocument> sweeps = [];
        foreach (string query in ofIds ?? ofKinds)
        {
            sweeps.AddRange((await GetAsync<SweepListDocument>($"v1/sweeps?{query}", cancellation)).Sweeps);
        }

        return [.. sweeps.OrderBy(sweep => sweep.SubmittedAt).Select(sweep => sweep.ToStatus())];
    }

    /// <summary>The route finds a batch too, which is no answer here.</summary>
    public async Task<JobStatus> StatusAsync(string id, CancellationToken cancellation) =>
        await GetAsync<JsonObject>(PathOf(id), cancellation) is var job && job.ContainsKey("settings")
            ? job.Deserialize(DocumentJson.Default.JobDocument)!.ToStatus()
            : throw Refusal.NotFound.Because($"{id} is a batch.");

    /// <summary>By polling, which outlasts a restarted node, a proxy's time limit and a closed lid alike.</summary>
    public async IAsyncEnumerable<JobStatus> WatchAsync(
        string id,
        [EnumeratorCancellation] CancellationToken cancellation
    )
    {
        ApiCall poll = Get(PathOf(id)) with { Limit = TimeSpan.FromSeconds(20), Patience = TimeSpan.MaxValue };
        JobStatus? last = null;
        for (int polls = 0; last is not { HasEnded: true }; polls++)
        {
            await Task.Delay(TimeSpan.FromMilliseconds(Math.Min(500, 25.0 * polls)), cancellation);
            JobStatus? before = last;
            try
            {
                last = await StatusAsync(poll, cancellation);
            }
            catch (OperationException gone) when (gone.Refusal == Refusal.NotFound && last is not null)
            {
                const string Cause = "someone deleted it, or the database lost it in a failover. Submit it again.";
                throw Refusal.NotFound.Because($"The {last.Noun} is gone: {Cause}", gone);
            }

            if (last != before)
            {
                yield return last;
            }
        }
    }

    public async Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation) =>
        (await GetAsync<ResultsDocument>($"{PathOf(id)}/results?per_repetition=true", cancellation)).ToResults();

    public Task<Topology> TopologyAsync(string id, CancellationToken cancellation) =>
        channel.ReadAsync<Topology>(Get($"{PathOf(id)}/topology") with { Limit = LongWork }, cancellation);

    public Task<Prediction> PredictionAsync(string id, CancellationToken cancellation) =>
        channel.ReadAsync<Prediction>(Get(LinksOf(id)) with { Limit = LongWork }, cancellation);

    public Task<IJobInput> InputAsync(JobStatus job, CancellationToken cancellation) =>
        job.InputAsync(hash =>
            channel.SendAsync(
                Get($"v1/uploads/{hash}/content") with { Limit = LongWork },
                (content, stop) => BlobFormat.ReadAsync(content, hash, (_, _) => { }, int.MaxValue, stop),
                cancellation
            )
        );

    public Task<JobStatus> ChangeAsync(string id, JobVerb verb, CancellationToken cancellation) =>
        StatusAsync(new ApiCall(HttpMethod.Post, $"{PathOf(id)}/{Words.Lower(verb)}"), cancellation);

    public Task DeleteAsync(string id, CancellationToken cancellation) =>
        channel.SendAsync(new ApiCall(HttpMethod.Delete, PathOf(id)), cancellation);

    public Task SaveBatchAsync(Batch batch, CancellationToken cancellation) =>
        channel.SendAsync(Post("v1/batches", batch), cancellation);

    public Task ChangeBatchAsync(string run, JobVerb verb, CancellationToken stop) =>
        channel.SendAsync(new(HttpMethod.Post, $"{PathOf(run)}/{Words.Lower(verb)}") { Limit = LongWork }, stop);

    public async Task<int> DeleteBatchAsync(string id, bool withJobs, CancellationToken cancellation)
    {
        string path = $"v1/batches/{Uri.EscapeDataString(id)}?with_sweeps={withJobs}";
        var delete = new ApiCall(HttpMethod.Delete, path) { Limit = LongWork };
        if (withJobs)
        {
            return (await channel.ReadAsync<DeletedDocument>(delete, cancellation)).SweepsDeleted;
        }

        await channel.SendAsync(delete, cancellation);
        return 0;
    }

    public Task<Pruned> PruneAsync(Retention retention, CancellationToken cancellation) =>
        channel.ReadAsync<Pruned>(Post("v1/batches/prune", retention) with { Limit = LongWork }, cancellation);

    public async Task<IReadOnlyList<Batch>> RunsAsync(string name, int most, CancellationToken cancellation)
    {
        string path = $"v1/batches?runs={Uri.EscapeDataString(name)}&last={most}";
        return (await GetAsync<BatchListDocument>(path, cancellation)).Batches;
    }

    public async Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation) =>
        (await GetAsync<BatchListDocument>($"v1/batches?last={newest}", cancellation)).Batches;

    public Task<ClusterView> ShowAsync(CancellationToken cancellation) =>
        GetAsync<ClusterView>("v1/cluster", cancellation);

    public async Task<IReadOnlyList<ShardView>> ShardsAsync(CancellationToken cancellation) =>
        (await GetAsync<ShardListDocument>("v1/cluster/shards", cancellation)).Shards;

    public Task LeaveAsync(string address, CancellationToken cancellation) =>
        channel.SendAsync(Post("v1/cluster/leave", new AddressDocument(address)), cancellation);

    public Task DownAsync(string address, CancellationToken cancellation) =>
        channel.SendAsync(Post("v1/cluster/down", new AddressDocument(address)), cancellation);

    public void Dispose() => channel.Dispose();

    private static string PathOf(string id) => $"v1/sweeps/{Names.Job(id)}";

    private static string LinksOf(string id) => $"v1/predictions/{Names.Job(id)}/links";

    private static ApiCall Get(string path) => new(HttpMethod.Get, path);

    private static ApiCall Post<T>(string path, T document) =>
        new(HttpMethod.Post, path, () => JsonContent.Create(document, options: DocumentJson.Default.Options));

    private Task<T> GetAsync<T>(string path, CancellationToken cancellation) =>
        channel.ReadAsync<T>(Get(path), cancellation);

    private async Task<JobStatus> StatusAsync(ApiCall call, CancellationToken cancellation) =>
        (await channel.ReadAsync<JobDocument>(call, cancellation)).ToStatus();

    private async Task UploadAsync(IHashed blob, CancellationToken cancellation)
    {
        HttpContent Body() => new Upload(blob) { Headers = { ContentType = new(Api.UploadRoutes.MediaType) } };
        var put = new ApiCall(HttpMethod.Put, $"v1/uploads/{blob.Hash}", Body) { Limit = LongWork };
        if (!(await GetAsync<UploadDocument>(put.Path, cancellation)).Stored)
        {
            await channel.SendAsync(put, cancellation);
        }
    }

    /// <summary>Streams a blob, and declares its length, so that a node can refuse too large a one unread.</summary>
    private sealed class Upload(IHashed blob) : HttpContent
    {
        protected override async Task SerializeToStreamAsync(Stream stream, TransportContext? context)
        {
            foreach (byte[] chunk in BlobFormat.Chunks(blob))
            {
                await stream.WriteAsync(chunk);
            }
        }

        protected override bool TryComputeLength(out long length) =>
            (length = BlobFormat.Chunks(blob).Sum(chunk => (long)chunk.Length)) > 0;
    }
}
