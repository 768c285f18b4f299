using System.IO.Compression;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Inflates gzip, and notices when it is cut off, which <see cref="GZipStream"/> takes for a plain end unless a
/// process-wide switch was set before its first use. A small member of our own follows the file's: it inflates only if
/// they ended properly.
/// </summary>
internal sealed class GzipReader : ForwardStream
{
    private static readonly byte[] Proof = [.. "The file's last member was whole."u8],
        PackedProof = Pack(Proof);

    private readonly Followed packed;
    private readonly GZipStream inflated;
    private bool ended;

    public GzipReader(Stream file)
    {
        packed = new Followed(file);
        inflated = new GZipStream(packed, CompressionMode.Decompress);
    }

    /// <exception cref="InvalidDataException">The file is cut off or damaged.</exception>
    public override int Read(Span<byte> buffer)
    {
        int count = ended ? 0 : inflated.Read(buffer);
        if (ended || count > 0 || buffer.IsEmpty)
        {
            return count;
        }

        // Where inflating stopped short of the file's end, a whole member was followed by padding.
        ended = true;
        if (packed.AtEnd)
        {
            packed.Follow(PackedProof);
            var proof = new byte[Proof.Length];
            if (
                inflated.ReadAtLeast(proof, proof.Length, throwOnEndOfStream: false) < proof.Length
                || !proof.AsSpan().SequenceEqual(Proof)
            )
            {
                throw new InvalidDataException("The gzip file is cut off.");
            }
        }

        return 0;
    }

    protected override void Dispose(bool disposing)
    {
        inflated.Dispose();
        packed.Dispose();
        base.Dispose(disposing);
    }

    private static byte[] Pack(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    private sealed class Followed(Stream file) : ForwardStream
    {
        private ReadOnlyMemory<byte> following;

        public bool AtEnd { get; private set; }

        public void Follow(byte[] bytes) => following = bytes;

        public override int Read(Span<byte> buffer)
        {
            int count = AtEnd ? Drain(ref following, buffer) : file.Read(buffer);
            AtEnd |= count == 0 && !buffer.IsEmpty;
            return count;
        }
    }
}
