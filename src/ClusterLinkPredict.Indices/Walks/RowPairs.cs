using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// Which end of each pair is its row, where its walks start; the other is its column. Where either will do, the row is
/// the target: the last step reads the lists of a row's columns, and nodes are numbered by rising degree, so the lists
/// below a node are on average far shorter than those above it.
/// </summary>
internal sealed class RowPairs(TrainingNetwork training)
{
    private readonly Network network = training.Network;
    private readonly Candidates candidates = training.Candidates;
    private readonly bool fromTargets = training.Candidates.IsSymmetric;
    private Buckets? linksByTarget;

    /// <summary>The nodes from this one on are no rows.</summary>
    public int RowsEnd => candidates.Sources.End;

    public NodeRange Columns(int row) => fromTargets ? candidates.SourcesOf(row) : candidates.TargetsOf(row);

    /// <summary>Groups the pairs' columns and places by row. A pair that could not be a link is in no row.</summary>
    public (Buckets Columns, Buckets Places) ByRow(ReadOnlySpan<NodePair> pairs)
    {
        var (rows, columns) = (new int[pairs.Length], new int[pairs.Length]);
        for (int i = 0; i < pairs.Length; i++)
        {
            (int x, int y) = pairs[i];
            (rows[i], columns[i]) = !candidates.CouldLink(pairs[i]) ? (RowsEnd, 0) : fromTargets ? (y, x) : (x, y);
        }

        return (new Buckets(RowsEnd + 1, rows, columns), new Buckets(RowsEnd + 1, rows));
    }

    /// <summary>Rising nodes, among them all the row's columns that do not make one of these pairs with it.</summary>
    public ReadOnlySpan<int> Linked(int row, Pairs pairs) =>
        !fromTargets ? training.LinkedAbove(row, pairs)
        : pairs == Pairs.Candidates ? training.NeighboursOf(row)
        : (linksByTarget ??= new Buckets(network.NodeCount, network.Targets, network.Sources()))[row];
}

/// <summary>Turns a row's sums into scores, and hands those that reach its floor to a sink.</summary>
internal sealed class RowWriter
{
    private const int ChunkSize = 1024;

    private readonly NodePair[] pairs = new NodePair[ChunkSize];
    private readonly double[] scores = new double[ChunkSize];

    /// <param name="linked">The rising nodes that make no pair with the row.</param>
    /// <returns>ΣS and ΣS² of the row, added by rising column.</returns>
    public (double Sum, double Squares) Write(
        int row,
        NodeRow totals,
        EndFactors ends,
        ReadOnlySpan<int> linked,
        ScoreSink sink
    )
    {
        (double Sum, double Squares) sums = default;
        for (int start = 0; start < totals.Nodes.Length; start += ChunkSize)
        {
            ReadOnlySpan<int> columns = totals.Nodes.Slice(start, Math.Min(ChunkSize, totals.Nodes.Length - start));
            var part = new NodeRow(columns, totals.Values[(start * totals.Stride)..], totals.Stride);
            linked = linked[NodeRow.CountBelow(linked, columns[0])..];
            int count = Keep(row, part, ends, linked, Math.Max(sink.Floor, double.Epsilon), ref sums);
            if (count > 0)
            {
                sink.Take(new ScoreChunk(pairs.AsSpan(0, count), scores));
            }
        }

        return sums;
    }

    /// <summary>It calls nothing, so that its sums stay in registers.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int Keep(
        int row,
        NodeRow totals,
        EndFactors ends,
        ReadOnlySpan<int> linked,
        double floor,
        ref (double Sum, double Squares) sums
    )
    {
        (double sum, double squares) = sums;
        (NodePair[] keptPairs, double[] keptScores) = (pairs, scores);
        int count = 0;
        int passed = 0;
        int nextLinked = linked.IsEmpty ? int.MaxValue : linked[0];
        for (int i = 0; i < totals.Nodes.Length; i++)
        {
            int column = totals.Nodes[i];
            while (nextLinked < column)
            {
                nextLinked = ++passed < linked.Length ? linked[passed] : int.MaxValue;
            }

            if (column != nextLinked)
            {
                double score = totals.Values[i * totals.Stride] * ends.Of(column);
                sum += score;
                squares += score * score;
                if (score >= floor)
                {
                    keptPairs[count] = row < column ? new NodePair(row, column) : new NodePair(column, row);
                    keptScores[count++] = score;
                }
            }
        }

        sums = (sum, squares);
        return count;
    }
}
