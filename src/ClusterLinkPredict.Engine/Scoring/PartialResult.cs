using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>What some of a repetition's partitions found. Partial results merge exactly, in any order.</summary>
/// <param name="Tallies">Counts and sums that add across partitions.</param>
/// <param name="Finished">
/// Indices whose figures need no other partition. A repetition in one partition has only these, and so is small;
/// tallies hold up to a few numbers per test link. A prediction has one entry here, whose best pairs merge.
/// </param>
internal sealed record PartialResult(ImmutableArray<IndexTally> Tallies, ImmutableArray<IndexFigures> Finished)
{
    public static PartialResult Empty { get; } = new([], []);

    /// <summary>Only a stage that is never split has one.</summary>
    public StageOutput? Output { get; init; }

    /// <summary>
    /// By tally, how many levels can still reach the top L: a proven bound to pass on in
    /// <see cref="Partition.LevelsNeeded"/>.
    /// </summary>
    public ImmutableArray<int> LevelsNeeded => [.. Tallies.Select(tally => tally.Levels.Count)];

    /// <summary>The caller merges each partition exactly once.</summary>
    public PartialResult Merge(PartialResult other)
    {
        ImmutableArray<IndexTally> tallies = Tallies.IsEmpty || other.Tallies.IsEmpty
            ? Tallies.AddRange(other.Tallies)
            : [.. Tallies.Zip(other.Tallies, (a, b) => a.Merge(b))];
        return Finished is [{ Best: { } mine } figures] && other.Finished is [{ Best: { } theirs }]
            ? new(tallies, [figures with { Best = mine.Merge(theirs) }])
            : new(tallies, Finished.AddRange(other.Finished)) { Output = Output ?? other.Output };
    }

    /// <summary>The repetition's figures, once every partition is merged.</summary>
    public RepetitionResult Finish(int repetition, ImmutableArray<string> indices)
    {
        var figures = Tallies.Select(IndexFigures.Of).Concat(Finished).ToDictionary(f => f.Index);
        return new RepetitionResult(repetition, [.. indices.Select(index => figures[index])], Output);
    }
}
