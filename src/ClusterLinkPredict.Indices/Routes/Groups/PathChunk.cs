using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Indices.Routes.Groups;

/// <summary>A path x–z–y of the whole network.</summary>
internal struct GroupPath
{
    /// <summary>Where z's <see cref="SliceFactors{T}"/> start, counted in doubles.</summary>
    public uint Factors;

    /// <summary>A bit for each repetition that lacks the path, because it holds out one of its links.</summary>
    public uint Held;

    /// <summary>w(x,z) + w(z,y).</summary>
    public double Sum;

    /// <summary>w(x,z) · w(z,y).</summary>
    public double Product;
}

/// <summary>
/// Pairs, each with its paths side by side and by rising z. It is small enough to stay in cache while every
/// repetition reads it.
/// </summary>
internal sealed unsafe class PathChunk
{
    /// <summary>This many paths may be read, and not used, past the last.</summary>
    public const int Slack = 16;

    private readonly AlignedArray<GroupPath> paths;
    private readonly AlignedArray<NodePair> pairs;
    private readonly AlignedArray<int> ends;
    private readonly int capacity;
    private readonly Action<PathChunk> score;

    /// <param name="capacity">It counts paths, and is no less than <paramref name="mostOfPair"/>.</param>
    /// <param name="mostOfPair">The most paths that a pair can have.</param>
    public PathChunk(int capacity, int mostOfPair, Action<PathChunk> score)
    {
        (this.capacity, this.score, Start, End) = (capacity, score, mostOfPair, mostOfPair);
        (paths, pairs, ends) = (new(Start + capacity + Slack), new(capacity), new(capacity));
    }

    public GroupPath* Paths => paths.Items;

    /// <summary>
    /// The place of the first pair's paths. Those before it take a pair's paths that are thrown away.
    /// </summary>
    public int Start { get; }

    public NodePair* Pairs => pairs.Items;

    /// <summary>By pair, the place after its last path.</summary>
    public int* Ends => ends.Items;

    public int PairCount { get; private set; }

    private int End { get; set; }

    public bool HasRoomFor(int pathCount) => End + pathCount <= Start + capacity;

    /// <returns>The place where the caller must write the pair's paths.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(NodePair pair, int pathCount)
    {
        Debug.Assert(pathCount > 0 && HasRoomFor(pathCount), "A pair has paths, and they fit.");
        int first = End;
        Pairs[PairCount] = pair;
        Ends[PairCount++] = End = first + pathCount;
        return first;
    }

    /// <summary>Adds the pairs of x with as many of the columns as fit, and returns how many that is.</summary>
    /// <param name="places">By column, its number of paths. That becomes the byte at which they go.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public int AddColumns(int x, ReadOnlySpan<int> columns, int* places)
    {
        NodePair* pair = Pairs + PairCount;
        int* endOfPair = Ends + PairCount;
        (int added, int end, int most) = (0, End, Start + capacity);
        for (; added < columns.Length && end + places[columns[added]] <= most; added++)
        {
            int y = columns[added],
                first = end;
            endOfPair[added] = end += places[y];
            places[y] = first * sizeof(GroupPath);
            pair[added] = new NodePair(x, y);
        }

        (PairCount, End) = (PairCount + added, end);
        return added;
    }

    /// <summary>Whether the places of x's columns have moved on to the ends of their pairs.</summary>
    public bool IsFilled(int x, int* places) =>
        Enumerable
            .Range(0, PairCount)
            .All(pair => Pairs[pair].Source != x || places[Pairs[pair].Target] == Ends[pair] * sizeof(GroupPath));

    /// <summary>Has the pairs scored, and forgets them.</summary>
    public void Flush()
    {
        score(this);
        (PairCount, End) = (0, Start);
    }
}
