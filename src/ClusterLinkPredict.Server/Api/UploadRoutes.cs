using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

/// <summary>A node never opens a path or URL that a client names, so every file comes by one of these routes.</summary>
internal sealed class UploadRoutes(RequestShares shares, ApiSettings settings)
{
    public const string MediaType = "application/octet-stream";

    /// <summary>A file's buffer doubles, and is then copied.</summary>
    private const int FileCopies = 3;

    public void Map(RouteGroupBuilder routes)
    {
        routes
            .MapGet("uploads/{hash}", async (IUploadOperations uploads, string hash, CancellationToken c) =>
                new UploadDocument(await uploads.HasAsync(Names.Upload(hash), c))
            )
            .Described("getUpload", "Tells whether the cluster already has an upload from this user.");
        routes
            .MapGet("uploads/{hash}/content", ContentAsync)
            .Produces<Stream>(contentType: MediaType)
            .Described("getUploadContent", "Gives an upload back to whoever sent it, as the command would put it.");

        routes = routes.MapGroup("").AddEndpointFilter(WithinLimitAsync);
        routes
            .MapPost("networks", StoreNetworkAsync)
            .Accepts<Stream>(MediaType)
            .TakesQuery(OfNetwork)
            .Described("postNetwork", "Reads a network from any file that the command reads, and stores it.");
        routes
            .MapPost("files", StoreFileAsync)
            .Accepts<Stream>(MediaType)
            .Described("postFile", "Stores any file as it is, for a request to name by its hash.");
        routes
            .MapPut("uploads/{hash}", (IUploadOperations uploads, string hash, HttpRequest put, CancellationToken c) =>
                uploads.StoreAsync(Names.Upload(hash), put.Body, c).NoContent()
            )
            .Accepts<Stream>(MediaType)
            .Described("putUpload", "Stores what the command has read, if the bytes are whole and have this hash.");
    }

    /// <summary>With fill, a network may have blank weights, for a prediction to fill.</summary>
    private static JobOption[] OfNetwork => [.. ReadingOptions.All, JobOptions.Fill];

    /// <summary>A name may have underscores, as in JSON, and one with no value is a switch that is on.</summary>
    private static ReadOptions OptionsOf(IQueryCollection query)
    {
        string[] keys = [.. OfNetwork.Select(option => option.Key)];
        var given = query.SelectMany(each => each.Value, (each, value) => (Key: each.Key.Replace('_', '-'), value));
        Dictionary<string, string> values = [];
        foreach ((string key, string? value) in given)
        {
            if (!keys.Contains(key))
            {
                string all = string.Join(", ", keys);
                throw new InputException($"{Input.Quote(key)} is not a reading option. They are {all}.");
            }

            if (!values.TryAdd(key, string.IsNullOrEmpty(value) ? "true" : value))
            {
                throw new InputException($"The option {key} is given twice. Give it once.");
            }
        }

        return ReadOptions.Parse(values.GetValueOrDefault);
    }

    /// <summary>Reads the body as the command reads standard input, with the query as its reading options.</summary>
    private async Task<UploadedNetworkDocument> StoreNetworkAsync(
        IUploadOperations uploads,
        HttpRequest request,
        CancellationToken cancellation
    )
    {
        ReadOptions options = OptionsOf(request.Query);

        // Hashing a large network takes long, so the answer is made on the reader's thread too.
        (Network, ByteBlob?, UploadedNetworkDocument) Read(ReadContext files)
        {
            LoadedNetwork loaded = NetworkFile.Read("-", options, files);
            return (loaded.Network, TrimmedNetwork.Of(loaded), UploadedNetworkDocument.Of(loaded));
        }

        try
        {
            var (network, trimmed, answer) = await shares.ReadAsync(Read, request.Body, cancellation);
            await uploads.StoreAsync(network, cancellation);
            if (trimmed is not null)
            {
                await uploads.StoreAsync(trimmed, cancellation);
            }

            return answer with { Hash = trimmed?.Hash ?? answer.Hash };
        }
        catch (InputException fault)
        {
            string sentence = char.ToUpperInvariant(fault.Message[0]) + fault.Message[1..];
            throw Input.IsPastLimit(fault)
                ? Refusal.TooLarge.Because(sentence)
                : new InputException(sentence, fault);
        }
    }

    private async Task<UploadedFileDocument> StoreFileAsync(
        IUploadOperations uploads,
        HttpRequest request,
        CancellationToken cancellation
    )
    {
        uploads.Memory.Require(FileCopies * (request.ContentLength ?? 0), "Reading the upload");
        ByteBlob Read(ReadContext files)
        {
            using var bytes = new MemoryStream();
            var block = new byte[1 << 16];
            for (int count; (count = request.Body.Read(block)) > 0; bytes.Write(block, 0, count))
            {
                files.Reserve!(FileCopies * count);
            }

            return new ByteBlob(bytes.ToArray());
        }

        ByteBlob file = await shares.ReadAsync(Read, request.Body, cancellation);
        await uploads.StoreAsync(file, cancellation);
        return new UploadedFileDocument(file.Hash, file.Bytes);
    }

    private static async Task<IResult> ContentAsync(IUploadOperations uploads, string hash, CancellationToken stop)
    {
        IHashed upload = await uploads.GetAsync(Names.Upload(hash), stop);
        async Task WriteAsync(Stream body)
        {
            foreach (byte[] chunk in BlobFormat.Chunks(upload))
            {
                await body.WriteAsync(chunk, stop);
            }
        }

        return Results.Stream(WriteAsync, MediaType);
    }

    private async ValueTask<object?> WithinLimitAsync(EndpointFilterInvocationContext call, EndpointFilterDelegate next)
    {
        (HttpContext context, long mostBytes) = (call.HttpContext, settings.MostUploadBytes);
        var tooLarge = Refusal.TooLarge.Because(
            $"The upload is past the node's limit of {mostBytes:N0} bytes (linkpredict.api.upload-size). "
                + "Raise it, or use a smaller network."
        );
        context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
        if (context.Request.ContentLength > mostBytes)
        {
            throw tooLarge;
        }

        try
        {
            return await next(call);
        }
        catch (Exception exception) when (exception.GetBaseException() is BadHttpRequestException { StatusCode: 413 })
        {
            throw tooLarge;
        }
    }
}
