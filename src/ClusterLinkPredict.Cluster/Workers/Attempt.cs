using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>One thread's attempt, or one team's, at the same partition of a group of repetitions.</summary>
/// <param name="threads">How many the memory holds, for a stage that cannot be split.</param>
internal sealed class Attempt(JobHead head, MemoryBudget budget, Group group, int threads)
{
    public JobHead Head => head;

    public JobStatus Job => head.Status;

    public MemoryBudget Budget => budget;

    public Stage Stage => budget.Stage;

    /// <summary>How many of the worker's threads it takes.</summary>
    public int Team => 1 + group.Helpers;

    /// <summary>Each of its threads' memory, without what it shares with the job's other attempts.</summary>
    public long Bytes { get; } =
        budget.AttemptBytes(group.Leases.Count, split: group.Leases[0].Count > 1 || group.Helpers > 0);

    public ImmutableArray<PartitionKey> Keys { get; } = [.. group.Leases.Select(PartitionKey.Of)];

    public int Threads => threads;

    /// <summary>It runs beside the long attempts that hold all the worker's threads.</summary>
    public bool IsExtra { get; set; }

    public bool IsSplit => Keys[0].Count > 1;

    /// <summary>How many have passed since the worker took it.</summary>
    public int Ticks { get; set; }

    public double EstimatedSeconds { get; } =
        double.Lerp(
            budget.Stage.SetupSeconds(group.Leases.Count),
            budget.Stage.Seconds(group.Leases.Count),
            1.0 / group.Leases[0].Count / (1 + group.Helpers)
        );

    /// <summary>The share of it that is done. Its thread sets this, and the worker reads it for each pull.</summary>
    public float Progress { get; set; }

    /// <summary>What falls to one member of a team of this size.</summary>
    public Partition[] Partitions(int member = 0, int team = 1) =>
        [
            .. group.Leases.Select(lease => new Partition(lease.Repetition, lease.Number + member, lease.Count * team)
            {
                LevelsNeeded = [.. lease.LevelsNeeded],
            }),
        ];

    /// <summary>Does the encoding, so that it falls to the scoring thread and not to a mailbox.</summary>
    public AttemptEnd Scored(IEnumerable<PartialResult> results, TimeSpan time) =>
        new(this, time) { Results = [.. Keys.Zip(results, (key, result) => (key, Encode(key, result)))] };

    private byte[] Encode(PartitionKey key, PartialResult result) =>
        IsSplit ? PartialForms.Encode(result) : result.Finish(key.Repetition, Stage.Indices).ToStored().ToByteArray();
}

/// <summary>An attempt's results or fault; neither, where it was cancelled or its input was out of reach.</summary>
internal sealed record AttemptEnd(Attempt Attempt, TimeSpan Time = default)
{
    public ImmutableArray<(PartitionKey Key, byte[] Bytes)> Results { get; init; } = [];

    public string? Fault { get; init; }
}
