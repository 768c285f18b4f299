using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>One thread's attempt at the same partition of a group of repetitions.</summary>
internal sealed class Job(SweepStatus sweep, Group group)
{
    private volatile float progress;

    public SweepStatus Sweep => sweep;

    public ImmutableArray<PartitionKey> Keys { get; } = [.. group.Leases.Select(PartitionKey.Of)];

    public bool IsSplit => Keys[0].Count > 1;

    /// <summary>The share of it that is done. Its thread sets this, and the worker reads it for each pull.</summary>
    public double Progress
    {
        get => progress;
        set => progress = (float)value;
    }

    public IReadOnlyList<Partition> Partitions =>
        [
            .. group.Leases.Select(lease => new Partition(lease.Repetition, lease.Number, lease.Count)
            {
                LevelsNeeded = [.. lease.LevelsNeeded],
            }),
        ];

    /// <summary>Does the encoding, so that it falls to the scoring thread and not to a mailbox.</summary>
    public JobEnd Scored(IEnumerable<PartialResult> results, TimeSpan time) =>
        new(this, time) { Results = [.. Keys.Zip(results, Encode)] };

    private JobResult Encode(PartitionKey key, PartialResult result) =>
        IsSplit
            ? new JobResult(key, null, PartialForms.Encode(result))
            : new JobResult(key, result.Finish(key.Repetition, sweep.Settings.Indices).ToStored(), null);
}

/// <summary>A whole repetition's figures, or else the bytes of a partial result.</summary>
internal sealed record JobResult(PartitionKey Key, StoredRepetition? Whole, byte[]? Part);

/// <summary>A job's results or fault; neither, where it was cancelled.</summary>
internal sealed record JobEnd(Job Job, TimeSpan Time = default)
{
    public ImmutableArray<JobResult> Results { get; init; } = [];

    public string? Fault { get; init; }
}
