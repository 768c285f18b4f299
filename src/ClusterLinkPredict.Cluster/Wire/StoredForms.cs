using System.IO.Compression;
using System.Text.Json;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>Events and batches to and from stored.proto.</summary>
internal static class StoredForms
{
    public static StoredEvent ToStored(this JobEvent change) =>
        new()
        {
            Head = change.Head?.ToStored(),
            Finished = { change.Finished.Select(ToStored) },
            CommandedAt = change.CommandedAt,
        };

    public static JobEvent ToEvent(this StoredEvent stored) =>
        new(stored.Head?.ToHead(), [.. stored.Finished.Select(ToResult)], stored.CommandedAt);

    public static StoredRepetition ToStored(this RepetitionResult result)
    {
        var stored = new StoredRepetition
        {
            Repetition = result.Repetition,
            Indices = { result.Indices.Select(FigureForms.ToStored) },
        };
        if (result.Output is { } output)
        {
            using var bytes = new MemoryStream();
            using (var packer = new GZipStream(bytes, CompressionLevel.Fastest))
            {
                JsonSerializer.Serialize(packer, output, PredictionJson.Default.StageOutput);
            }

            stored.Output = UnsafeByteOperations.UnsafeWrap(bytes.ToArray());
        }

        return stored;
    }

    public static RepetitionResult ToResult(this StoredRepetition stored)
    {
        using var output = stored.HasOutput
            ? new GZipStream(new MemoryStream(stored.Output.ToByteArray()), CompressionMode.Decompress)
            : null;
        return new RepetitionResult(
            stored.Repetition,
            [.. stored.Indices.Select(FigureForms.ToFigures)],
            output is null ? null : JsonSerializer.Deserialize(output, PredictionJson.Default.StageOutput)
        );
    }

    public static StoredBatch ToStored(this Batch batch) =>
        new()
        {
            Id = batch.Id,
            Name = batch.Name,
            SubmittedAt = batch.SubmittedAt.UtcTicks,
            Command = batch.Command,
            Version = batch.Version,
            Entries = { batch.Entries.Select(ToStored) },
        };

    public static Batch ToBatch(this StoredBatch stored) =>
        new(
            stored.Id,
            stored.Name,
            Time(stored.SubmittedAt),
            stored.Command,
            stored.Version,
            [.. stored.Entries.Select(ToEntry)]
        );

    private static StoredBatchEntry ToStored(BatchEntry entry)
    {
        var stored = new StoredBatchEntry
        {
            Name = entry.Name,
            Source = entry.Source,
            Flags = entry.Flags,
        };
        Set(entry.FileHash, text => stored.FileHash = text);
        Set(entry.Paper, text => stored.Paper = text);
        Set(entry.SweepId, text => stored.SweepId = text);
        Set(entry.Problem, text => stored.Problem = text);
        return stored;
    }

    private static BatchEntry ToEntry(StoredBatchEntry stored) =>
        new(
            stored.Name,
            stored.Source,
            stored.HasFileHash ? stored.FileHash : null,
            stored.HasPaper ? stored.Paper : null,
            stored.HasSweepId ? stored.SweepId : null,
            stored.HasProblem ? stored.Problem : null,
            stored.Flags
        );

    public static DateTimeOffset Time(long ticks) => new(ticks, TimeSpan.Zero);

    public static void Set<T>(T? value, Action<T> set)
        where T : struct
    {
        if (value is { } present)
        {
            set(present);
        }
    }

    public static void Set(string? value, Action<string> set)
    {
        if (value is not null)
        {
            set(value);
        }
    }
}
