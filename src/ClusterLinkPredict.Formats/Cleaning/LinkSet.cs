using System.Numerics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Memory;

namespace ClusterLinkPredict.Formats.Cleaning;

internal readonly record struct ListedLink(int A, int B, double Weight, long Line);

/// <summary>
/// Distinct links, in the order that they first appear. Memory follows the links, not the lines that repeat them.
/// </summary>
/// <param name="isDirected">Otherwise a pair is one link either way round, whose source is its lower node.</param>
internal sealed class LinkSet(int capacity = 256, bool isDirected = false)
{
    private int[] sources = new int[Math.Max(2, capacity)];
    private int[] targets = new int[Math.Max(2, capacity)];
    private double[] weights = new double[Math.Max(2, capacity)];

    // A slot's low bits hold a link's number plus one; the bits above them hold part of its hash, which saves most
    // visits to the link.
    private int[] slots = new int[2 * BitOperations.RoundUpToPowerOf2((uint)Math.Max(2, capacity))];

    // Once it is closed, the dropped links follow the others, up to this number.
    private int listed;

    public int Count { get; private set; }

    public Span<int> Sources => sources.AsSpan(0, Count);

    public Span<int> Targets => targets.AsSpan(0, Count);

    public Span<double> Weights => weights.AsSpan(0, Count);

    /// <returns>−1 where the link is new; else its number, with its weight left as it was.</returns>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Add(int a, int b, double weight)
    {
        (a, b) = EndsOf(a, b);
        if (Count == sources.Length)
        {
            Grow();
        }

        ulong hash = HashOf(a, b);
        int mask = slots.Length - 1,
            slot = (int)hash & mask,
            tag = (int)(hash >> 32) & ~mask;
        for (; slots[slot] != 0; slot = (slot + 1) & mask)
        {
            if (
                (slots[slot] & ~mask) == tag
                && (slots[slot] & mask) - 1 is var link
                && sources[link] == a
                && targets[link] == b
            )
            {
                return link;
            }
        }

        (sources[Count], targets[Count], weights[Count]) = (a, b, weight);
        slots[slot] = tag | ++Count;
        return -1;
    }

    /// <summary>
    /// Visits the memory that adding these links will need. In a large network each visit misses the cache; here none
    /// waits for another, so the processor makes many at once.
    /// </summary>
    /// <returns>A number that means nothing, and that keeps the compiler from dropping the visits.</returns>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public long Approach(ReadOnlySpan<ListedLink> coming)
    {
        Span<int> found = stackalloc int[coming.Length];
        int mask = slots.Length - 1;
        for (int i = 0; i < coming.Length; i++)
        {
            (int a, int b) = EndsOf(coming[i].A, coming[i].B);
            ulong hash = HashOf(a, b);
            found[i] = slots[(int)hash & mask] ^ ((int)(hash >> 32) & ~mask);
        }

        long sum = 0;
        foreach (int slot in found)
        {
            int link = (uint)(slot - 1) < (uint)Count ? slot - 1 : 0;
            sum += sources[link] + targets[link] + BitConverter.DoubleToInt64Bits(weights[link]);
        }

        return sum;
    }

    /// <summary>Drops the lighter links, and returns their number. No link may be added afterwards.</summary>
    /// <param name="leastWeight">It bounds a weight's size, unless it is negative itself. A blank weight stays.</param>
    public int Close(double leastWeight)
    {
        (listed, Count, slots) = (Count, 0, []);
        for (int link = 0; link < listed; link++)
        {
            (sources[Count], sources[link]) = (sources[link], sources[Count]);
            (targets[Count], targets[link]) = (targets[link], targets[Count]);
            (weights[Count], weights[link]) = (weights[link], weights[Count]);
            Count += (leastWeight < 0 ? weights[Count] : Math.Abs(weights[Count])) < leastWeight ? 0 : 1;
        }

        return listed - Count;
    }

    /// <summary>The links that <see cref="Close"/> dropped.</summary>
    public IEnumerable<(int A, int B, double Weight)> Dropped() =>
        Enumerable.Range(Count, listed - Count).Select(link => (sources[link], targets[link], weights[link]));

    private static T[] Doubled<T>(T[] full)
        where T : unmanaged
    {
        T[] longer = LargeArray.Pinned<T>(2 * full.Length);
        full.CopyTo(longer, 0);
        return longer;
    }

    private static ulong HashOf(int a, int b) => Scatter.Of(((ulong)a << 32) | (uint)b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int Source, int Target) EndsOf(int a, int b) => isDirected ? (a, b) : (Math.Min(a, b), Math.Max(a, b));

    private void Grow()
    {
        (sources, targets, weights) = (Doubled(sources), Doubled(targets), Doubled(weights));
        slots = LargeArray.Pinned<int>(2 * slots.Length);
        for (int link = 0, mask = slots.Length - 1; link < Count; link++)
        {
            ulong hash = HashOf(sources[link], targets[link]);
            int slot = (int)hash & mask;
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & mask;
            }

            slots[slot] = ((int)(hash >> 32) & ~mask) | (link + 1);
        }
    }
}
