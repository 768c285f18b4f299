using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Server.Documents;

namespace ClusterLinkPredict.Server.Api;

/// <summary>Makes requests of JSON, whose files are one user's uploads, and submits them as that user's.</summary>
internal sealed class JobReader(IJobOperations jobs, IUploadOperations uploads, RequestShares shares, JobLimits limits)
{
    private static readonly JobOption[] Own =
    [
        new("network-hash", OptionKind.File, Help: "What /v1/networks or /v1/files gave for the network."),
        new("network-name", OptionKind.Text, Help: "What results call the network."),
        new("arguments", OptionKind.List, Help: "The network's path and reading flags, for a report's commands."),
    ];

    public static JobOption[] FieldsOf(JobKind kind) => [.. Own, .. Request.OptionsOf(kind), .. ReadingOptions.All];

    public async Task<JobDocument> SubmitAsync(JobKind kind, JsonObject body, CancellationToken cancellation)
    {
        List<string> notices = [];
        Submission read = await ReadAsync((json, files) => Of(kind, body, json).Read(files), notices.Add, cancellation);
        string[]? arguments = (body["arguments"] as JsonArray)?.Select(word => $"{word}").ToArray();
        JobStatus job = await jobs.SubmitAsync(read with { Arguments = arguments ?? read.Arguments }, cancellation);
        return JobDocument.Of(job) with { Notices = [.. notices.Select(Names.AsFields)] };
    }

    /// <summary>The body has the keys of a batch file, with an upload's hash in place of each path.</summary>
    public async Task<BatchStatus> SubmitBatchAsync(JsonObject body, CancellationToken stop)
    {
        var record = new RunRecord(jobs, "POST /v1/batches");
        BatchStatus Submit(RequestJson json, RequestContext context)
        {
            var batch = new BatchRequest(body, "batch", json, limits);
            return batch.Problems.IsEmpty
                ? new BatchSubmission(jobs, context).SubmitAsync(batch, record, fresh: false).GetAwaiter().GetResult()
                : throw new InputException(string.Join(' ', batch.Problems));
        }

        try
        {
            return await ReadAsync(Submit, notice: _ => { }, stop);
        }
        catch (Exception failure) when (failure is InputException or OperationException { Refusal: Refusal.NotFound })
        {
            await record.FailAsync($"{body["name"] ?? "batch"}", failure.Message);
            throw;
        }
    }

    /// <summary>An option may stand at the top of the body, or within its settings.</summary>
    private static Request Of(JobKind kind, JsonObject body, RequestJson json)
    {
        JsonNode hash = body["network_hash"] ?? throw new InputException("The request has no network_hash.");
        string name = TextOf(body, "network_name") ?? "network";
        InputFile network =
            hash is JsonArray ? json.FileOf(Own[0], hash) : json.FileAt(TextOf(body, "network_hash")!);
        Request request = Request.Of(kind, network) with { NetworkName = name };
        var fields = body.SelectMany(field =>
            field is { Key: "settings", Value: JsonObject inner } ? inner.AsEnumerable() : [field]
        );
        foreach ((string field, JsonNode? value) in fields.Where(field => field.Value is not null))
        {
            JobOption option = Array.Find(FieldsOf(kind), known => known.Field == field)
                ?? throw new InputException($"There is no option {Input.Quote(field)} here. See /openapi.json.");
            request = Own.Contains(option) ? request : json.With(request, option, value);
        }

        return request;
    }

    private static string? TextOf(JsonObject body, string field) =>
        body[field] is not { } value ? null
        : value is JsonValue text && text.TryGetValue(out string? given) ? given
        : throw new InputException($"{field} takes a text.");

    /// <summary>Reading has a thread of its own, and so may wait for the store.</summary>
    private Task<T> ReadAsync<T>(Func<RequestJson, RequestContext, T> read, Action<string> notice, CancellationToken c)
    {
        IHashed Upload(string hash) => uploads.GetAsync(Names.Upload(hash), c).GetAwaiter().GetResult();

        InputFile FileAt(string hash) =>
            Upload(hash) switch
            {
                ByteBlob blob when TrimmedNetwork.Is(blob) => TrimmedNetwork.Open(blob, Upload),
                ByteBlob file => new InputFile($"upload {hash[..8]}", file.Open),
                Network network => InputFile.Stored(network),
                _ => throw IJobInput.OtherKind(hash),
            };

        T Read(ReadContext files) =>
            read(new RequestJson(FileAt), new RequestContext(files, limits, notice) { Stored = Upload });

        return shares.ReadAsync(Read, body: null, c);
    }
}
