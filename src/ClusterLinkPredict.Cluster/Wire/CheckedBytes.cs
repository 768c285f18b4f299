using System.Security.Cryptography;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// Events and batches as the store holds them: in parts, each followed by its SHA-256. An event has its results in a
/// second part, so that a job's status is read and checked from its start alone. What is damaged reads as null.
/// </summary>
internal static class CheckedBytes
{
    public static byte[] Of(StoredEvent change) =>
        Write(
            new StoredEvent { Head = change.Head, CommandedAt = change.CommandedAt },
            new StoredEvent { Finished = { change.Finished } }
        );

    public static byte[] Of(StoredBatch batch) => Write(batch);

    public static StoredEvent? Event(byte[] bytes) => Read(new StoredEvent(), bytes, parts: 2);

    /// <summary>Also null where the bytes end before the head does.</summary>
    public static StoredEvent? EventWithoutResults(byte[] start) => Read(new StoredEvent(), start, parts: 1);

    public static StoredBatch? Batch(byte[] bytes) => Read(new StoredBatch(), bytes, parts: 1);

    private static byte[] Write(params IMessage[] parts)
    {
        using var bytes = new MemoryStream();
        using var output = new CodedOutputStream(bytes);
        foreach (ByteString part in parts.Select(part => part.ToByteString()))
        {
            output.WriteBytes(part);
            output.WriteBytes(Checksum(part));
        }

        output.Flush();
        return bytes.ToArray();
    }

    private static T? Read<T>(T message, byte[] bytes, int parts)
        where T : class, IMessage
    {
        using var input = new CodedInputStream(bytes);
        try
        {
            for (; parts > 0 && input.ReadBytes() is var part && input.ReadBytes() == Checksum(part); parts--)
            {
                message.MergeFrom(part);
            }

            return parts == 0 ? message : null;
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }
    }

    private static ByteString Checksum(ByteString part) => ByteString.CopyFrom(SHA256.HashData(part.Span));
}
