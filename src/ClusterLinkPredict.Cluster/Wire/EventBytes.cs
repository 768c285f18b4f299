using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>An event's bytes have its results last, so that a sweep's status is read from their start alone.</summary>
internal static class EventBytes
{
    /// <summary>Protobuf reads two messages in a row as one that has the fields of both.</summary>
    public static byte[] Of(StoredEvent change)
    {
        var start = new StoredEvent
        {
            Format = change.Format,
            Head = change.Head,
            CommandedAt = change.CommandedAt,
        };
        return [.. start.ToByteArray(), .. new StoredEvent { Finished = { change.Finished } }.ToByteArray()];
    }

    /// <summary>Null where the bytes end before the head does.</summary>
    /// <param name="start">The whole event, or its first <paramref name="cutAt"/> bytes.</param>
    public static StoredEvent? WithoutResults(byte[] start, int cutAt)
    {
        using var input = new CodedInputStream(start);
        try
        {
            while (!input.IsAtEnd)
            {
                int position = (int)input.Position;
                if (WireFormat.GetTagFieldNumber(input.ReadTag()) == StoredEvent.FinishedFieldNumber)
                {
                    return StoredEvent.Parser.ParseFrom(start, 0, position);
                }

                input.SkipLastField();
            }
        }
        catch (InvalidProtocolBufferException)
        {
            return null;
        }

        return start.Length < cutAt ? StoredEvent.Parser.ParseFrom(start) : null;
    }
}
