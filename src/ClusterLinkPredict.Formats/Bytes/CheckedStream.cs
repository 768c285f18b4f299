using System.IO.Compression;
using System.IO.Hashing;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Every byte passes here: it holds the limit on size, heeds cancellation, and turns a damaged archive into a sentence.
/// </summary>
/// <param name="entry">The zip entry being read, whose checksum the framework leaves unchecked.</param>
internal sealed class CheckedStream(Stream inner, Reading reading, ZipArchiveEntry? entry = null) : ForwardStream
{
    public const string Damaged = "the archive is cut off or damaged. Download or copy it again.";

    private readonly Crc32? checksum = entry is null ? null : new();
    private long total;

    public static void CheckSize(long bytes, Reading reading)
    {
        if (bytes > reading.Limits.UnpackedBytes)
        {
            long limit = reading.Limits.UnpackedBytes;
            throw reading.PastLimit("its unpacked size is past", limit, "bytes", "unpacked-size");
        }
    }

    public override int Read(Span<byte> buffer)
    {
        reading.Context.Cancellation.ThrowIfCancellationRequested();
        int count;
        try
        {
            count = inner.Read(buffer);
        }
        catch (Exception exception)
            when (exception is InvalidDataException
                || (exception is IOException && inner is GZipStream or DeflateStream or ZLibStream)
            )
        {
            throw reading.Fault(Damaged);
        }

        CheckSize(total += count, reading);
        checksum?.Append(buffer[..count]);
        return count == 0 && !buffer.IsEmpty && checksum?.GetCurrentHashAsUInt32() != entry?.Crc32
            ? throw reading.Fault(Damaged)
            : count;
    }
}
