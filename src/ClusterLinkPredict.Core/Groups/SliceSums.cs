using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Kernel;

namespace ClusterLinkPredict.Core.Groups;

/// <summary>
/// The nine scores of each pair of a batch, for a vector of repetitions. This loop is most of a sweep's time. A pair's
/// scores live in registers from its first path to its last, so there is no cell to scatter into, scan or clear.
/// </summary>
/// <remarks>
/// Each term is rounded, then multiplied by its factor and rounded, then added, by rising z: the same steps as in
/// <see cref="RouteTerms{T}"/>. Nothing is fused, so a processor without FMA gives the same bits as fast.
/// </remarks>
internal static unsafe class SliceSums<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    /// <summary>
    /// Not a power of two, so that the formulas' scores do not compete for the same sets of the cache.
    /// </summary>
    public const int MostKept = 264;

    /// <returns>How many pairs are kept now.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Add(
        PathBatch batch,
        nint pair,
        nint endPair,
        int firstRepetition,
        SliceFactors<T>* factors,
        SliceTotals<T>* all,
        KeptScores<T> room,
        nint kept
    )
    {
        Debug.Assert(endPair <= batch.PairCount && kept + endPair - pair <= MostKept, "Every pair could be kept.");
        GroupPath* paths = batch.Paths,
            path = paths + (pair == 0 ? batch.Start : batch.Ends[pair - 1]);
        int* ends = batch.Ends;
        NodePair* pairs = batch.Pairs;
        var totals = (FormulaTotals<T>*)all;
        T selector = T.Selector(firstRepetition),
            one = T.Broadcast(1);
        for (; pair < endPair; pair++)
        {
            Prefetch(factors + path[PathBatch.Slack].Middle);
            T cn = default,
                wcn = default,
                rwcn = default,
                aa = default,
                waa = default,
                rwaa = default,
                ra = default,
                wra = default,
                rwra = default;
            GroupPath* end = paths + ends[pair];
            do
            {
                SliceFactors<T>* z = factors + (uint)path->Middle;
                T head = T.Broadcast(*(double*)path),
                    sum = T.Live(head, selector, T.Broadcast(path->Sum)),
                    product = T.Live(head, selector, T.Broadcast(path->Product)),
                    overLog = z->LogStrength,
                    overSize = z->Strength;
                T.AddLive(head, selector, ref cn, T.Live(head, selector, one));
                T.AddLive(head, selector, ref wcn, sum);
                T.AddLive(head, selector, ref rwcn, product);
                T.AddLive(head, selector, ref aa, T.Live(head, selector, z->LogDegree));
                T.AddLive(head, selector, ref waa, sum * overLog);
                T.AddLive(head, selector, ref rwaa, product * overLog);
                T.AddLive(head, selector, ref ra, T.Live(head, selector, z->Degree));
                T.AddLive(head, selector, ref wra, sum * overSize);
                T.AddLive(head, selector, ref rwra, product * overSize);
            } while (++path < end);

            T lead = T.Max(Fold(totals, cn), Fold(totals + 1, wcn));
            lead = T.Max(lead, T.Max(Fold(totals + 2, rwcn), Fold(totals + 3, aa)));
            lead = T.Max(lead, T.Max(Fold(totals + 4, waa), Fold(totals + 5, rwaa)));
            lead = T.Max(lead, T.Max(Fold(totals + 6, ra), Fold(totals + 7, wra)));
            if (T.Reaches(T.Max(lead, Fold(totals + 8, rwra)), default))
            {
                T* scores = room.Scores + kept;
                scores[0] = cn;
                scores[MostKept] = wcn;
                scores[2 * MostKept] = rwcn;
                scores[3 * MostKept] = aa;
                scores[4 * MostKept] = waa;
                scores[5 * MostKept] = rwaa;
                scores[6 * MostKept] = ra;
                scores[7 * MostKept] = wra;
                scores[8 * MostKept] = rwra;
                room.Pairs[kept++] = pairs[pair];
            }
        }

        return (int)kept;
    }

    /// <returns>How far each score is over its floor.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Fold(FormulaTotals<T>* totals, T scores)
    {
        totals->Sum += scores;
        totals->Squares += scores * scores;
        return scores - totals->Floor;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(SliceFactors<T>* node)
    {
        // Taking a field's address would read the node, to check it for null.
        Cache.Prefetch(node);
        Cache.Prefetch((T*)node + 1);
        Cache.Prefetch((T*)node + 2);
        Cache.Prefetch((T*)node + 3);
    }
}

/// <summary>By repetition, 1 ÷ each of a node's divisors.</summary>
internal struct SliceFactors<T>
    where T : unmanaged
{
    public T LogDegree,
        Degree,
        LogStrength,
        Strength;
}

/// <summary>By repetition, ΣS and ΣS² of the row block so far, and the least score that a sink wants.</summary>
internal struct FormulaTotals<T>
    where T : unmanaged
{
    public T Sum,
        Squares,
        Floor;
}

/// <summary>In the order of <see cref="Indices.RouteIndex.All"/>.</summary>
[InlineArray(9)]
internal struct SliceTotals<T>
    where T : unmanaged
{
    private FormulaTotals<T> first;
}

/// <summary>Room for pairs, and for each formula in turn their scores.</summary>
internal readonly unsafe struct KeptScores<T>(T* scores, NodePair* pairs)
    where T : unmanaged
{
    public T* Scores { get; } = scores;

    public NodePair* Pairs { get; } = pairs;
}
