using System.Collections.Immutable;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Indices.Walks;

/// <summary>
/// Scores walk indices, eight rows at a time. The value of a pair's walks is always summed from the same end, and at
/// each step by rising neighbour, so neither the other rows and indices nor the way a step is taken changes a bit.
/// </summary>
internal sealed class WalkKernel : IKernel
{
    private readonly Candidates candidates;
    private readonly RowPairs rowPairs;
    private readonly RowWriter writer = new();

    /// <summary>For each walk, its band, and where its indices stand among <see cref="Indices"/>.</summary>
    private readonly (WalkBand Band, int[] Places)[] walks;

    /// <summary>The rows that the bands hold.</summary>
    private RowBlock walked;
    private RowBlock lastScored;
    private double[]? wholeRow;

    /// <param name="denseAbove">See <see cref="WalkBand"/>; by default, where both ways cost about the same.</param>
    public WalkKernel(
        TrainingNetwork training,
        IReadOnlyList<(string Name, WalkIndex Index)> indices,
        int vectorBits,
        long? denseAbove = null
    )
    {
        Network network = training.Network;
        (candidates, rowPairs) = (training.Candidates, new RowPairs(training));
        Indices = [.. indices.Select(index => index.Name)];
        WalkIndex[] all = [.. indices.Select(each => each.Index.For(training.Candidates))];
        var sums = new SparseSums(network.NodeCount);
        var blocks = new Lazy<StepBlocks>(() => new StepBlocks(network.NodeCount));
        denseAbove ??= WalkCost.DenseAbove(network.NodeCount, network.LinkCount);
        (WalkBand, int[]) BandOf(IGrouping<Walk, int> places)
        {
            var matrix = new WalkMatrix(training.RaisedTo(places.Key.Alpha ?? 1), places.Key, vectorBits);
            WalkIndex[] own = [.. places.Select(place => all[place])];
            return (new WalkBand(matrix, own, sums, blocks, denseAbove.Value), [.. places]);
        }

        walks = [.. Enumerable.Range(0, all.Length).GroupBy(place => all[place].Walk).Select(BandOf)];
    }

    public ImmutableArray<string> Indices { get; }

    public void Prepare()
    {
        (walked, lastScored) = (default, default);
        Array.ForEach(walks, walk => walk.Band.Prepare());
    }

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        walked = default;
        double[][] all = scores.ToArray();
        (Buckets columns, Buckets placesOf) = rowPairs.ByRow(pairs);
        int[] rows = [.. Enumerable.Range(0, rowPairs.RowsEnd).Where(row => !columns[row].IsEmpty)];
        int given = pairs.Length;
        foreach ((WalkBand band, int[] places) in walks)
        {
            double[][] own = [.. places.Select(place => all[place])];
            Array.ForEach(own, each => Array.Clear(each, 0, given));
            foreach (int[] starts in Bands(rows))
            {
                band.Walk(starts, rowPairs.Columns(starts[^1]), toTheEnd: false, cancellation);
                for (int lane = 0; lane < starts.Length; lane++)
                {
                    band.ScoreColumns(lane, starts[lane], columns[starts[lane]], placesOf[starts[lane]], own);
                }
            }
        }

        for (int index = 0; index < all.Length; index++)
        {
            foreach (double score in all[index].AsSpan(0, pairs.Length))
            {
                RequireRankable(index, score * score);
            }
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        // A caller that goes down the blocks in order will want the rows below this block next, so they fill its last
        // band.
        int lowest = rows.End == lastScored.First ? 0 : rows.First;
        lastScored = rows;
        var sums = new (double Sum, double Squares)[sinks.Length];
        for (int x = Math.Min(rows.End, rowPairs.RowsEnd) - 1; x >= rows.First; x--)
        {
            if (x < walked.First || x >= walked.End)
            {
                walked = new RowBlock(Math.Max(lowest, x + 1 - Block.Rows), x + 1);
                int[] starts = [.. Enumerable.Range(walked.First, walked.End - walked.First)];
                Array.ForEach(walks, walk => walk.Band.Walk(starts, rowPairs.Columns(x), toTheEnd: true, cancellation));
            }

            ReadOnlySpan<int> linked = rowPairs.Linked(x, pairs);
            foreach ((WalkBand band, int[] places) in walks)
            {
                for (int index = 0; index < places.Length; index++)
                {
                    int place = places[index];
                    NodeRow totals = band.Total(x - walked.First, index, rowPairs.Columns(x).End);
                    (double sum, double squares) = writer.Write(x, totals, band.Ends(index, x), linked, sinks[place]);
                    RequireRankable(place, squares);
                    sums[place] = (sums[place].Sum + sum, sums[place].Squares + squares);
                }
            }
        }

        for (int place = 0; place < sinks.Length; place++)
        {
            sinks[place].AddSums(sums[place].Sum, sums[place].Squares);
        }
    }

    /// <summary>A row is summed from its source, which is not always the end that its pairs are summed from.</summary>
    public void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation)
    {
        (walked, WalkBand band) = (default, walks.Single().Band);
        wholeRow ??= new double[candidates.Targets.End];
        foreach (int[] starts in sources.ToArray().GroupBy(candidates.PartnersOf).SelectMany(Bands))
        {
            NodeRange columns = candidates.PartnersOf(starts[0]);
            band.Walk(starts, columns, toTheEnd: true, cancellation);
            for (int lane = 0; lane < starts.Length; lane++)
            {
                NodeRow totals = band.Total(lane, 0, columns.End);
                EndFactors ends = band.Ends(0, starts[lane]);
                double largest = 0;
                for (int i = 0; i < totals.Nodes.Length; i++)
                {
                    wholeRow[i] = totals.Values[i * totals.Stride] * ends.Of(totals.Nodes[i]);
                    largest = Math.Max(largest, wholeRow[i]);
                }

                RequireRankable(0, largest * largest);
                sink.Take(starts[lane], totals.Nodes, wholeRow);
            }
        }
    }

    private static IEnumerable<int[]> Bands(IEnumerable<int> rows) => rows.Chunk(Block.Rows);

    /// <summary>Scores are ranked in single precision, where all that are too large would tie.</summary>
    private void RequireRankable(int index, double squares)
    {
        if (!(squares <= (double)float.MaxValue * float.MaxValue))
        {
            throw new InputException(
                $"The scores of {Indices[index]} grow too large to rank on this network. "
                    + "Give it fewer steps or a smaller factor, or scale the weights down."
            );
        }
    }
}
