using System.Collections;
using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// A stored answer's links, which are unpacked a block at a time as they are read. They take a tenth of the memory of
/// the links themselves, and a coordinator passes them from a worker to the journal without unpacking any.
/// </summary>
internal sealed class PackedLinks(IReadOnlyList<ByteString> blocks, int count) : IReadOnlyList<PredictedLink>
{
    private const int BlockLength = 1024;

    private Tuple<int, PredictedLink[]>? latest;

    public int Count => count;

    public long Bytes => blocks.Sum(block => (long)block.Length);

    private IReadOnlyList<ByteString> Blocks => blocks;

    public PredictedLink this[int index]
    {
        get
        {
            (int number, int place) = Math.DivRem(index, BlockLength);
            var block = latest is { } kept && kept.Item1 == number ? kept : new(number, Unpack(blocks[number]));
            return (latest = block).Item2[place];
        }
    }

    public static IEnumerable<ByteString> BlocksOf(IReadOnlyList<PredictedLink> links) =>
        (links as PackedLinks)?.Blocks
        ?? links.Chunk(BlockLength).Select(block => PackedJson.Of(block, PredictionJson.Default.PredictedLinkArray));

    public IEnumerator<PredictedLink> GetEnumerator() => blocks.SelectMany(Unpack).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private static PredictedLink[] Unpack(ByteString block) =>
        PackedJson.Read(block, PredictionJson.Default.PredictedLinkArray);
}

/// <summary>JSON in gzip.</summary>
internal static class PackedJson
{
    public static ByteString Of<T>(T value, JsonTypeInfo<T> type)
    {
        using var bytes = new MemoryStream();
        using (var packer = new GZipStream(bytes, CompressionLevel.Fastest))
        {
            JsonSerializer.Serialize(packer, value, type);
        }

        return UnsafeByteOperations.UnsafeWrap(bytes.ToArray());
    }

    public static T Read<T>(ByteString bytes, JsonTypeInfo<T> type)
    {
        using var json = new GZipStream(new MemoryStream(bytes.ToByteArray()), CompressionMode.Decompress);
        return JsonSerializer.Deserialize(json, type)!;
    }
}
