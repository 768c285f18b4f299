using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Http.HttpResults;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

/// <summary>
/// A network comes as any file that the command reads, or, like test links, as stored bytes under their hash. A node
/// never opens a path or URL that a client names.
/// </summary>
internal static class UploadRoutes
{
    public const string MediaType = "application/octet-stream";

    /// <summary>Each is held in memory while it is checked; the others wait their turn.</summary>
    private const int MostAtOnce = 2;

    public static void Map(IEndpointRouteBuilder app, IUploadOperations uploads, ApiSettings settings)
    {
        var turns = new SemaphoreSlim(MostAtOnce);
        RouteGroupBuilder routes = app.MapGroup("/v1").WithTags("Uploads");
        routes
            .MapPost("networks", (HttpRequest request) =>
                InTurnAsync(request.HttpContext, () => NetworkUpload.StoreAsync(request, uploads, settings.ReadLimits))
            )
            .Accepts<byte[]>(MediaType)
            .Described("postNetwork", "Reads a network from any file that the command reads, and stores it.")
            .AddOpenApiOperationTransformer(NetworkUpload.DescribeOptions);
        routes
            .MapPost("files", (HttpRequest request) =>
                InTurnAsync(request.HttpContext, () => NetworkUpload.StoreFileAsync(request, uploads))
            )
            .Accepts<byte[]>(MediaType)
            .Described(
                "postFile",
                "Stores any file as it is, for a request to name by its hash: pairs, scores or a later release."
            );
        routes
            .MapGet("uploads/{hash}", async (string hash, CancellationToken c) =>
                new UploadDocument(await uploads.HasAsync(Names.Upload(hash), c))
            )
            .Described("getUpload", "Tells whether the cluster already has a network or test links.");
        routes
            .MapPut("uploads/{hash}", (string hash, HttpContext context) => StoreAsync(Names.Upload(hash), context))
            .Accepts<byte[]>(MediaType)
            .Described("putUpload", "Stores a network or test links, if the bytes are whole and have this hash.");

        Task<NoContent> StoreAsync(string hash, HttpContext context) =>
            InTurnAsync(context, () =>
                uploads.StoreAsync(hash, context.Request.Body, context.RequestAborted).NoContent()
            );

        async Task<T> InTurnAsync<T>(HttpContext context, Func<Task<T>> store)
        {
            long mostBytes = settings.MostUploadBytes;
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
            if (context.Request.ContentLength > mostBytes)
            {
                throw TooLarge(mostBytes);
            }

            await turns.WaitAsync(context.RequestAborted);
            try
            {
                return await store();
            }
            catch (Exception exception)
                when (exception.GetBaseException() is BadHttpRequestException { StatusCode: 413 })
            {
                throw TooLarge(mostBytes);
            }
            finally
            {
                turns.Release();
            }
        }
    }

    private static OperationException TooLarge(long mostBytes) =>
        new(
            Refusal.TooLarge,
            $"The upload is past the node's limit of {mostBytes:N0} bytes (linkpredict.api.upload-size). "
                + "Raise it, or use a smaller network."
        );
}
