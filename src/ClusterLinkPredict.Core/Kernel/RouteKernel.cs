using System.Collections.Immutable;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Core.Kernel;

/// <summary>
/// The paper's indices, in one pass. For row x it walks each neighbour z and each neighbour y &gt; x of z, and adds
/// every index's term to y's cell with one vector operation; then the cells are folded and cleared. No score matrix
/// exists.
/// </summary>
/// <remarks>
/// Nodes are numbered by rising degree, so most paths end in the last few thousand columns, whose cells stay in cache.
/// A pair's terms are added by rising z, whichever way its row is walked. Pointers are unchecked: they rely on
/// <see cref="TrainingNetwork"/>'s lists being closed by its end mark, and within the node count.
/// </remarks>
internal sealed unsafe class RouteKernel<T> : IKernel
    where T : unmanaged, ILanes<T>
{
    /// <summary>
    /// A row with more columns than this for each of its paths packs its cells, and so never scans its columns.
    /// </summary>
    private const int ColumnsPerPath = 16;

    private readonly TrainingNetwork training;
    private readonly RouteTerms<T> terms;
    private readonly RoutePairs<T> givenPairs;
    private readonly RowCells<T> row;
    private readonly CellFold<T> fold;
    private readonly CodedLists coded;
    private bool isCoded;

    public RouteKernel(TrainingNetwork training, ImmutableArray<RouteIndex> indices, Protocol protocol)
    {
        (this.training, Indices, terms) = (
            training,
            [.. indices.Select(index => index.Name)],
            new RouteTerms<T>(training, indices, protocol)
        );
        (givenPairs, row) = (
            new(training, terms),
            new(training.NodeCount, mostPacked: training.NodeCount / ColumnsPerPath)
        );
        (fold, coded) = (new(row, terms.FirstInLanes), new(training));
    }

    public ImmutableArray<string> Indices { get; }

    public void Prepare(int repetition, CancellationToken cancellation)
    {
        terms.Prepare();
        isCoded = coded.TryLoad();
    }

    public void ScorePairs(
        ReadOnlySpan<NodePair> pairs,
        ReadOnlySpan<double[]> scores,
        CancellationToken cancellation
    ) => givenPairs.Score(pairs, scores, cancellation);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        fold.Begin(sinks);
        fixed (
            int* starts = training.Starts,
                neighbours = training.Neighbours,
                onward = training.Onward
        )
        fixed (double* weights = training.Weights)
        {
            for (int x = rows.End - 1; x >= rows.First; x--)
            {
                cancellation.ThrowIfCancellationRequested();
                if (FewPaths(x, starts, neighbours, onward) is int paths)
                {
                    PrefetchRow(Math.Max(0, x - 1), starts, neighbours, onward, weights);
                    ColumnTable cellOf = row.BeginPacked(paths);
                    int used = AddPacked(starts[x], starts[x + 1] - 1, neighbours, onward, weights, cellOf);
                    fold.Fold(x, row.EndPacked(cellOf, used, training.LinkedAbove(x, pairs)));
                }
                else
                {
                    AddSpread(starts[x], starts[x + 1] - 1, starts, neighbours, onward, weights);
                    fold.Fold(x, row.EndSpread(x + 1, training.LinkedAbove(x, pairs)));
                }
            }
        }

        fold.End();
    }

    /// <summary>The row's number of paths, if they are few enough to pack.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int? FewPaths(int x, int* starts, int* neighbours, int* onward)
    {
        int paths = 0,
            most = (training.NodeCount - x) / ColumnsPerPath;
        for (int xz = starts[x]; xz < starts[x + 1] - 1 && paths <= most; xz++)
        {
            paths += starts[neighbours[xz] + 1] - 1 - onward[xz];
        }

        return paths <= most ? paths : null;
    }

    /// <summary>
    /// A packed row's lists are too short to fetch as they are walked, so they are fetched a row ahead.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void PrefetchRow(int x, int* starts, int* neighbours, int* onward, double* weights)
    {
        for (int xz = starts[x]; xz < starts[x + 1] - 1; xz++)
        {
            Cache.PrefetchList(neighbours + onward[xz], weights + onward[xz], 16);
            Cache.Prefetch(terms.Factors + neighbours[xz]);
            Cache.Prefetch(starts + neighbours[xz] + 1);
        }
    }

    /// <summary>Cell y is column y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddSpread(nint xz, nint last, int* starts, int* neighbours, int* onward, double* weights)
    {
        T* cells = row.Cells,
            factors = terms.Factors;
        int* counters = row.Counters;
        uint* entries = isCoded ? coded.Entries : null;
        for (; xz < last; xz++)
        {
            nint z = neighbours[xz],
                end = starts[z + 1] - 1;
            Cache.Prefetch(factors + neighbours[xz + 2]);
            Cache.Prefetch(starts + neighbours[xz + 2] + 1);
            terms.Coefficients(factors[z], weights[xz], out T a, out T b);
            if (entries is null)
            {
                Cache.PrefetchList(neighbours + onward[xz + 1], weights + onward[xz + 1], ListWalk<T>.Ahead);
                ListWalk<T>.Plain(
                    neighbours + onward[xz],
                    neighbours + end,
                    weights + onward[xz],
                    cells,
                    counters,
                    a,
                    b
                );
            }
            else
            {
                Cache.PrefetchAll(new ReadOnlySpan<uint>(entries + onward[xz + 1], ListWalk<T>.Ahead));
                ListWalk<T>.Coded(entries + onward[xz], entries + end, coded.Weights, cells, counters, a, b);
            }
        }
    }

    /// <summary>
    /// Columns take cells 1, 2, … as paths reach them, so time follows the paths however many nodes there are.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int AddPacked(nint xz, nint last, int* neighbours, int* onward, double* weights, ColumnTable cellOf)
    {
        T* cells = row.Cells;
        int* counters = row.Counters,
            columns = row.Columns;
        int used = 0;
        for (; xz < last; xz++)
        {
            Cache.PrefetchList(neighbours + onward[xz + 1] + 16, weights + onward[xz + 1] + 16, 16);
            terms.Coefficients(terms.Factors[neighbours[xz]], weights[xz], out T a, out T b);
            double* zy = weights + onward[xz];
            for (int* y = neighbours + onward[xz]; *y != TrainingNetwork.EndOfList; y++, zy++)
            {
                int* entry = cellOf.Find(*y);
                if (*entry == 0)
                {
                    columns[used] = *y;
                    *entry = ++used;
                }

                ListWalk<T>.Add(cells, counters, (uint)*entry, zy, a, b);
            }
        }

        return used;
    }
}
