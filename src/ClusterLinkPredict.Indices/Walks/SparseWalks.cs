using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// The walks from up to eight rows, as a frontier for each row and number of steps: the nodes that those walks end
/// at, with their value. A step pushes each frontier along its nodes' lists, so its time follows the paths.
/// </summary>
/// <param name="sums">They are empty between calls, so other walks may share it.</param>
internal sealed class SparseWalks(WalkMatrix matrix, SparseSums sums)
{
    private const int ListsAhead = 8;

    private readonly StepLists lists = matrix.Outward;
    private readonly NodeValues frontiers = new();
    private readonly NodeValues total = new();

    /// <summary>Where each frontier starts, by step and then by lane, and where the last one ends.</summary>
    private readonly List<int> starts = [];

    /// <summary>By lane, the length of all lists that its newest frontier leads on to.</summary>
    private readonly long[] entriesAhead = new long[Block.Rows];

    public int Rows { get; private set; }

    public int Steps { get; private set; }

    /// <summary>
    /// The entries that the next step would read, and four for each that the steps so far have stored.
    /// </summary>
    public long Work => entriesAhead.Sum() + (4L * frontiers.Count);

    public NodeRow Frontier(int lane, int step)
    {
        int place = ((step - 1) * Rows) + lane;
        return frontiers[starts[place], starts[place + 1]];
    }

    /// <summary>Takes the first step.</summary>
    public void Start(ReadOnlySpan<int> rows)
    {
        (Rows, Steps, frontiers.Count) = (rows.Length, 1, 0);
        Array.Clear(entriesAhead);
        starts.Clear();
        starts.Add(0);
        for (int lane = 0; lane < Rows; lane++)
        {
            ReadOnlySpan<int> neighbours = lists.NeighboursOf(rows[lane]);
            ReadOnlySpan<double> weights = matrix.WeightsOf(rows[lane]);
            frontiers.Reserve(neighbours.Length);
            for (int i = 0; i < neighbours.Length; i++)
            {
                frontiers.Append(neighbours[i], weights.IsEmpty ? 1 : weights[i]);
            }

            EndFrontier(lane, goesOn: true);
        }
    }

    /// <param name="end">Only walks that end below this node are kept.</param>
    /// <param name="goesOn">Whether another step may follow.</param>
    public void Step(int end, bool goesOn)
    {
        for (int lane = 0; lane < Rows; lane++)
        {
            Push(lane, end);
            sums.MoveTo(frontiers, end);
            EndFrontier(lane, goesOn);
        }

        Steps++;
    }

    /// <summary>An index's sum over the steps taken, below some node. It is valid until the next call.</summary>
    public NodeRow Total(int lane, WalkIndex index, int end)
    {
        if (index.IsLastStep && index.Steps == Steps)
        {
            return Frontier(lane, Steps).Below(end);
        }

        int last = Math.Min(Steps, index.Steps);
        sums.Begin(frontiers.Count / Rows);
        for (int step = 2; step <= last; step++)
        {
            NodeRow frontier = Frontier(lane, step).Below(end);
            sums.Add(frontier.Nodes, frontier.Values, index.Factors[step]);
        }

        total.Count = 0;
        sums.MoveTo(total, end);
        return total[0, total.Count];
    }

    /// <summary>An index's sum over the steps taken, at one node.</summary>
    public double TotalAt(int lane, WalkIndex index, int node)
    {
        double sum = 0;
        for (int step = 2; step <= Steps; step++)
        {
            if (index.Factor(step) != 0)
            {
                sum += index.Factors[step] * Frontier(lane, step).ValueOf(node);
            }
        }

        return sum;
    }

    /// <summary>The value of the walks of one more step, at these nodes only.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void StepTo(int lane, ReadOnlySpan<int> columns, Span<double> values)
    {
        NodeRow frontier = Frontier(lane, Steps);
        Span<double> scaled = sums.Lend();
        double[] scales = matrix.Scales;
        for (int i = 0; i < frontier.Nodes.Length; i++)
        {
            scaled[frontier.Nodes[i]] = frontier.Values[i] * scales[frontier.Nodes[i]];
        }

        for (int i = 0; i < columns.Length; i++)
        {
            values[i] = matrix.Pull(scaled, stride: 1, columns[i]);
        }

        foreach (int node in frontier.Nodes)
        {
            scaled[node] = 0;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private unsafe void Push(int lane, int end)
    {
        Debug.Assert(lane < Rows && end <= lists.NodeCount, "Each node that is reached has a sum.");
        sums.Begin(entriesAhead[lane]);
        NodeRow frontier = Frontier(lane, Steps);
        ReadOnlySpan<int> nodes = frontier.Nodes;
        for (int i = 0; i < nodes.Length; i++)
        {
            // In a wide network each of these misses the cache, and a list's place must come before the list can.
            int far = nodes[Math.Min(i + (2 * ListsAhead), nodes.Length - 1)],
                near = nodes[Math.Min(i + ListsAhead, nodes.Length - 1)];
            Cache.Prefetch((int*)Unsafe.AsPointer(ref lists.Starts[0]) + far);
            Cache.Prefetch((double*)Unsafe.AsPointer(ref matrix.Scales[0]) + far);
            int* list = (int*)Unsafe.AsPointer(ref lists.Neighbours[0]) + lists.Starts[near];
            Cache.Prefetch(list);
            Cache.Prefetch(list + 16);
            sums.Prefetch(lists.NeighboursOf(nodes[Math.Min(i + (ListsAhead / 2), nodes.Length - 1)]), end);

            int node = nodes[i];
            ReadOnlySpan<int> neighbours = lists.NeighboursOf(node);
            ReadOnlySpan<double> weights = matrix.WeightsOf(node);
            int count = end == lists.NodeCount ? neighbours.Length : NodeRow.CountBelow(neighbours, end);
            sums.Add(neighbours[..count], weights, frontier.Values[i] * matrix.Scales[node]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void EndFrontier(int lane, bool goesOn)
    {
        long entries = 0;
        foreach (int node in goesOn ? frontiers[starts[^1], frontiers.Count].Nodes : [])
        {
            entries += lists.Degree(node);
        }

        entriesAhead[lane] = entries;
        starts.Add(frontiers.Count);
    }
}
