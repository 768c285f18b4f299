using System.IO.Pipelines;
using ClusterLinkPredict.Engine.Operations;
using Microsoft.AspNetCore.Http;

namespace ClusterLinkPredict.Server.Api;

/// <summary>
/// A request's body and its answer's, which are ended when they stall. Kestrel's own limits are averages over a whole
/// body, so one that began quickly could keep its memory for hours.
/// </summary>
internal sealed class WatchedBody(HttpContext context, TimeSpan patience) : Stream
{
    private const int Piece = 1 << 16;

    /// <summary>A byte of a request's JSON takes about this many, once it is parsed.</summary>
    private const int JsonCopies = 16;

    private readonly PipeReader request = context.Request.BodyReader;
    private readonly Stream answer = context.Response.Body;
    private readonly MemoryShare? json = context.Request.HasJsonContentType() ? MemoryShare.Current : null;
    private long arrived;

    /// <summary>Why the request's body broke off. A reader takes that for a damaged file.</summary>
    public Exception? Failure { get; private set; }

    public override bool CanRead => true;

    public override bool CanWrite => true;

    public override bool CanSeek => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override async ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default)
    {
        try
        {
            ReadResult read;
            using (After(patience, request.CancelPendingRead))
            {
                read = await request.ReadAsync(cancellationToken);
            }

            int count = (int)Math.Min(buffer.Length, read.Buffer.Length);
            System.Buffers.BuffersExtensions.CopyTo(read.Buffer.Slice(0, count), buffer.Span);
            request.AdvanceTo(read.Buffer.GetPosition(count));
            arrived += count;
            await (json?.TakeAsync(JsonCopies * count, "Reading the request", cancellationToken) ?? Task.CompletedTask);
            return read.IsCanceled ? throw Stalled() : count;
        }
        catch (Exception failure)
        {
            Failure ??= failure;
            throw;
        }
    }

    /// <summary>A file's reader has a thread of its own, and so may wait.</summary>
    public override int Read(byte[] buffer, int offset, int count) =>
        ReadAsync(buffer, offset, count, CancellationToken.None).GetAwaiter().GetResult();

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        ReadAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override async ValueTask WriteAsync(
        ReadOnlyMemory<byte> buffer,
        CancellationToken cancellationToken = default
    )
    {
        for (; !buffer.IsEmpty; buffer = buffer[Math.Min(Piece, buffer.Length)..])
        {
            using (After(patience, context.Abort))
            {
                await answer.WriteAsync(buffer[..Math.Min(Piece, buffer.Length)], cancellationToken);
            }

            // Kestrel discards what is written for a client that has gone, and a quick one never makes it wait.
            context.RequestAborted.ThrowIfCancellationRequested();
            await Task.Yield();
        }
    }

    public override Task WriteAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        WriteAsync(buffer.AsMemory(offset, count), cancellationToken).AsTask();

    public override Task FlushAsync(CancellationToken cancellationToken) => answer.FlushAsync(cancellationToken);

    public override void Flush() => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static Timer After(TimeSpan time, Action act) => new(_ => act(), null, time, Timeout.InfiniteTimeSpan);

    private StalledException Stalled() =>
        new(
            $"The upload stalled: after {arrived:N0} bytes, nothing more came for {patience.TotalSeconds:0.#} s "
                + "(linkpredict.api.stall-timeout). Send it again."
        );

    internal sealed class StalledException(string message) : Exception(message);
}
