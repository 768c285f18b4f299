using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Routes;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Overlaps;

/// <summary>
/// An index that divides a pair's number of common neighbours, CN, by a function of CN and the two degrees.
/// </summary>
/// <param name="Score">
/// It takes CN, which is at least 1, and the two degrees. A pair with no common neighbour scores 0.
/// </param>
internal sealed record OverlapIndex(string Name, Func<double, double, double, double> Score)
{
    public static ImmutableArray<OverlapIndex> All { get; } =
    [
        new("Jaccard", (cn, kx, ky) => cn / (kx + ky - cn)),
        new("Salton", (cn, kx, ky) => cn / Math.Sqrt(kx * ky)),
        new("Sorensen", (cn, kx, ky) => 2 * cn / (kx + ky)),
        new("HPI", (cn, kx, ky) => cn / double.MinNative(kx, ky)),
        new("HDI", (cn, kx, ky) => cn / double.MaxNative(kx, ky)),
        new("LHN", (cn, kx, ky) => cn / (kx * ky)),
    ];
}

/// <summary>Jaccard and its kin.</summary>
internal sealed class OverlapFamily : FormulaFamily
{
    public override ImmutableArray<IndexKind> Kinds { get; } =
    [.. OverlapIndex.All.Select(index => new IndexKind(index.Name))];

    public override int Revision => 2;

    public override bool NeedsCommonNeighbour => true;

    public override IndexCost Cost(NetworkSize size, ImmutableArray<IndexSpec> indices) =>
        new(
            (1e-9 * size.TwoStepPaths) + (5e-9 * indices.Length * Math.Min(size.TwoStepPaths, size.Pairs)),
            40L * size.Nodes
        );

    public override IKernel Kernel(TrainingNetwork training, IndexSpec[] indices, KernelOptions options) =>
        new OverlapKernel(training, [.. indices.Select(spec => OverlapIndex.All[Kinds.IndexOf(spec.Kind)])]);
}

/// <summary>
/// Jaccard and its kin: one pass counts common neighbours, and each pair that has any goes through every formula.
/// </summary>
internal sealed class OverlapKernel(TrainingNetwork training, ImmutableArray<OverlapIndex> indices) : IKernel
{
    private readonly RouteKernel<Lanes1> common = new(training, [RouteIndex.CommonNeighbours], Protocol.Standard);

    public ImmutableArray<string> Indices { get; } = [.. indices.Select(index => index.Name)];

    public void Prepare() => common.Prepare();

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        var counts = new double[pairs.Length];
        common.ScorePairs(pairs, [counts], cancellation);
        for (int index = 0; index < indices.Length; index++)
        {
            Apply(index, new ScoreChunk(pairs, counts), scores[index]);
        }
    }

    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation) =>
        common.ScoreRows(rows, pairs, [new Formulas(this, sinks.ToArray())], cancellation);

    public void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation)
    {
        Func<double, double, double, double> score = indices.Single().Score;
        foreach (int x in sources)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> row = common.WholeRows.Of(x, out ReadOnlySpan<int> targets);
            for (int i = 0; i < row.Length; i++)
            {
                row[i] = score(row[i], training.Degree(x), training.Degree(targets[i]));
            }

            sink.Take(x, targets, row);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Apply(int index, ScoreChunk counts, Span<double> scores)
    {
        Func<double, double, double, double> score = indices[index].Score;
        for (int i = 0; i < counts.Pairs.Length; i++)
        {
            scores[i] = counts[i] == 0
                ? 0
                : score(counts[i], training.Degree(counts.Pairs[i].Source), training.Degree(counts.Pairs[i].Target));
        }
    }

    /// <summary>
    /// Turns counts into scores. Its own floor never rises, so it sees every pair, always in the same order.
    /// </summary>
    private sealed class Formulas(OverlapKernel kernel, ScoreSink[] sinks) : ScoreSink
    {
        private readonly (double Sum, double Squares)[] sums = new (double, double)[sinks.Length];

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        public override void Take(ScoreChunk chunk)
        {
            Span<double> scores = stackalloc double[chunk.Pairs.Length];
            for (int index = 0; index < sinks.Length; index++)
            {
                kernel.Apply(index, chunk, scores);
                (double sum, double squares) = sums[index];
                foreach (double score in scores)
                {
                    (sum, squares) = (sum + score, squares + (score * score));
                }

                sums[index] = (sum, squares);
                sinks[index].Take(new ScoreChunk(chunk.Pairs, scores));
            }
        }

        public override void AddSums(double sum, double squares)
        {
            for (int index = 0; index < sinks.Length; index++)
            {
                sinks[index].AddSums(sums[index].Sum, sums[index].Squares);
            }
        }
    }
}
