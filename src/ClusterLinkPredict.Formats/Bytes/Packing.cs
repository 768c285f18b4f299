using System.IO.Compression;
using SharpCompress.Compressors.BZip2;
using SharpCompress.Compressors.Xz;
using Direction = SharpCompress.Compressors.CompressionMode;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>A way of compressing one file.</summary>
internal sealed record Packing(
    string Name,
    string Extension,
    Packing.Signature Begins,
    Func<PeekStream, Input, Stream> Open
)
{
    /// <summary>xz -9 uses a quarter of this.</summary>
    private const long MostXzDictionary = 256 << 20;

    public delegate bool Signature(ReadOnlySpan<byte> head);

    public static IReadOnlyList<Packing> All { get; } =
    [
        new("gzip", ".gz", head => head is [0x1F, 0x8B, ..], (bytes, _) => OpenGzip(bytes)),
        new(
            "bzip2",
            ".bz2",
            head => head is [(byte)'B', (byte)'Z', (byte)'h', >= (byte)'1' and <= (byte)'9', 0x31 or 0x17, ..],
            OpenBzip2
        ),
        new("xz", ".xz", head => head is [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..], OpenXz),
        new(
            "zstd",
            ".zst",
            head => head is [0x28, 0xB5, 0x2F, 0xFD, ..] or [>= 0x50 and <= 0x5F, 0x2A, 0x4D, 0x18, ..],
            OpenZstd
        ),
    ];

    public static Packing? Of(PeekStream bytes) => All.FirstOrDefault(packing => packing.Begins(bytes.Head));

    /// <summary>It throws where the file is cut off, since Directory.Build.props turns strict validation on.</summary>
    public static Stream OpenGzip(Stream bytes) => new GZipStream(bytes, CompressionMode.Decompress);

    private static MemberReader OpenBzip2(PeekStream bytes, Input input) =>
        new(bytes, packed =>
            BZip2Stream.Create(packed, Direction.Decompress, decompressConcatenated: false, leaveOpen: true)
        );

    private static MemberReader OpenZstd(PeekStream bytes, Input input) =>
        new(bytes, packed => new ZstdSharp.DecompressionStream(packed, checkEndOfStream: true, leaveOpen: true));

    private static MemberReader OpenXz(PeekStream bytes, Input input)
    {
        // The library allocates the dictionary that a block declares. The first block's header begins at byte 12, and
        // ends with the LZMA2 filter's id, the length 1, the dictionary's size, padding and a checksum.
        ReadOnlySpan<byte> block =
            bytes.Head.Length > 12 && 12 + (4 * bytes.Head[12]) <= bytes.Head.Length
                ? bytes.Head.Slice(12, 4 * bytes.Head[12])
                : [];
        long dictionary = block.TrimEnd((byte)0) is [.., 0x21, 1, <= 40 and var size]
            ? (2L | (size & 1L)) << ((size / 2) + 11)
            : 0;
        if (dictionary > MostXzDictionary)
        {
            throw input.Fault(
                $"the archive needs a dictionary past the limit of {MostXzDictionary >> 20} MiB. Unpack it first."
            );
        }

        input.Reserve(dictionary);
        return new(bytes, packed => new XZStream(packed));
    }
}
