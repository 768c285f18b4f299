using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Indices.Vectors;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>
/// The nine scores of each pair of a chunk, for a vector of repetitions. This loop is most of a sweep's time. A pair's
/// scores live in registers from its first path to its last, so there is no cell to scatter into, scan or clear.
/// </summary>
/// <remarks>
/// Each term is rounded, then multiplied by its factor and rounded, then added, by rising z: the same steps as in
/// <see cref="RouteTerms{T}"/>. Only a multiplication by 0 or 1 is fused, so FMA changes no bit.
/// </remarks>
internal static unsafe class SliceSums<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    /// <summary>
    /// It is not a power of two, so that the formulas' scores do not compete for the same sets of the cache.
    /// </summary>
    public const int MostKept = 264;

    /// <param name="inputs">Reading the static table here would push the loop's pointers out of registers.</param>
    /// <param name="all">The formulas are in the order of <see cref="RouteIndex.All"/>.</param>
    /// <returns>How many pairs are kept now.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Add(
        PathChunk chunk,
        nint pair,
        nint endPair,
        in SliceInputs inputs,
        FormulaTotals<T>* all,
        KeptScores<T> room,
        nint kept
    )
    {
        Debug.Assert(endPair <= chunk.PairCount && kept + endPair - pair <= MostKept, "Every pair could be kept.");
        GroupPath* paths = chunk.Paths,
            path = paths + (pair == 0 ? chunk.Start : chunk.Ends[pair - 1]);
        int* ends = chunk.Ends;
        NodePair* pairs = chunk.Pairs;
        var totals = (T*)all;
        byte* presences = inputs.Presences;
        double* factors = inputs.Factors;
        int shift = PresenceTable<T>.Shift(inputs.FirstRepetition);
        T selector = T.Selector(inputs.FirstRepetition),
            one = T.Broadcast(1);
        for (; pair < endPair; pair++)
        {
            // A node's factors take four cache lines in the widest vectors, too many to ask for at every path.
            if (sizeof(T) == 64)
            {
                Prefetch(factors, path);
            }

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
                if (sizeof(T) < 64)
                {
                    Prefetch(factors, path);
                }

                var z = (T*)(factors + path->Factors);
                T has = T.Presence(path, shift, presences),
                    sum = T.Live(has, T.Broadcast(path->Sum)),
                    product = T.Live(has, T.Broadcast(path->Product));
                T.AddIfLive(has, selector, ref cn, one);
                T.AddIfLive(has, selector, ref aa, z[0]);
                T.AddIfLive(has, selector, ref ra, z[1]);
                T.AddLive(has, selector, ref wcn, sum);
                T.AddLive(has, selector, ref rwcn, product);
                T.AddLive(has, selector, ref waa, T.Times(sum, z[2]));
                T.AddLive(has, selector, ref rwaa, T.Times(product, z[2]));
                T.AddLive(has, selector, ref wra, T.Times(sum, z[3]));
                T.AddLive(has, selector, ref rwra, T.Times(product, z[3]));
                path++;
            } while (path < end);

            T reached = Fold(totals, 0, cn) | Fold(totals, 1, wcn) | Fold(totals, 2, rwcn);
            reached |= Fold(totals, 3, aa) | Fold(totals, 4, waa) | Fold(totals, 5, rwaa);
            reached |= Fold(totals, 6, ra) | Fold(totals, 7, wra) | Fold(totals, 8, rwra);
            if (T.IsAnySet(reached))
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

    /// <summary>Adds to a formula's <see cref="FormulaTotals{T}"/>, and sets the lanes that reach its floor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static T Fold(T* totals, nint formula, in T scores)
    {
        totals[3 * formula] = T.Plus(scores, totals[3 * formula]);
        totals[(3 * formula) + 1] = T.Plus(T.Times(scores, scores), totals[(3 * formula) + 1]);
        return T.AtLeast(scores, totals[(3 * formula) + 2]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Prefetch(double* factors, GroupPath* path)
    {
        double* node = factors + path[PathChunk.Slack].Factors;
        for (int line = 0; line < sizeof(SliceFactors<T>) / 64; line++)
        {
            Cache.Prefetch(node + (8 * line));
        }
    }
}

/// <summary>What a vector of repetitions reads beside the chunk.</summary>
internal readonly unsafe struct SliceInputs(int firstRepetition, byte* presences, double* factors)
{
    public int FirstRepetition { get; } = firstRepetition;

    /// <summary>The <see cref="PresenceTable{T}"/>.</summary>
    public byte* Presences { get; } = presences;

    /// <summary>Each node's <see cref="SliceFactors{T}"/>.</summary>
    public double* Factors { get; } = factors;
}

/// <summary>By repetition, 1 ÷ each of a node's divisors.</summary>
internal unsafe struct SliceFactors<T>
    where T : unmanaged
{
    /// <summary>Its size, in the unit of <see cref="GroupPath.Factors"/>.</summary>
    public static int Doubles => sizeof(SliceFactors<T>) / sizeof(double);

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

/// <summary>Room for pairs, and for each formula in turn their scores.</summary>
internal readonly unsafe struct KeptScores<T>(T* scores, NodePair* pairs)
    where T : unmanaged
{
    public T* Scores { get; } = scores;

    public NodePair* Pairs { get; } = pairs;
}
