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
internal static unsafe class SliceSums<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    /// <summary>
    /// It is not a power of two, so that the formulas' scores do not compete for the same sets of the cache.
    /// </summary>
    public const int MostKept = 264;

    /// <param name="inputs">Reading the static table here would push the loop's pointers out of registers.</param>
    /// <returns>How many pairs are kept now.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Add(
        PathChunk chunk,
        nint pair,
        nint endPair,
        in SliceInputs inputs,
        SliceTotals<T>* totals,
        KeptScores<T> room,
        nint kept
    )
    {
        Debug.Assert(endPair <= chunk.PairCount && kept + endPair - pair <= MostKept, "Every pair could be kept.");
        GroupPath* paths = chunk.Paths,
            path = paths + (pair == 0 ? chunk.Start : chunk.Ends[pair - 1]);
        int* ends = chunk.Ends;
        NodePair* pairs = chunk.Pairs;
        byte* presences = inputs.Presences;
        double* factors = inputs.Factors;
        int shift = PresenceTable<T>.Shift(inputs.FirstRepetition);
        T selector = T.Selector(inputs.FirstRepetition);

        // The widest vectors come with enough registers for the totals too.
        NineLanes<T> sums = totals->Sums,
            squares = totals->Squares;
        for (; pair < endPair; pair++)
        {
            // A node's factors take up to four cache lines, too many to ask for at every path.
            for (int line = 0; line < sizeof(SliceFactors<T>) / 64; line++)
            {
                Cache.Prefetch(factors + path[PathChunk.Slack].Factors + (8 * line));
            }

            T has = T.Presence(path, shift, presences);
            var scores = new NineLanes<T>(path, (T*)(factors + path->Factors), has, selector);
            for (GroupPath* end = paths + ends[pair]; ++path < end;)
            {
                Cache.Prefetch(factors + path[PathChunk.Slack / 2].Factors);
                has = T.Presence(path, shift, presences);
                scores.AddPath(path, (T*)(factors + path->Factors), has, selector);
            }

            if (sizeof(T) == 64)
            {
                scores.AddTo(ref sums, ref squares);
            }
            else
            {
                scores.AddTo(ref totals->Sums, ref totals->Squares);
            }

            if (!scores.IsUnder((T*)&totals->Floors))
            {
                scores.CopyTo(room.Scores + kept, MostKept);
                room.Pairs[kept++] = pairs[pair];
            }
        }

        if (sizeof(T) == 64)
        {
            totals->Sums = sums;
            totals->Squares = squares;
        }

        return (int)kept;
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

/// <summary>ΣS and ΣS² of the row block so far, and the least scores that the sinks want.</summary>
internal struct SliceTotals<T>
    where T : unmanaged, IRepetitionLanes<T>
{
    public NineLanes<T> Sums,
        Squares,
        Floors;
}

/// <summary>Room for pairs, and for each formula in turn their scores.</summary>
internal readonly unsafe struct KeptScores<T>(T* scores, NodePair* pairs)
    where T : unmanaged
{
    public T* Scores { get; } = scores;

    public NodePair* Pairs { get; } = pairs;
}
