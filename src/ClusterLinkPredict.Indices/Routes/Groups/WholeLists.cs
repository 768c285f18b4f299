using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>
/// The pinned lists of a <see cref="TrainingNetwork"/> that has all of its links, with
/// those of <see cref="GroupLinks"/> beside them.
/// </summary>
internal readonly unsafe ref struct WholeLists(
    int* starts,
    int* neighbours,
    int* onward,
    double* weights,
    ulong* entries,
    double* codedWeights,
    int factorsOfNode
)
{
    public int* Starts { get; } = starts;

    public int* Neighbours { get; } = neighbours;

    public int* Onward { get; } = onward;

    public double* Weights { get; } = weights;

    public ulong* Entries { get; } = entries;

    public double* CodedWeights { get; } = codedWeights;

    /// <summary>The bits of an entry that are its neighbour.</summary>
    public uint NeighbourBits => CodedWeights is null ? uint.MaxValue : ushort.MaxValue;

    /// <summary>The <see cref="GroupPath.Factors"/> of the paths through an entry's neighbour.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint FactorsOf(nint entry) => (uint)(Neighbours[entry] * factorsOfNode);

    /// <summary>Asks the cache for sixteen entries, and their weights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(nint entry)
    {
        Cache.Prefetch(Entries + entry);
        Cache.Prefetch(Entries + entry + 8);
        if (CodedWeights is null)
        {
            Cache.Prefetch(Weights + entry);
            Cache.Prefetch(Weights + entry + 8);
        }
    }
}
