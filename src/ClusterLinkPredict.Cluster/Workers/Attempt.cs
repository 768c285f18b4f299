using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>One thread's attempt at the same partition of a group of repetitions.</summary>
/// <param name="threads">How many the memory holds, for a stage that cannot be split.</param>
internal sealed class Attempt(JobHead head, Stage stage, Group group, int threads)
{
    private volatile float progress;

    public JobHead Head => head;

    public JobStatus Job => head.Status;

    public Stage Stage => stage;

    public ImmutableArray<PartitionKey> Keys { get; } = [.. group.Leases.Select(PartitionKey.Of)];

    public int Threads => threads;

    public bool IsSplit => Keys[0].Count > 1;

    public double EstimatedSeconds =>
        double.Lerp(stage.SetupSeconds(Keys.Length), stage.Seconds(Keys.Length), 1.0 / Keys[0].Count);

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
    public AttemptEnd Scored(IEnumerable<PartialResult> results, TimeSpan time) =>
        new(this, time) { Results = [.. Keys.Zip(results, Encode)] };

    private AttemptResult Encode(PartitionKey key, PartialResult result) =>
        IsSplit
            ? new AttemptResult(key, null, PartialForms.Encode(result))
            : new AttemptResult(key, result.Finish(key.Repetition, stage.Indices).ToStored(), null);
}

/// <summary>A whole repetition's figures, or else the bytes of a partial result.</summary>
internal sealed record AttemptResult(PartitionKey Key, StoredRepetition? Whole, byte[]? Part);

/// <summary>An attempt's results or fault; neither, where it was cancelled.</summary>
internal sealed record AttemptEnd(Attempt Attempt, TimeSpan Time = default)
{
    public ImmutableArray<AttemptResult> Results { get; init; } = [];

    public string? Fault { get; init; }
}
