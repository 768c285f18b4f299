using System.Collections.Immutable;
using System.Numerics;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Cluster;

/// <summary>
/// A simulated core. It sleeps for as long as the real scorer took on a partition of that size, and answers with what
/// that found.
/// </summary>
internal sealed class RecordedScorer : IPartitionScorer
{
    private const int MostHalvings = 5;

    private readonly List<(PartialResult Result, double Seconds)> byHalvings = [];

    public RecordedScorer(SweepInput input)
    {
        var scorer = new PartitionScorer();
        int repetition = 0;
        scorer.Score(input, new Partition(++repetition, 0, 1), default);
        for (int count = 1; count <= 1 << MostHalvings; count *= 2)
        {
            // Each in a repetition of its own, so that it pays for its hold-out. In processor time, since a busy
            // machine's longer times would flatter the cluster.
            TimeSpan before = Environment.CpuUsage.TotalTime;
            PartialResult result = scorer.Score(input, new Partition(++repetition, 0, count), default);
            byHalvings.Add((result, (Environment.CpuUsage.TotalTime - before).TotalSeconds));
        }
    }

    /// <summary>Of a whole repetition.</summary>
    public double Seconds => byHalvings[0].Seconds;

    public ImmutableArray<PartialResult> Score(SweepInput input, IReadOnlyList<Partition> group, Action<double> progress, CancellationToken cancellation) =>
        [.. group.Select(partition => Score(input, partition, cancellation))];

    /// <summary>A count that was not recorded takes the time of the next smaller one, which is longer.</summary>
    public PartialResult Score(SweepInput input, Partition partition, CancellationToken cancellation)
    {
        (PartialResult result, double seconds) = byHalvings[
            Math.Min(BitOperations.Log2((uint)partition.Count), MostHalvings)
        ];
        cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(seconds));
        cancellation.ThrowIfCancellationRequested();
        return result;
    }
}
