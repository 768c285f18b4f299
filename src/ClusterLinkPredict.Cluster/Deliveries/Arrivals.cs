using System.Buffers;
using ClusterLinkPredict.Cluster.Wire;

namespace ClusterLinkPredict.Cluster.Deliveries;

/// <summary>Puts together the chunks of each <see cref="Delivery"/> to one coordinator.</summary>
internal sealed class Arrivals
{
    /// <summary>Several attempts at a partition may be arriving. The first that is whole ends them all.</summary>
    private readonly Dictionary<PartitionKey, Dictionary<string, ArrayBufferWriter<byte>>> arriving = [];

    /// <param name="isWanted">False where the coordinator has the partition's result already.</param>
    /// <param name="take">Gets the result, if this chunk completes it.</param>
    public Receipt Receive(Chunk chunk, bool isWanted, Action<ReadOnlySpan<byte>> take) =>
        new() { Delivery = chunk.Delivery, Next = isWanted ? Append(chunk, take) : chunk.Total };

    private int Append(Chunk chunk, Action<ReadOnlySpan<byte>> take)
    {
        var key = PartitionKey.Of(chunk.Lease);
        arriving.TryAdd(key, []);
        arriving[key].TryAdd(chunk.Delivery, new ArrayBufferWriter<byte>());
        ArrayBufferWriter<byte> bytes = arriving[key][chunk.Delivery];
        bytes.Write(chunk.Offset == bytes.WrittenCount ? chunk.Data.Span : []);
        if (bytes.WrittenCount == chunk.Total)
        {
            arriving.Remove(key);
            take(bytes.WrittenSpan);
        }

        return bytes.WrittenCount;
    }
}
