using System.Collections.Concurrent;
using System.Collections.Immutable;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats.Columns;

namespace ClusterLinkPredict.Cluster.Tests;

/// <summary>
/// The real scorer behind a gate, so that a test decides how far a sweep gets and sees what was scored.
/// </summary>
internal sealed class GatedScorers(int openUpTo = int.MaxValue) : IPartitionScorer
{
    private volatile int openUpTo = openUpTo;
    private int waiting;

    /// <summary>How many threads stand at the gate.</summary>
    public int Waiting => Volatile.Read(ref waiting);

    public ConcurrentQueue<(string JobId, Partition Partition)> Scored { get; } = new();

    public Func<Partition, Exception?> Fault { get; init; } = _ => null;

    public void Open(int upTo = int.MaxValue) => openUpTo = upTo;

    public ImmutableArray<PartialResult> Score(
        SweepInput input,
        IReadOnlyList<Partition> group,
        Action<double> progress,
        CancellationToken cancellation
    ) => [.. group.Select(partition => Score(input, partition, cancellation))];

    public PartialResult Score(SweepInput input, Partition partition, CancellationToken cancellation)
    {
        Interlocked.Increment(ref waiting);
        while (partition.Repetition > openUpTo && !cancellation.IsCancellationRequested)
        {
            cancellation.WaitHandle.WaitOne(10);
        }

        Interlocked.Decrement(ref waiting);
        cancellation.ThrowIfCancellationRequested();
        Scored.Enqueue((input.Id, partition));
        return Fault(partition) is { } fault
            ? throw fault
            : new PartitionScorer().Score(input, partition, cancellation);
    }
}
