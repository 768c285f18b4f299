using System.Security.Cryptography;
using System.Text.Json;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// Events and batches as the store holds them: in parts, each followed by its SHA-256. An event has its results in a
/// second part, so that a job's status is read and checked from its start alone. What is damaged reads as null.
/// </summary>
internal static class CheckedBytes
{
    /// <summary>Reading or writing an event takes up to this many times its bytes of memory.</summary>
    public const int Copies = 6;

    public static byte[] Of(JobEvent change) =>
        Write(
            JsonSerializer.SerializeToUtf8Bytes(new(change.Head, change.CommandedAt), StoredJson.Default.EventHead),
            new StoredResults { Finished = { change.Finished.Select(StoredForms.ToStored) } }.ToByteArray()
        );

    public static byte[] Of(Batch batch) => Write(JsonSerializer.SerializeToUtf8Bytes(batch, StoredJson.Default.Batch));

    /// <summary>Writes and reads an event once, since the first use of JSON costs a tenth of a second.</summary>
    public static void Warm() => Event(Of(new JobEvent(new JobHead(Unknown("")), [])));

    /// <summary>What stands for a job of which no event can be read.</summary>
    public static JobStatus Unknown(string id) =>
        new(id, default, new NetworkSummary("unknown", "", 0, 0, 0), new SweepSettings(), 0, DateTimeOffset.UnixEpoch);

    /// <param name="withResults">Without them, the bytes need only reach to the end of the head.</param>
    public static JobEvent? Event(byte[] bytes, bool withResults = true)
    {
        if (Read(bytes, withResults ? 2 : 1) is not [var first, .. var rest])
        {
            return null;
        }

        (JobHead? head, long commandedAt) = JsonSerializer.Deserialize(first.Span, StoredJson.Default.EventHead)!;
        var results = rest.SelectMany(part => StoredResults.Parser.ParseFrom(part).Finished);
        return new JobEvent(head, [.. results.Select(StoredForms.ToResult)], commandedAt);
    }

    public static Batch? Batch(byte[] bytes) =>
        Read(bytes, 1) is [var json] ? JsonSerializer.Deserialize(json.Span, StoredJson.Default.Batch) : null;

    private static byte[] Write(params byte[][] parts)
    {
        var hashed = parts.SelectMany(part => new[] { part, SHA256.HashData(part) });
        List<ByteString> fields = [.. hashed.Select(field => UnsafeByteOperations.UnsafeWrap(field))];
        var bytes = new byte[fields.Sum(CodedOutputStream.ComputeBytesSize)];
        using var output = new CodedOutputStream(bytes);
        fields.ForEach(output.WriteBytes);
        return bytes;
    }

    private static ByteString[]? Read(byte[] bytes, int count)
    {
        using var input = new CodedInputStream(bytes);
        ByteString Checked(ByteString part) =>
            input.ReadBytes().SequenceEqual(SHA256.HashData(part.Span)) ? part : throw new InvalidDataException();
        try
        {
            return [.. Enumerable.Range(0, count).Select(_ => Checked(input.ReadBytes()))];
        }
        catch (Exception e) when (e is InvalidProtocolBufferException or InvalidDataException)
        {
            return null;
        }
    }
}
