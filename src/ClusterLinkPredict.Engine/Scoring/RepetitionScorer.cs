using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Fitting;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Scoring;

/// <summary>Counts one kernel's scores on one repetition at a time.</summary>
internal sealed class RepetitionScorer(LoadedRepetition loaded, IKernel kernel)
{
    private readonly LevelCounter[] counters =
        [.. kernel.Indices.Select(index => new LevelCounter(index, loaded.Input.Settings.Metrics))];

    private readonly double[][] testScores = [.. kernel.Indices.Select(_ => new double[loaded.TestPairs.Length])];
    private readonly bool isByRow = loaded.Input.ListsByRow(kernel.Indices[0]);
    private HoldOut? preparedFor;

    public IndexTally[] Tallies(PartitionRows rows, Action<double> progress, CancellationToken cancellation)
    {
        loaded.Load(rows.Partition.Repetition);
        if (preparedFor != loaded.Training.HoldOut)
        {
            loaded.ScoreTestLinks(kernel, testScores, counters, cancellation);
            preparedFor = loaded.Training.HoldOut;
        }

        rows.Begin(kernel.Indices, counters);
        NodeCounter?[] lists = Array.ConvertAll(counters, _ => loaded.NewNodeCounter());
        ScoreSink[] sinks = [.. counters];
        for (int i = 0; i < lists.Length && !isByRow && lists[i] is { } list; i++)
        {
            list.Load(testScores[i], isFirst: rows.Partition.Number == 0);
            sinks[i] = new Both(counters[i], list);
        }

        int[][] sources = isByRow ? rows.Partition.ShareOf(loaded.NodeTests.Judged) : [];
        double ofBlocks = isByRow ? 0.5 : 1;
        for (int block = 0; block < rows.Blocks.Length; block++)
        {
            rows.Blocks[block].Score(kernel, loaded.Training.Candidates, sinks, cancellation);
            progress(ofBlocks * (block + 1) / rows.Blocks.Length);
        }

        for (int band = 0; band < sources.Length; band++)
        {
            kernel.ScoreSources(sources[band], lists.Single()!, cancellation);
            progress(ofBlocks + ((1 - ofBlocks) * (band + 1) / sources.Length));
        }

        IndexTally Amended(IndexTally tally) =>
            (kernel as IFittedKernel)?.Amend(tally, loaded.TestPairs, loaded.TestWeights, cancellation) ?? tally;

        long nonLinks = rows.NonLinks(loaded.Training);
        return [.. counters.Zip(lists, (counter, list) => Amended(counter.End(nonLinks) with { Nodes = list?.End() }))];
    }

    /// <summary>One pass serves the whole ranking and each node's list. The lists need scores of any size.</summary>
    private sealed class Both(ScoreSink whole, RowSink lists) : ScoreSink
    {
        public override void Take(ScoreChunk chunk)
        {
            whole.Take(chunk);
            lists.Take(chunk);
        }

        public override void AddSums(double sum, double squares) => whole.AddSums(sum, squares);
    }
}
