using System.Runtime.ExceptionServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace ClusterLinkPredict.Server.Api;

/// <summary>
/// Reads a request's body as the command reads standard input, with the query as its reading options.
/// </summary>
internal static class NetworkUpload
{
    public static async Task<UploadedNetworkDocument> StoreAsync(
        HttpRequest request,
        IUploadOperations uploads,
        ReadLimits limits
    )
    {
        ReadOptions options = OptionsOf(request.Query);
        CancellationToken cancellation = request.HttpContext.RequestAborted;
        using var body = new BlockingBody(request.Body, cancellation);
        var context = new ReadContext
        {
            Limits = limits,
            StandardInput = body,
            StandardInputName = "the upload",
            Cancellation = cancellation,
        };
        LoadedNetwork loaded;
        try
        {
            loaded = await uploads.ReadAsync(
                reserve => Hashed(NetworkFile.Read("-", options, context with { Reserve = reserve })),
                cancellation
            );
        }
        catch (InputException fault)
        {
            // A reader takes a request that broke off for a damaged file.
            body.Failure?.Throw();
            string sentence = char.ToUpperInvariant(fault.Message[0]) + fault.Message[1..];
            throw Reading.IsPastLimit(fault)
                ? new OperationException(Refusal.TooLarge, sentence)
                : new InputException(sentence, fault);
        }

        await uploads.StoreAsync(loaded.Network, cancellation);
        return new UploadedNetworkDocument(
            loaded.Network.Hash,
            loaded.Network.NodeCount,
            loaded.Network.LinkCount,
            loaded.Network.IsTwoSided,
            loaded.SelfLoopsDropped,
            loaded.DuplicatesMerged,
            loaded.Notice
        );
    }

    /// <summary>Stores a file's bytes as they are, for a request to read.</summary>
    public static async Task<UploadedFileDocument> StoreFileAsync(HttpRequest request, IUploadOperations uploads)
    {
        CancellationToken cancellation = request.HttpContext.RequestAborted;
        ByteBlob file = await uploads.ReadAsync(
            reserve =>
            {
                using var body = new BlockingBody(request.Body, cancellation);
                using var bytes = new MemoryStream();
                var block = new byte[1 << 16];
                for (int count; (count = body.Read(block)) > 0; bytes.Write(block, 0, count))
                {
                    // The stream's buffer doubles, and is then copied.
                    reserve(3L * count);
                }

                return new ByteBlob(bytes.ToArray());
            },
            cancellation
        );
        await uploads.StoreAsync(file, cancellation);
        return new UploadedFileDocument(file.Hash, file.Bytes);
    }

    public static Task DescribeOptions(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellation
    )
    {
        operation.Parameters =
        [
            .. ReadingOptions.All.Select(option => new OpenApiParameter
            {
                Name = option.Key,
                In = ParameterLocation.Query,
                Description = option.Help,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            }),
        ];
        return Task.CompletedTask;
    }

    /// <summary>Hashing a large network takes long, so that is done on the reader's thread too.</summary>
    private static LoadedNetwork Hashed(LoadedNetwork loaded)
    {
        _ = loaded.Network.Hash;
        return loaded;
    }

    /// <summary>A name may have underscores, as in JSON, and one with no value is a switch that is on.</summary>
    private static ReadOptions OptionsOf(IQueryCollection query)
    {
        string[] keys = [.. ReadingOptions.All.Select(option => option.Key)];
        Dictionary<string, string> given = [];
        foreach (
            (string name, string?[] values) in query.Select(parameter => (parameter.Key, parameter.Value.ToArray()))
        )
        {
            string key = name.Replace('_', '-');
            if (!keys.Contains(key))
            {
                throw new InputException(
                    $"{Reading.Quote(name)} is not a reading option. They are {string.Join(", ", keys)}."
                );
            }

            if (values is not [var value] || !given.TryAdd(key, string.IsNullOrEmpty(value) ? "true" : value))
            {
                throw new InputException($"The option {key} is given twice. Give it once.");
            }
        }

        return ReadOptions.Parse(given.GetValueOrDefault);
    }

    /// <summary>The body for a reader that has a thread of its own, and so may wait for it.</summary>
    private sealed class BlockingBody(Stream body, CancellationToken cancellation) : ForwardStream
    {
        private readonly byte[] block = new byte[1 << 16];
        private ReadOnlyMemory<byte> pending;

        public ExceptionDispatchInfo? Failure { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            try
            {
                if (pending.IsEmpty)
                {
                    pending = block.AsMemory(0, body.ReadAsync(block, cancellation).AsTask().GetAwaiter().GetResult());
                }
            }
            catch (IOException exception)
            {
                Failure = ExceptionDispatchInfo.Capture(exception);
                throw;
            }

            return Drain(ref pending, buffer);
        }
    }
}
