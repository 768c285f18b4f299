using System.Net;
using System.Net.Http.Json;
using System.Runtime.CompilerServices;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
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

    private static DocumentJson Json => DocumentJson.Default;

    public async Task<JobStatus> SubmitAsync(Submission request, CancellationToken cancellation)
    {
        (IJobInput input, JobKind kind) = (request.Input, request.Input.Settings.Kind);
        var submission = new JsonObject
        {
            ["network_name"] = request.NetworkName,
            ["network_hash"] = input.Network.Hash,
            ["settings"] = RequestJson.Of(
                input.Settings.Fields.Where(setting => Request.OptionsOf(kind).Contains(setting.Option))
            ),
            ["partitions"] = request.Partitions,
            ["fresh"] = request.Fresh,
            ["arguments"] = request.Arguments is { } words
                ? new JsonArray([.. words.Select(word => (JsonNode)word)])
                : null,
        };
        for (bool first = true; ; first = false)
        {
            foreach (IHashed upload in input.Uploads)
            {
                await UploadAsync(upload.Hash, BlobFormat.Chunks(upload), cancellation);
            }

            try
            {
                return await StatusAsync(
                    Post($"v1/{Words.Lower(kind)}s", submission, Json.JsonObject) with
                    {
                        Limit = TimeSpan.FromMinutes(5),
                    },
                    cancellation
                );
            }
            catch (OperationException refused) when (refused.Refusal == Refusal.NotFound && first)
            {
                // Someone deleted the last sweep of this network, and with it the upload, between the two calls.
            }
        }
    }

    public async Task<IReadOnlyList<JobStatus>> ListAsync(JobFilter filter, CancellationToken cancellation)
    {
        IEnumerable<string> queries = filter
            .Ids?.Where(Names.IsSweep)
            .Distinct()
            .Chunk(IdsARequest)
            .Select(ids => $"ids={string.Join(',', ids)}")
            ?? (
                from kind in Enum.GetValues<JobKind>()
                where (filter.Kind ?? kind) == kind
                select $"last_ended={filter.LastEnded ?? int.MaxValue}&predictions={kind == JobKind.Prediction}"
            );
        List<JobDocument> sweeps = [];
        foreach (string query in queries)
        {
            sweeps.AddRange(
                (await channel.ReadAsync(Get($"v1/sweeps?{query}"), Json.SweepListDocument, cancellation)).Sweeps
            );
        }

        return [.. sweeps.OrderBy(sweep => sweep.SubmittedAt).Select(sweep => sweep.ToStatus())];
    }

    /// <summary>The route finds a batch too, which is no answer here.</summary>
    public async Task<JobStatus> StatusAsync(string id, CancellationToken cancellation) =>
        await channel.ReadAsync(Get(PathOf(id)), Json.JsonObject, cancellation) is var job
        && job.ContainsKey("settings")
            ? job.Deserialize(Json.JobDocument)!.ToStatus()
            : throw new OperationException(Refusal.NotFound, $"{id} is a batch.");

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
            if (await WatchedAsync(poll, wasThere: last is not null, cancellation) is var status && status != last)
            {
                yield return last = status;
            }
        }
    }

    public async Task<SweepResults> ResultsAsync(string id, CancellationToken cancellation) =>
        (
            await channel.ReadAsync(
                Get($"{PathOf(id)}/results?per_repetition=true"),
                Json.ResultsDocument,
                cancellation
            )
        ).ToResults();

    public Task<Topology> TopologyAsync(string id, CancellationToken cancellation) =>
        channel.ReadAsync(Get($"{PathOf(id)}/topology") with { Limit = LongWork }, Json.Topology, cancellation);

    public Task<Prediction> PredictionAsync(string id, CancellationToken cancellation) =>
        channel.ReadAsync(
            Get($"v1/predictions/{Names.Sweep(id)}/links") with
            {
                Limit = LongWork,
            },
            Json.Prediction,
            cancellation
        );

    public Task<JobStatus> ChangeAsync(string id, JobVerb verb, CancellationToken cancellation) =>
        StatusAsync(new ApiCall(HttpMethod.Post, $"{PathOf(id)}/{Words.Lower(verb)}"), cancellation);

    public Task DeleteAsync(string id, CancellationToken cancellation) =>
        channel.SendAsync(new ApiCall(HttpMethod.Delete, PathOf(id)), cancellation);

    public Task SaveBatchAsync(Batch batch, CancellationToken cancellation) =>
        channel.SendAsync(Post("v1/batches", batch, Json.Batch), cancellation);

    public Task DeleteBatchAsync(string id, CancellationToken cancellation) =>
        channel.SendAsync(new ApiCall(HttpMethod.Delete, $"v1/batches/{Uri.EscapeDataString(id)}"), cancellation);

    public async Task<IReadOnlyList<Batch>> ListBatchesAsync(int newest, CancellationToken cancellation) =>
        (await channel.ReadAsync(Get($"v1/batches?last={newest}"), Json.BatchListDocument, cancellation)).Batches;

    public Task<ClusterView> ShowAsync(CancellationToken cancellation) =>
        channel.ReadAsync(Get("v1/cluster"), Json.ClusterView, cancellation);

    public async Task<IReadOnlyList<ShardView>> ShardsAsync(CancellationToken cancellation) =>
        (await channel.ReadAsync(Get("v1/cluster/shards"), Json.ShardListDocument, cancellation)).Shards;

    public Task LeaveAsync(string address, CancellationToken cancellation) =>
        channel.SendAsync(Post("v1/cluster/leave", new(address), Json.AddressDocument), cancellation);

    public Task DownAsync(string address, CancellationToken cancellation) =>
        channel.SendAsync(Post("v1/cluster/down", new(address), Json.AddressDocument), cancellation);

    public void Dispose() => channel.Dispose();

    private static string PathOf(string id) => $"v1/sweeps/{Names.Sweep(id)}";

    private static ApiCall Get(string path) => new(HttpMethod.Get, path);

    private static ApiCall Post<T>(string path, T document, JsonTypeInfo<T> type) =>
        new(HttpMethod.Post, path, () => JsonContent.Create(document, type));

    private async Task<JobStatus> StatusAsync(ApiCall call, CancellationToken cancellation) =>
        (await channel.ReadAsync(call, Json.JobDocument, cancellation)).ToStatus();

    private async Task<JobStatus> WatchedAsync(ApiCall poll, bool wasThere, CancellationToken cancellation)
    {
        try
        {
            return await StatusAsync(poll, cancellation);
        }
        catch (OperationException gone) when (gone.Refusal == Refusal.NotFound && wasThere)
        {
            throw new OperationException(
                Refusal.NotFound,
                "The sweep is gone: someone deleted it, or the database lost it in a failover. Submit it again.",
                gone
            );
        }
    }

    private async Task UploadAsync(string hash, IEnumerable<byte[]> chunks, CancellationToken cancellation)
    {
        if (!(await channel.ReadAsync(Get($"v1/uploads/{hash}"), Json.UploadDocument, cancellation)).Stored)
        {
            await channel.SendAsync(
                new ApiCall(HttpMethod.Put, $"v1/uploads/{hash}", () => new Upload(chunks)) { Limit = LongWork },
                cancellation
            );
        }
    }

    /// <summary>
    /// Streams the chunks, and declares their length, so that a node can refuse too large an upload unread.
    /// </summary>
    private sealed class Upload : HttpContent
    {
        private readonly IEnumerable<byte[]> chunks;

        public Upload(IEnumerable<byte[]> chunks) =>
            (this.chunks, Headers.ContentType) = (chunks, new(Api.UploadRoutes.MediaType));

        protected override Task SerializeToStreamAsync(Stream stream, TransportContext? context) =>
            SerializeToStreamAsync(stream, context, default);

        protected override async Task SerializeToStreamAsync(
            Stream stream,
            TransportContext? context,
            CancellationToken cancellationToken
        )
        {
            foreach (byte[] chunk in chunks)
            {
                await stream.WriteAsync(chunk, cancellationToken);
            }
        }

        protected override bool TryComputeLength(out long length) =>
            (length = chunks.Sum(chunk => (long)chunk.Length)) > 0;
    }
}
