using System.Collections.Immutable;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>One of <paramref name="Count"/> equal shares of a repetition's node pairs.</summary>
/// <param name="Repetition">It is counted from 1.</param>
/// <param name="Number">It is counted from 0.</param>
internal sealed record Partition(int Repetition, int Number, int Count)
{
    /// <summary>A network has no more row blocks than this, so further partitions would be empty.</summary>
    public const int MostPerRepetition = 256;

    /// <summary>
    /// It may give the <see cref="PartialResult.LevelsNeeded"/> of other partitions of this repetition, which saves
    /// time and bytes.
    /// </summary>
    public ImmutableArray<int> LevelsNeeded { get; init; } = [];

    /// <summary>Each model of this repetition is under its index's name. A scorer fits those that it lacks.</summary>
    public ImmutableSortedDictionary<string, IndexModel> Models { get; init; } = IndexModels.None;

    public bool Has(RowBlock block) => block.Place.Number % Count == Number;

    /// <summary>Its share of these sources' rows, in the bands that a kernel takes.</summary>
    public int[][] ShareOf(IEnumerable<int> sources) =>
        [.. sources.Chunk(RowSink.SourcesAtOnce).Where((_, band) => band % Count == Number)];
}

/// <summary>What a worker does. An instance keeps its buffers between calls and serves one thread at a time.</summary>
internal interface IPartitionScorer
{
    /// <summary>Scores the same share of several repetitions at once, and gives a result for each, in order.</summary>
    /// <param name="group">Partitions that differ in their repetition, and not in their number or count.</param>
    /// <param name="progress">Hears the share of the group's work that is done, from 0 to 1.</param>
    ImmutableArray<PartialResult> Score(
        SweepInput input,
        IReadOnlyList<Partition> group,
        Action<double> progress,
        CancellationToken cancellation
    );
}

internal static class PartitionScoring
{
    /// <summary>Scores a group of one.</summary>
    public static PartialResult Score(
        this IPartitionScorer scorer,
        SweepInput input,
        Partition partition,
        CancellationToken cancellation
    ) => scorer.Score(input, [partition], _ => { }, cancellation)[0];
}
