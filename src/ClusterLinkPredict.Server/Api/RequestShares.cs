using System.Runtime.ExceptionServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Api;

/// <summary>Gives each request its share of the node's memory and temporary files, until it is answered.</summary>
internal sealed class RequestShares(NodeMemory memory, ApiSettings settings)
{
    /// <summary>A reader's thread and buffers. They bound how many uploads can be under way.</summary>
    private const int ReaderBytes = 1 << 20;

    private long spooled;

    public async Task ServeAsync(HttpContext context, RequestDelegate next)
    {
        using MemoryShare share = memory.Open().Enter();
        await using var body = new WatchedBody(context, settings.StallTimeout);
        (context.Request.Body, context.Response.Body) = (body, body);
        try
        {
            await next(context);
        }
        catch (WatchedBody.StalledException stall) when (!context.Response.HasStarted)
        {
            context.Response.Headers.Connection = "close";
            await context.RefuseAsync(408, stall.Message);
        }
    }

    /// <summary>Parsing may take minutes, so it stays off the pool of threads that heartbeats use.</summary>
    /// <param name="body">What the location "-" reads.</param>
    public async Task<T> ReadAsync<T>(Func<ReadContext, T> read, Stream? body, CancellationToken cancellation)
    {
        (MemoryShare share, long own) = (MemoryShare.Current!, 0);
        OperationException? refusal = null;
        void Reserve(long bytes)
        {
            try
            {
                // A request's files may be read on several threads, and a share waits for one thing at a time.
                lock (share)
                {
                    share.TakeAsync(bytes, "Reading the upload", cancellation).GetAwaiter().GetResult();
                }
            }
            catch (OperationException refused)
            {
                refusal = refused;
                throw;
            }
        }

        void Spool(long bytes)
        {
            (long mine, long all) = (Interlocked.Add(ref own, bytes), Interlocked.Add(ref spooled, bytes));
            if (bytes > 0 && all > settings.MostSpooledBytes)
            {
                throw refusal = mine > settings.MostSpooledBytes ? PastSpool() : SpoolTaken();
            }
        }

        await share.TakeAsync(ReaderBytes, "Reading the upload", cancellation);
        var files = new ReadContext
        {
            Limits = settings.ReadLimits,
            StandardInput = body ?? Stream.Null,
            StandardInputName = "the upload",
            Reserve = Reserve,
            Spool = Spool,
            Cancellation = cancellation,
        };
        try
        {
            return await OwnThread.Run(() => read(files), cancellation);
        }
        catch (InputException) when ((refusal ?? (body as WatchedBody)?.Failure) is { } cause)
        {
            // A reader takes any exception within a library for a damaged file.
            ExceptionDispatchInfo.Throw(cause);
            throw;
        }
    }

    private static OperationException SpoolTaken() =>
        OperationException.Crowded("The node's room for temporary files is taken by other uploads.");

    private OperationException PastSpool() =>
        Refusal.TooLarge.Because(
            $"Reading the upload needs over {JobLimits.Mebibytes(settings.MostSpooledBytes)} of temporary files, "
                + "which is the node's limit (linkpredict.api.spool-size). Raise it, or let the command read the file "
                + "itself, with --cluster."
        );
}
