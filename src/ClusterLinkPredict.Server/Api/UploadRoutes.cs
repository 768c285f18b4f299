using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

/// <summary>
/// Networks and test links come as bytes under their hash. A node never opens a path or URL that a client names.
/// </summary>
internal static class UploadRoutes
{
    public const string MediaType = "application/octet-stream";

    /// <summary>Each is held in memory while it is checked; the others wait their turn.</summary>
    private const int MostAtOnce = 2;

    public static void Map(RouteGroupBuilder routes, IUploadOperations uploads, long mostBytes)
    {
        var turns = new SemaphoreSlim(MostAtOnce);
        routes
            .MapGet("{hash}", async (string hash, CancellationToken c) =>
                new UploadDocument(await uploads.HasAsync(Names.Upload(hash), c))
            )
            .Described("getUpload", "Tells whether the cluster already has a network or test links.");
        routes
            .MapPut("{hash}", (string hash, HttpContext context) => StoreAsync(Names.Upload(hash), context).NoContent())
            .Accepts<byte[]>(MediaType)
            .Described("putUpload", "Stores a network or test links, if the bytes are whole and have this hash.");

        async Task StoreAsync(string hash, HttpContext context)
        {
            var tooLarge = new OperationException(
                Refusal.TooLarge,
                $"The upload is past the node's limit of {mostBytes:N0} bytes (linkpredict.api.upload-size). "
                    + $"Raise it, or use a smaller network."
            );
            context.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = mostBytes;
            _ = context.Request.ContentLength > mostBytes ? throw tooLarge : 0;
            await turns.WaitAsync(context.RequestAborted);
            try
            {
                await uploads.StoreAsync(hash, context.Request.Body, context.RequestAborted);
            }
            catch (Exception exception)
                when (exception.GetBaseException() is BadHttpRequestException { StatusCode: 413 })
            {
                throw tooLarge;
            }
            finally
            {
                turns.Release();
            }
        }
    }
}
