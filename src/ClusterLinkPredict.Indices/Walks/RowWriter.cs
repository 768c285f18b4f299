using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Walks;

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
