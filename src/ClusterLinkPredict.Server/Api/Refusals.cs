using System.Text.Json;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Api;

/// <summary>
/// Answers every failed request with a problem document. Only messages written for users go out; the rest goes to the
/// log.
/// </summary>
internal static partial class Refusals
{
    public static async Task CatchAsync(HttpContext context, RequestDelegate next, ILogger log)
    {
        try
        {
            await next(context);
            if (context.Response is { HasStarted: false, StatusCode: >= 400 and var status })
            {
                await context.RefuseAsync(status, Unrouted(status));
            }
        }
        catch (Exception) when (context.RequestAborted.IsCancellationRequested)
        {
            // The client has gone, and there is no one to tell.
        }
        catch (Exception exception) when (!context.Response.HasStarted)
        {
            ProblemDocument problem = ProblemOf(exception);
            if (problem.Status == 500)
            {
                RequestFailed(log, exception, context.GetEndpoint()?.DisplayName);
            }

            if (exception is OperationException { PassesSoon: true })
            {
                context.Response.Headers.RetryAfter = "2";
            }

            await context.RefuseAsync(problem.Status, problem.Detail);
        }
    }

    private static ProblemDocument ProblemOf(Exception exception) =>
        exception switch
        {
            InputException => new(400, Names.AsFields(exception.Message)),
            OperationException refused => ProblemDocument.Of(refused),
            JsonException json => new(
                400,
                "The request's JSON is malformed, "
                    + $"or has a missing, unknown or wrong field, at {json.Path ?? "$"}. See /openapi.json."
            ),
            // The parser meets half of a surrogate pair only when the text is asked for, and marks its exception so.
            InvalidOperationException { Source: "System.Text.Json.Rethrowable" } => ProblemOf(new JsonException()),
            BadHttpRequestException { InnerException: JsonException json } => ProblemOf(json),
            BadHttpRequestException bad => new(bad.StatusCode, Unrouted(bad.StatusCode)),
            OperationCanceledException or TimeoutException or ObjectDisposedException => new(
                503,
                "The node is stopping, or the cluster did not answer in time. Try again."
            ),
            OutOfMemoryException => new(503, "The node ran out of memory for this request. Try again shortly."),
            _ => new(500, "The node met a fault of its own. Its log has the cause."),
        };

    private static string Unrouted(int status) =>
        status switch
        {
            404 => "There is no such route. See /openapi.json.",
            405 => "This route does not take that method. See /openapi.json.",
            408 => "The request arrived too slowly. Try again.",
            413 => $"The request is past the limit of {ApiHost.MostRequestBytes >> 20} MiB on all but uploads.",
            415 => "That is the wrong content type. Send application/json, or application/octet-stream for an upload.",
            _ => "The request is malformed. See /openapi.json.",
        };

    [LoggerMessage(Level = LogLevel.Error, Message = "A request to {Route} failed.")]
    private static partial void RequestFailed(ILogger log, Exception exception, string? route);
}
