using System.Collections.Immutable;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>One of <paramref name="Count"/> equal shares of a repetition's node pairs.</summary>
/// <param name="Repetition">Counted from 1.</param>
/// <param name="Number">Counted from 0.</param>
internal sealed record Partition(int Repetition, int Number, int Count)
{
    /// <summary>A network has no more row blocks than this, so further partitions would be empty.</summary>
    public const int MostPerRepetition = 256;

    /// <summary>
    /// Optional: <see cref="PartialResult.LevelsNeeded"/> of other partitions of this repetition. It saves time and
    /// bytes.
    /// </summary>
    public ImmutableArray<int> LevelsNeeded { get; init; } = [];
}

/// <summary>What a worker does. An instance keeps its buffers between calls and serves one thread at a time.</summary>
internal interface IPartitionScorer
{
    PartialResult Score(SweepInput input, Partition partition, CancellationToken cancellation);
}
