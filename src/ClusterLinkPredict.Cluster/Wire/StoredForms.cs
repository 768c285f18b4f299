using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>Core's values to and from stored.proto.</summary>
internal static class StoredForms
{
    public static StoredEvent ToStored(this SweepEvent change) =>
        new()
        {
            Format = StoreSchema.Format,
            Head = change.Head?.ToStored(),
            Finished = { change.Finished.Select(ToStored) },
        };

    public static SweepEvent ToEvent(this StoredEvent stored)
    {
        StoreSchema.RequireReadable(stored.Format);
        return new(stored.Head?.ToHead(), [.. stored.Finished.Select(ToResult)]);
    }

    public static StoredHead ToStored(this SweepHead head)
    {
        (SweepStatus status, NetworkSummary network, SweepSettings settings) = (
            head.Status,
            head.Status.Network,
            head.Status.Settings
        );
        var stored = new StoredHead
        {
            Id = status.Id,
            Phase = (int)status.Phase,
            CompletedRepetitions = status.CompletedRepetitions,
            SubmittedAt = status.SubmittedAt.UtcTicks,
            BarrenStarts = head.BarrenStarts,
            Network = new()
            {
                Name = network.Name,
                Hash = network.Hash,
                Nodes = network.Nodes,
                Links = network.Links,
                TwoStepPaths = network.TwoStepPaths,
            },
            Settings = new()
            {
                Repetitions = settings.Repetitions,
                Seed = settings.Seed,
                Indices = { settings.Indices },
                TestFraction = settings.TestFraction,
                Protocol = (int)settings.Protocol,
                RankingMetrics = settings.RankingMetrics,
                Further = { SweepSetting.FurtherOf(settings).ToDictionary() },
            },
        };
        Set(status.EndedAt, time => stored.EndedAt = time.UtcTicks);
        Set(status.Failure, text => stored.Failure = text);
        Set(head.Partitions, count => stored.Partitions = count);
        Set(settings.TestLinksHash, hash => stored.Settings.TestLinksHash = hash);
        Set(network.FirstSideNodes, count => stored.Network.FirstSideNodes = count);
        Set(network.TestLinks, count => stored.Network.TestLinks = count);
        return stored;
    }

    public static SweepHead ToHead(this StoredHead stored)
    {
        (StoredNetwork network, StoredSettings settings) = (stored.Network, stored.Settings);
        var status = new SweepStatus(
            stored.Id,
            (SweepPhase)stored.Phase,
            new NetworkSummary(network.Name, network.Hash, network.Nodes, network.Links, network.TwoStepPaths, network.HasFirstSideNodes ? network.FirstSideNodes : null, network.HasTestLinks ? network.TestLinks : null),
            SweepSetting.Read(settings.Further, new SweepSettings
            {
                Repetitions = settings.Repetitions,
                Seed = settings.Seed,
                Indices = [.. settings.Indices],
                TestFraction = settings.TestFraction,
                Protocol = (Protocol)settings.Protocol,
                RankingMetrics = settings.RankingMetrics,
                TestLinksHash = settings.HasTestLinksHash ? settings.TestLinksHash : null,
            }),
            stored.CompletedRepetitions,
            Time(stored.SubmittedAt),
            stored.HasEndedAt ? Time(stored.EndedAt) : null,
            stored.HasFailure ? stored.Failure : null
        );
        return new SweepHead(status, stored.HasPartitions ? stored.Partitions : null, stored.BarrenStarts);
    }

    public static StoredRepetition ToStored(this RepetitionResult result) =>
        new() { Repetition = result.Repetition, Indices = { result.Indices.Select(FigureForms.ToStored) } };

    public static RepetitionResult ToResult(this StoredRepetition stored) =>
        new(stored.Repetition, [.. stored.Indices.Select(FigureForms.ToFigures)]);

    public static StoredBatch ToStored(this Batch batch) =>
        new()
        {
            Format = StoreSchema.Format,
            Id = batch.Id,
            Name = batch.Name,
            SubmittedAt = batch.SubmittedAt.UtcTicks,
            Command = batch.Command,
            Version = batch.Version,
            Entries = { batch.Entries.Select(ToStored) },
        };

    public static Batch ToBatch(this StoredBatch stored)
    {
        StoreSchema.RequireReadable(stored.Format);
        return new(
            stored.Id,
            stored.Name,
            Time(stored.SubmittedAt),
            stored.Command,
            stored.Version,
            [.. stored.Entries.Select(ToEntry)]
        );
    }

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

    private static DateTimeOffset Time(long ticks) => new(ticks, TimeSpan.Zero);

    private static void Set<T>(T? value, Action<T> set)
        where T : struct
    {
        if (value is { } present)
        {
            set(present);
        }
    }

    private static void Set(string? value, Action<string> set)
    {
        if (value is not null)
        {
            set(value);
        }
    }
}
