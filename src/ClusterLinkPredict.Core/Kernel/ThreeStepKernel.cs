using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;

namespace ClusterLinkPredict.Core.Kernel;

/// <summary>
/// L3: the sum over paths x–u–v–y of 1 ÷ √(k(u)·k(v)). Row x first adds up its two-step paths to each v, then takes one
/// step on from each v, so its time is at most the number of links and not the number of paths. A pair's terms are
/// added by rising v.
/// </summary>
internal sealed class ThreeStepKernel(TrainingNetwork training) : IKernel
{
    private readonly double[] inverseRoots = new double[training.NodeCount];
    private readonly SparseRow twoSteps = new(training.NodeCount),
        threeSteps = new(training.NodeCount);
    private readonly NodePair[] batchPairs = new NodePair[training.NodeCount];
    private readonly double[] batchScores = new double[training.NodeCount];

    public ImmutableArray<string> Indices { get; } = [IndexCatalog.L3];

    public void Prepare(int repetition, CancellationToken cancellation)
    {
        for (int node = 0; node < training.NodeCount; node++)
        {
            inverseRoots[node] = 1 / Math.Sqrt(training.Degree(node));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        int source = -1;
        foreach (int pair in pairs.ToArray().Index().OrderBy(entry => entry.Item.Source).Select(entry => entry.Index))
        {
            if (pairs[pair].Source != source)
            {
                cancellation.ThrowIfCancellationRequested();
                WalkTwoSteps(source = pairs[pair].Source);
            }

            double score = 0;
            foreach (int v in training.NeighboursOf(pairs[pair].Target))
            {
                score += twoSteps.Values[v] * inverseRoots[v];
            }

            scores[0][pair] = score;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        double sum = 0,
            squares = 0;
        for (int x = rows.End - 1; x >= rows.First; x--)
        {
            cancellation.ThrowIfCancellationRequested();
            WalkTwoSteps(x);
            threeSteps.Clear();
            twoSteps.Reached.Sort();
            foreach (int v in twoSteps.Reached)
            {
                ReadOnlySpan<int> ends = training.NeighboursOf(v);
                int place = ends.BinarySearch(x);
                threeSteps.Add(ends[(place < 0 ? ~place : place + 1)..], twoSteps.Values[v] * inverseRoots[v]);
            }

            foreach (int y in training.LinkedAbove(x, pairs))
            {
                threeSteps.Values[y] = 0;
            }

            int count = 0;
            foreach (int y in threeSteps.Reached)
            {
                double score = threeSteps.Values[y];
                (batchPairs[count], batchScores[count++], sum, squares) = (
                    new NodePair(x, y),
                    score,
                    sum + score,
                    squares + (score * score)
                );
            }

            sinks[0].Take(new ScoreBatch(batchPairs.AsSpan(0, count), batchScores));
        }

        sinks[0].AddSums(sum, squares);
    }

    private void WalkTwoSteps(int x)
    {
        twoSteps.Clear();
        foreach (int u in training.NeighboursOf(x))
        {
            twoSteps.Add(training.NeighboursOf(u), inverseRoots[u]);
        }
    }

    /// <summary>Positive sums by node, with the list of the nodes that have one.</summary>
    private sealed class SparseRow(int nodes)
    {
        private readonly int[] reached = new int[nodes];
        private int count;

        public double[] Values { get; } = new double[nodes];

        public Span<int> Reached => reached.AsSpan(0, count);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public void Add(ReadOnlySpan<int> to, double term)
        {
            (double[] values, int[] list, int length) = (Values, reached, count);
            foreach (int node in to)
            {
                double value = values[node];
                if (value == 0)
                {
                    list[length++] = node;
                }

                values[node] = value + term;
            }

            count = length;
        }

        public void Clear()
        {
            foreach (int node in Reached)
            {
                Values[node] = 0;
            }

            count = 0;
        }
    }
}
