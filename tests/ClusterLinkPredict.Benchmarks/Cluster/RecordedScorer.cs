using System.Collections.Concurrent;
using System.Collections.Immutable;
using System.Numerics;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Cluster;

/// <summary>
/// A simulated core. It sleeps for as long as the real scorer took on a group or partition of that size, and answers
/// with what that found.
/// </summary>
internal sealed class RecordedScorer : IPartitionScorer
{
    private const int MostHalvings = 5;
    private const int ProgressSteps = 10;

    private readonly List<(PartialResult Result, double Seconds)> byHalvings = [];
    private readonly SortedDictionary<int, double> secondsByGroup = [];
    private readonly int bestGroup;

    /// <param name="inGroups">Whether to record groups too, which takes about a minute.</param>
    public RecordedScorer(SweepInput input, bool inGroups)
    {
        var scorer = new PartitionScorer();
        int repetition = 0;

        // Each in repetitions of its own, so that it pays for its hold-outs. In processor time, since a busy machine's
        // longer times would flatter the cluster.
        (PartialResult Result, double Seconds) Record(int group, int count)
        {
            Partition[] partitions = [.. Enumerable.Range(0, group).Select(_ => new Partition(++repetition, 0, count))];
            TimeSpan before = Environment.CpuUsage.TotalTime;
            PartialResult result = scorer.Score(input, partitions, _ => { }, default)[0];
            return (result, (Environment.CpuUsage.TotalTime - before).TotalSeconds);
        }

        Record(1, 1);
        for (int count = 1; count <= 1 << MostHalvings; count *= 2)
        {
            byHalvings.Add(Record(1, count));
        }

        (PartialResult half, TimeSpan start) = (byHalvings[1].Result, Environment.CpuUsage.TotalTime);
        half.Merge(half).Finish(1, input.Settings.Indices);
        MergeSeconds = (Environment.CpuUsage.TotalTime - start).TotalSeconds;

        bestGroup = inGroups ? WorkCost.Of(input).BestGroup : 1;
        secondsByGroup[1] = byHalvings[0].Seconds;
        for (int group = WorkCost.GroupStep / 2; group <= bestGroup; group += WorkCost.GroupStep / 2)
        {
            secondsByGroup[group] = Record(group, 1).Seconds;
        }
    }

    /// <summary>To merge a repetition's two halves, and work out its figures.</summary>
    public double MergeSeconds { get; }

    /// <summary>Whether to simulate merging too, which is true to life only where no partial result is sent.</summary>
    public bool SimulatesMerging { get; init; }

    /// <summary>When each simulated attempt began, and its length.</summary>
    public ConcurrentQueue<(DateTimeOffset Start, double Seconds)> Attempts { get; } = [];

    /// <summary>Of a sweep on one core, in the best groups.</summary>
    public double SweepSeconds(int repetitions) =>
        Enumerable.Range(0, repetitions).Chunk(bestGroup).Sum(group => GroupSeconds(group.Length));

    /// <summary>A count that was not recorded takes the time of the next smaller one, which is longer.</summary>
    public ImmutableArray<PartialResult> Score(
        SweepInput input,
        IReadOnlyList<Partition> group,
        Action<double> progress,
        CancellationToken cancellation
    )
    {
        (PartialResult result, double ofOne) = byHalvings[
            Math.Min(BitOperations.Log2((uint)group[0].Count), MostHalvings)
        ];
        double seconds = GroupSeconds(group.Count) * ofOne / byHalvings[0].Seconds;
        if (SimulatesMerging)
        {
            (result, seconds) = group[0].Number == 0
                ? (byHalvings[0].Result, seconds + (group.Count * (group[0].Count - 1) * MergeSeconds))
                : (PartialResult.Empty, seconds);
        }

        Attempts.Enqueue((DateTimeOffset.UtcNow, seconds));
        for (int step = 1; step <= ProgressSteps; step++)
        {
            cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds / ProgressSteps));
            cancellation.ThrowIfCancellationRequested();
            progress((double)step / ProgressSteps);
        }

        return [.. group.Select(_ => result)];
    }

    /// <summary>
    /// A size that was not recorded takes the time of the next larger one, or of its repetitions in turn.
    /// </summary>
    private double GroupSeconds(int group) =>
        secondsByGroup.Where(one => one.Key >= group).Select(one => one.Value).Append(group * secondsByGroup[1]).Min();
}
