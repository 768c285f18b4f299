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

/// <summary>Makes requests of JSON, whose files are uploads, and submits them.</summary>
internal sealed class JobReader(ServedNode node, ReadLimits limits)
{
    private static readonly string[] Own = ["network_hash", "network_name", "arguments"];

    public static IEnumerable<JobOption> OptionsOf(JobKind kind) => Request.OptionsOf(kind).Concat(ReadingOptions.All);

    /// <summary>An option may stand at the top of the body, or within its settings.</summary>
    public async Task<JobDocument> SubmitAsync(JobKind kind, JsonObject body, CancellationToken cancellation)
    {
        List<string> notices = [];
        Submission submission = await ReadAsync(notices, cancellation, (json, context) =>
        {
            string hash = TextOf(body, "network_hash") ?? throw new InputException("The request has no network_hash.");
            Request request = Request.Of(kind, json.FileAt(hash)) with
            {
                NetworkName = TextOf(body, "network_name") ?? "network",
            };
            var fields = body.SelectMany(field =>
                field is { Key: "settings", Value: JsonObject inner } ? inner.AsEnumerable() : [field]
            );
            foreach (
                (string name, JsonNode? value) in fields.Where(field =>
                    !Own.Contains(field.Key) && field.Value is not null
                )
            )
            {
                JobOption option = OptionsOf(kind).FirstOrDefault(known => known.Field == name)
                    ?? throw new InputException(
                        $"A {Words.Lower(kind)} has no option {Reading.Quote(name)}. See /openapi.json."
                    );
                request = json.With(request, option, value);
            }

            return request.Read(context) with
            {
                Arguments = (body["arguments"] as JsonArray)?.Select(word => $"{word}").ToArray(),
            };
        });
        return JobDocument.Of(await node.Jobs.SubmitAsync(submission, cancellation)) with
        {
            Notices = [.. notices],
        };
    }

    /// <summary>The body has the keys of a batch file, with an upload's hash in place of each path.</summary>
    public Task<BatchStatus> SubmitBatchAsync(JsonObject body, CancellationToken cancellation) =>
        ReadAsync([], cancellation, (json, context) =>
        {
            var batch = BatchRequest.Of(body, "batch", json, context.Limits);
            return batch.Problems.IsEmpty
                ? new BatchSubmission(node.Jobs, context)
                    .SubmitAsync(batch, "POST /v1/batches", fresh: false)
                    .GetAwaiter()
                    .GetResult()
                : throw new InputException(string.Join(' ', batch.Problems));
        });

    private static string? TextOf(JsonObject body, string field) =>
        body[field] is not { } value ? null
        : value is JsonValue text && text.TryGetValue(out string? given) ? given
        : throw new InputException($"{field} takes a text.");

    /// <summary>Reading has a thread of its own, and so may wait for the store.</summary>
    private Task<T> ReadAsync<T>(
        List<string> notices,
        CancellationToken cancellation,
        Func<RequestJson, RequestContext, T> read
    )
    {
        IHashed Upload(string hash) => node.Uploads.GetAsync(Names.Upload(hash), cancellation).GetAwaiter().GetResult();

        InputFile FileAt(string hash) =>
            Upload(hash) switch
            {
                ByteBlob file => new InputFile($"upload {hash[..8]}", _ => file.Open()),
                Network network => InputFile.Stored(network),
                _ => throw IJobInput.OtherKind(hash),
            };

        return node.Uploads.ReadAsync(
            reserve =>
            {
                var files = new ReadContext
                {
                    Limits = limits,
                    Reserve = reserve,
                    Cancellation = cancellation,
                };
                return read(
                    new RequestJson(FileAt),
                    new RequestContext(files, node.Limits, notices.Add) { Stored = Upload }
                );
            },
            cancellation
        );
    }
}
