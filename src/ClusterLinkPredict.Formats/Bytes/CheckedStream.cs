using System.IO.Compression;
using System.IO.Hashing;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Every byte passes here: it holds the limit on size, heeds cancellation, and turns a damaged archive into a sentence.
/// </summary>
/// <param name="entry">The zip entry being read, whose checksum the framework leaves unchecked.</param>
internal sealed class CheckedStream(Stream inner, Input input, ZipArchiveEntry? entry = null) : ForwardStream
{
    public const string Damaged = "the archive is cut off or damaged. Download or copy it again.";

    private readonly Crc32? checksum = entry is null ? null : new();
    private long total;

    public static void CheckSize(long bytes, Input input)
    {
        if (bytes > input.Limits.UnpackedBytes)
        {
            long limit = input.Limits.UnpackedBytes;
            throw input.PastLimit("its unpacked size is past", limit, "bytes", "unpacked-size");
        }
    }

    public override int Read(Span<byte> buffer)
    {
        input.Context.Cancellation.ThrowIfCancellationRequested();
        int count;
        try
        {
            count = inner.Read(buffer);
        }
        catch (Exception exception)
            when (exception is InvalidDataException
                || (exception is IOException && inner is GZipStream or DeflateStream or ZLibStream)
                || (exception is not (InputException or OperationCanceledException) && inner is MemberReader)
            )
        {
            throw input.Fault(Damaged);
        }

        CheckSize(total += count, input);
        checksum?.Append(buffer[..count]);
        return count == 0 && !buffer.IsEmpty && checksum?.GetCurrentHashAsUInt32() != entry?.Crc32
            ? throw input.Fault(Damaged)
            : count;
    }
}
