using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>One attempt at a partition, on this node.</summary>
internal sealed class Job(SweepStatus sweep, Lease lease)
{
    public SweepStatus Sweep => sweep;

    public PartitionKey Key { get; } = PartitionKey.Of(lease);

    public Partition Partition =>
        new(lease.Repetition, lease.Number, lease.Count) { LevelsNeeded = [.. lease.LevelsNeeded] };

    /// <summary>Does the encoding, so that it falls to the scoring thread and not to a mailbox.</summary>
    public JobEnd Scored(PartialResult result, TimeSpan time) =>
        lease.Count == 1
            ? new JobEnd(this, time) { Whole = result.Finish(lease.Repetition, sweep.Settings.Indices).ToStored() }
            : new JobEnd(this, time) { Part = PartialForms.Encode(result) };
}

/// <summary>A job's result or fault; neither, where it was cancelled.</summary>
internal sealed record JobEnd(Job Job, TimeSpan Time = default)
{
    public StoredRepetition? Whole { get; init; }

    public byte[]? Part { get; init; }

    public string? Fault { get; init; }
}
