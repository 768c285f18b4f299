using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>The blocks that dense steps go back and forth between. Walks may share them, one at a time.</summary>
internal sealed class StepBlocks(int nodes)
{
    public Block Current { get; private set; } = new(nodes);

    public Block Next { get; private set; } = new(nodes);

    public int[] AllNodes { get; } = [.. Enumerable.Range(0, nodes)];

    public void Swap() => (Current, Next) = (Next, Current);
}

/// <summary>
/// Goes on from <see cref="SparseWalks"/> once their frontiers are large, with a <see cref="BlockProduct"/> for each
/// step. It adds the same terms in the same order, and zeros between them, so the bits are the same.
/// </summary>
internal sealed class DenseWalks(WalkMatrix matrix, WalkIndex[] indices, StepBlocks blocks)
{
    private readonly Network network = matrix.Training.Network;
    private readonly Block[] totals = [.. indices.Select(_ => new Block(matrix.Training.NodeCount))];

    /// <summary>One index that is its last step needs no sum: that step is written straight to its total.</summary>
    private readonly bool isLastStep = indices is [{ IsLastStep: true }];
    private int steps;
    private int firstRow;
    private NodeRange columns;

    /// <param name="wanted">The nodes that totals are kept for.</param>
    /// <param name="row">One of the rows, which are all of one side.</param>
    public void TakeOver(SparseWalks sparse, NodeRange wanted, int row)
    {
        (steps, columns, firstRow) = (sparse.Steps, wanted, row);
        blocks.Current.Cells(0, network.NodeCount).Clear();
        for (int lane = 0; lane < sparse.Rows; lane++)
        {
            Spread(sparse.Frontier(lane, steps), matrix.Scales, blocks.Current, lane);
        }

        for (int index = 0; index < indices.Length && !isLastStep; index++)
        {
            totals[index].Cells(columns.First, columns.End).Clear();
            for (int lane = 0; lane < sparse.Rows; lane++)
            {
                Spread(sparse.Total(lane, indices[index], columns.End), [], totals[index], lane);
            }
        }
    }

    /// <param name="isLast">Whether the walks end here, so that only the wanted nodes matter.</param>
    public void Step(bool isLast)
    {
        steps++;
        (int first, int end) = isLast ? columns : matrix.Ends(firstRow, steps);
        if (isLast && isLastStep)
        {
            matrix.Multiply(blocks.Current, totals[0], first, end);
            return;
        }

        matrix.Multiply(blocks.Current, blocks.Next, first, end);
        blocks.Swap();
        for (int index = 0; index < indices.Length; index++)
        {
            if (indices[index].Factor(steps) is not 0 and double factor)
            {
                totals[index].Add(blocks.Current, factor, columns.First, columns.End);
            }
        }

        if (!isLast)
        {
            blocks.Current.Scale(matrix.Scales, first, end);
        }
    }

    /// <summary>An index's sum after the last step, at the wanted nodes below one.</summary>
    public NodeRow Total(int lane, int index, int end) =>
        end == columns.First
            ? new NodeRow([], [])
            : new NodeRow(
                blocks.AllNodes.AsSpan(columns.First..end),
                totals[index].Cells(columns.First, end)[lane..],
                Block.Rows
            );

    /// <summary>An index's sum at one node, before the last step.</summary>
    public double TotalAt(int lane, int index, int node) => isLastStep ? 0 : totals[index][node, lane];

    /// <summary>The value of the walks of one more step, at these nodes only.</summary>
    public void StepTo(int lane, ReadOnlySpan<int> ends, Span<double> values)
    {
        ReadOnlySpan<double> scaled = blocks.Current.Cells(0, network.NodeCount)[lane..];
        for (int i = 0; i < ends.Length; i++)
        {
            values[i] = matrix.Pull(scaled, Block.Rows, ends[i]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Spread(NodeRow from, ReadOnlySpan<double> scales, Block to, int lane)
    {
        Span<double> cells = to.Cells(0, to.Nodes)[lane..];
        for (int i = 0; i < from.Nodes.Length; i++)
        {
            int node = from.Nodes[i];
            cells[node * Block.Rows] = scales.IsEmpty ? from.Values[i] : from.Values[i] * scales[node];
        }
    }
}
