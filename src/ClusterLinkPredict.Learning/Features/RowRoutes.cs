using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// One row's routes, summed by the node at which they end. Its time follows the routes, and not the network's size.
/// </summary>
internal sealed class RowRoutes(PreparedGraph prepared)
{
    /// <summary>A node's cell holds each <see cref="RouteSum"/>, and then its routes of three steps.</summary>
    public const int ThreeSteps = 3;

    private readonly Graph graph = prepared.Graph;
    private readonly Vector128<float>[] cells = new Vector128<float>[prepared.Graph.NodeCount];
    private readonly ushort[] linked = new ushort[prepared.Graph.NodeCount];
    private readonly int[] entries = new int[prepared.Graph.NodeCount],
        room = new int[prepared.Graph.NodeCount],
        reached = new int[prepared.Graph.NodeCount + 1];
    private int row = -1,
        count;

    /// <summary>The nodes at which a route ends. Of those that one node leads to, the best-linked come first.</summary>
    public ReadOnlySpan<int> Reached => reached.AsSpan(0, count);

    public Vector128<float> this[int node] => cells[node];

    public bool IsLinked(int node) => linked[node] != 0;

    /// <summary>Takes two steps from a row, unless it is the latest.</summary>
    public RowSums SumsOf(int x)
    {
        if (x != row)
        {
            TakeTwoSteps(x);
        }

        return new RowSums
        {
            Node = x,
            Sums = MemoryMarshal.Cast<Vector128<float>, float>(cells),
            Strides = (Vector128<float>.Count, 1),
            Linked = linked,
            Bit = 0,
            Entries = entries,
            EntryStride = 1,
            Room = room,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeTwoSteps(int x)
    {
        Clear();
        row = x;
        for (int entry = graph.Starts[x]; entry < graph.Starts[x + 1]; entry++)
        {
            int z = graph.Neighbours[entry];
            (linked[z], entries[z]) = (1, entry);
            Add(prepared.Followed(z), Vector128.Create(1, 1f / graph.Degree(z), prepared.Nodes.Roots[z], 0));
        }
    }

    /// <summary>What each neighbour of a node gains in L3 through it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float Passed(int peer) => cells[peer][(int)RouteSum.Roots] * prepared.Nodes.Roots[peer];

    /// <summary>Takes a third step, from some of the nodes that two reached, to those before an end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepOn(ReadOnlySpan<int> peers, int end)
    {
        // A loop with no jumps lets the cache fetch many lists at once.
        for (int i = 0; i < peers.Length; i++)
        {
            ReadOnlySpan<int> onward = prepared.Followed(peers[i]);
            room[i] = onward.Length * (Math.Max(onward[0], onward[^1]) < end ? 1 : 0);
        }

        for (int i = 0; i < peers.Length; i++)
        {
            ReadOnlySpan<int> onward = prepared.Followed(peers[i]);
            int length = room[i];
            while (length < onward.Length && onward[length] < end)
            {
                length++;
            }

            Add(onward[..length], Vector128.Create(0, 0, 0, Passed(peers[i])));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(ReadOnlySpan<int> nodes, Vector128<float> term)
    {
        (Vector128<float>[] sums, int[] list, int listed) = (cells, reached, count);
        for (int i = nodes.Length - 1; i >= 0; i--)
        {
            ref Vector128<float> cell = ref sums[list[listed] = nodes[i]];
            listed += cell.AsInt32() == Vector128<int>.Zero ? 1 : 0;
            cell += term;
        }

        count = listed;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Clear()
    {
        foreach (int node in Reached)
        {
            cells[node] = default;
        }

        foreach (int z in row < 0 ? [] : graph.NeighboursOf(row))
        {
            linked[z] = 0;
        }

        count = 0;
    }
}
