using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>A partition, with the row blocks that fall to it.</summary>
/// <param name="Tallied">The indices that <see cref="Partition.LevelsNeeded"/> speaks of, in its order.</param>
internal sealed record PartitionRows(Partition Partition, RowBlock[] Blocks, ImmutableArray<string> Tallied)
{
    /// <summary>Starts these indices' counters on this partition.</summary>
    public void Begin(ImmutableArray<string> indices, IndexCounter[] counters)
    {
        ImmutableArray<int> needed = Partition.LevelsNeeded;
        foreach ((string index, IndexCounter counter) in indices.Zip(counters))
        {
            counter.Begin(needed.IsDefaultOrEmpty ? null : needed[Tallied.IndexOf(index)]);
        }
    }

    public long NonLinks(TrainingNetwork training) =>
        Blocks.Sum(block => block.NonLinks(training.Network, training.Candidates));
}
