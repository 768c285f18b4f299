using System.Buffers;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// Finished repetitions on their way to the sweep's coordinator. Several share a pull, and one that is too large for a
/// pull goes in pieces. A holder has one pull unanswered at a time, so the pieces arrive in order.
/// </summary>
/// <param name="mostBytes">Of results in one pull.</param>
internal sealed class ResultOutbox(int mostBytes)
{
    private readonly Queue<StoredRepetition> results = new();
    private byte[]? first;
    private int sent;

    public int Count => results.Count;

    /// <summary>The repetitions that are not yet wholly sent, and whose leases must be kept.</summary>
    public IEnumerable<int> Repetitions => results.Select(result => result.Repetition);

    public void Add(StoredRepetition result) => results.Enqueue(result);

    public void Fill(Pull pull)
    {
        int bytes = 0;
        while (results.Count > 0 && (bytes += results.Peek().CalculateSize()) <= mostBytes)
        {
            pull.Finished.Add(results.Dequeue());
        }

        if (results.Count == 0 || pull.Finished.Count > 0)
        {
            return;
        }

        first ??= results.Peek().ToByteArray();
        ByteString data = ByteString.CopyFrom(first, sent, Math.Min(mostBytes, first.Length - sent));
        pull.Piece = new Piece
        {
            Offset = sent,
            Total = first.Length,
            Data = data,
        };
        sent += data.Length;
        if (sent == first.Length)
        {
            results.Dequeue();
            (first, sent) = (null, 0);
        }
    }
}

/// <summary>
/// Puts together what one holder's <see cref="ResultOutbox"/> sent. A result whose first pieces went to a coordinator
/// that is gone is dropped, and scored again.
/// </summary>
internal sealed class ResultInbox
{
    private ArrayBufferWriter<byte>? arriving;
    private long nextSerial;

    public IEnumerable<StoredRepetition> Read(Pull pull)
    {
        if (pull.Piece is not { } piece)
        {
            return pull.Finished;
        }

        bool follows = piece.Offset == arriving?.WrittenCount && pull.Serial == nextSerial;
        arriving =
            piece.Offset == 0 ? new ArrayBufferWriter<byte>(piece.Total)
            : follows ? arriving
            : null;
        arriving?.Write(piece.Data.Span);
        nextSerial = pull.Serial + 1;
        if (arriving?.WrittenCount != piece.Total)
        {
            return [];
        }

        StoredRepetition result = StoredRepetition.Parser.ParseFrom(arriving.WrittenSpan);
        arriving = null;
        return [result];
    }
}
