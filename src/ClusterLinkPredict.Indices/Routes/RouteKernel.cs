using System.Collections.Immutable;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes;

/// <summary>
/// The paper's indices, in one pass. For row x it walks each neighbour z and each neighbour y &gt; x of z, and adds
/// every index's term to y's cell with one vector operation; then the cells are folded and cleared. No score matrix
/// exists. Where links are arrows, <see cref="TrainingNetwork.Onward"/> leads from z as a target to z as a source.
/// </summary>
/// <remarks>
/// Nodes are numbered by rising degree, so most paths end in the last few thousand columns, whose cells stay in cache.
/// A pair's terms are added by rising z, whichever way its row is walked. Pointers are unchecked: they rely on
/// <see cref="TrainingNetwork"/>'s lists being closed by its end mark, and within the node count.
/// </remarks>
internal sealed unsafe class RouteKernel<T>(TrainingNetwork training, RouteIndex[] indices, Protocol protocol)
    : IKernel
    where T : unmanaged, ILanes<T>
{
    private readonly RouteTerms<T> terms = new(training, indices, protocol);
    private readonly CodedLists coded = new(training);
    private bool isCoded;

    // These are made when they are first needed, since a kernel may be given only pairs, or only rows.
    private CodedPairs<T>? codedPairs;
    private PlainPairs<T>? plainPairs;
    private RowLayout layout = null!;
    private RowCells<T> row = null!;
    private CellFold<T>? fold;
    private HubShortcut? lastShortcut;

    public ImmutableArray<string> Indices { get; } = [.. indices.Select(index => index.Name)];

    public RouteRows<T> WholeRows => field ??= new(training, terms);

    /// <summary>For given pairs alone, an outline of the training network is enough.</summary>
    public void Prepare()
    {
        training.Follow();
        terms.Prepare();
        (isCoded, lastShortcut) = (coded.TryLoad(), null);
        if (!isCoded)
        {
            training.FillLists();
        }
    }

    public void ScorePairs(ReadOnlySpan<NodePair> pairs, ReadOnlySpan<double[]> scores, CancellationToken cancellation)
    {
        RoutePairs<T> given = isCoded
            ? codedPairs ??= new(training, terms, coded)
            : plainPairs ??= new(training, terms);
        given.Score(pairs, scores, cancellation);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ScoreRows(RowBlock rows, Pairs pairs, ReadOnlySpan<ScoreSink> sinks, CancellationToken cancellation)
    {
        Debug.Assert(rows.First >= 0 && rows.End <= training.NodeCount, "The rows are the network's.");
        Debug.Assert(sinks.Length == Indices.Length, "Each sink has a lane or the counters.");
        if (fold is null)
        {
            layout = new RowLayout(training.Network);
            row = new RowCells<T>(training.NodeCount, layout.MostPacked);
            fold = new CellFold<T>(row, terms.FirstInLanes);
        }

        HubShortcut? shortcut = ShortcutTo(sinks);
        fold.Begin(shortcut is null ? sinks : [shortcut]);
        int* starts = LargeArray.Start(training.Starts),
            neighbours = LargeArray.Start(training.Neighbours),
            onward = LargeArray.Start(training.Onward);
        double* weights = LargeArray.Start(training.Weights);
        for (int x = Math.Min(rows.End, training.Candidates.Sources.End) - 1; x >= rows.First; x--)
        {
            cancellation.ThrowIfCancellationRequested();
            int last = starts[x] + (shortcut?.NeighboursToWalk(x) ?? training.Degree(x));
            if (last == starts[x])
            {
                continue;
            }

            if (layout.IsPacked(x, out int paths))
            {
                PrefetchRow(Math.Max(0, x - 1), starts, neighbours, onward, weights);
                ColumnTable cellOf = row.BeginPacked(paths);
                int used = AddPacked(starts[x], last, neighbours, onward, weights, cellOf);
                Debug.Assert(used <= paths, "A hold-out has no path that the network lacks.");
                fold.Fold(x, row.EndPacked(cellOf, training.LinkedAbove(x, pairs)), used);
            }
            else
            {
                AddSpread(starts[x], last, LargeArray.Start(training.OnwardEnds), neighbours, onward, weights);
                int firstColumn = training.Candidates.TargetsOf(x).First;
                fold.Fold(x, row.Columns, row.EndSpread(firstColumn, training.LinkedAbove(x, pairs)));
            }
        }

        fold.End();
        shortcut?.Settle(this, cancellation);
        GC.KeepAlive(training);
        Debug.Assert(!Invariants.Thorough || row.IsClear(), "Folding clears every cell that a row used.");
    }

    public void ScoreSources(ReadOnlySpan<int> sources, RowSink sink, CancellationToken cancellation)
    {
        Debug.Assert(Indices.Length == 1, "The index has the only lane.");
        foreach (int x in sources)
        {
            cancellation.ThrowIfCancellationRequested();
            Span<double> scores = WholeRows.Of(x, out ReadOnlySpan<int> targets);
            sink.Take(x, targets, scores);
        }
    }

    /// <summary>Only a list of the best pairs can do without some paths, since it needs no sums.</summary>
    private HubShortcut? ShortcutTo(ReadOnlySpan<ScoreSink> sinks) =>
        sinks is not [NamingSink best] ? null
        : lastShortcut?.Best == best ? lastShortcut
        : lastShortcut = new HubShortcut(training, indices[0], protocol, best);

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
        }
    }

    /// <summary>Cell y is column y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddSpread(nint xz, nint last, int* ends, int* neighbours, int* onward, double* weights)
    {
        T* cells = row.Cells,
            factors = terms.Factors;
        int* counters = row.Counters;
        uint* entries = isCoded ? coded.Entries : null;
        ListTerms<T> path = default;
        for (; xz < last; xz++)
        {
            nint z = neighbours[xz],
                end = ends[z];
            Cache.Prefetch(factors + neighbours[xz + 2]);
            Cache.Prefetch(ends + neighbours[xz + 2]);
            terms.Shape.Coefficients(weights[xz], out path.Times, out path.Plus);
            path.Factor = factors[z];
            if (entries is null)
            {
                Cache.PrefetchList(neighbours + onward[xz + 1], weights + onward[xz + 1], ListWalk<T>.Ahead);
                int* columns = neighbours + onward[xz];
                ListWalk<T>.Plain(columns, neighbours + end, weights + onward[xz], cells, counters, path);
            }
            else
            {
                Cache.PrefetchAll(new ReadOnlySpan<uint>(entries + onward[xz + 1], ListWalk<T>.Ahead));
                ListWalk<T>.Coded(entries + onward[xz], entries + end, coded.Weights, cells, counters, path);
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
            Cache.PrefetchList(neighbours + onward[xz + 1] + 16, weights + onward[xz + 1] + 16, 48);
            terms.Shape.Coefficients(weights[xz], out T times, out T plus);
            T factor = terms.Factors[neighbours[xz]];
            double* zy = weights + onward[xz];
            for (int* y = neighbours + onward[xz]; *y != TrainingNetwork.EndOfList; y++, zy++)
            {
                Cache.Prefetch(y + 64);
                Cache.Prefetch(zy + 64);
                int* entry = cellOf.Find(*y);
                if (*entry == 0)
                {
                    columns[used] = *y;
                    *entry = ++used;
                }

                ListWalk<T>.Add(cells, counters, (uint)*entry, zy, times, plus, factor);
            }
        }

        return used;
    }
}
