using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Core.Kernels;

/// <summary>
/// Finds rows that cannot reach a list of the best pairs. Twins are nodes with the same neighbours and weights, such as
/// a star's leaves. A formula gives them the same score with any third node, and the earlier name wins the tie. So a
/// node with more earlier twins than the list has places needs no scoring, and a star takes linear time.
/// </summary>
internal sealed class TwinRows
{
    /// <summary>
    /// Kernels score several rows at once, so leaving out fewer than this in a run would save nothing.
    /// </summary>
    private const int ShortestRun = 8;

    /// <summary>By row, how many rows from it on, without a break, need no scoring.</summary>
    private readonly int[] needless;

    private readonly int[] standIns;

    public TwinRows(TrainingNetwork whole, int top)
    {
        (needless, standIns) = (new int[whole.NodeCount + 1], [.. Enumerable.Range(0, whole.NodeCount)]);
        var twins = new Dictionary<int, (int Count, int LastNeeded)>(new SameLinks(whole));
        int first = 0;
        for (int end = 1; end <= whole.NodeCount; end++)
        {
            // Nodes of one degree stand together, in the order of their names.
            if (end < whole.NodeCount && whole.Degree(end) == whole.Degree(first))
            {
                continue;
            }

            for (int x = first; x < end && end - first - ShortestRun > top; x++)
            {
                ref var earlier = ref CollectionsMarshal.GetValueRefOrAddDefault(twins, x, out _);
                needless[x] = earlier.Count++ > top ? 1 : 0;
                standIns[x] = earlier.LastNeeded = needless[x] > 0 ? earlier.LastNeeded : x;
            }

            first = end;
        }

        for (int x = whole.NodeCount - 1; x >= 0; x--)
        {
            needless[x] *= 1 + needless[x + 1];
        }
    }

    /// <summary>The node itself, or if its row needs no scoring, an earlier twin whose own list is the same.</summary>
    public int StandIn(int node) => standIns[node];

    /// <summary>The parts of a block that must be scored.</summary>
    public IEnumerable<RowBlock> Needed(RowBlock block)
    {
        int first = block.First;
        while (first < block.End)
        {
            int end = first;
            while (end < block.End && needless[end] < ShortestRun)
            {
                end++;
            }

            if (end > first)
            {
                yield return new RowBlock(first, end);
            }

            first = end + needless[end];
        }
    }

    private sealed class SameLinks(TrainingNetwork whole) : IEqualityComparer<int>
    {
        public bool Equals(int x, int y) =>
            whole.NeighboursOf(x).SequenceEqual(whole.NeighboursOf(y))
            && whole.WeightsOf(x).SequenceEqual(whole.WeightsOf(y));

        public int GetHashCode(int node)
        {
            var hash = default(HashCode);
            hash.AddBytes(MemoryMarshal.AsBytes(whole.NeighboursOf(node)));
            hash.AddBytes(MemoryMarshal.AsBytes(whole.WeightsOf(node)));
            return hash.ToHashCode();
        }
    }
}
