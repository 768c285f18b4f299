using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Kernel;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>
/// One index's best pairs, at most <paramref name="most"/> of them. A tie across the cut is left out whole, so neither
/// the order of nodes nor that of arrival decides anything, and a tie of any size takes no memory.
/// </summary>
internal sealed class BestPairs(int most) : ScoreSink
{
    private int[] keys = new int[16];
    private NodePair[] pairs = new NodePair[16];
    private int count,
        cut;

    /// <summary>Whether more pairs have scored than it may keep.</summary>
    public bool Overflowed => cut > 0 || count > most;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Take(ScoreBatch batch)
    {
        for (int i = 0; i < batch.Pairs.Length; i++)
        {
            if (count == keys.Length)
            {
                MakeRoom();
            }

            (keys[count], pairs[count]) = (ScoreKeys.Of(batch[i]), batch.Pairs[i]);
            count += keys[count] > cut ? 1 : 0;
        }
    }

    /// <summary>In no particular order.</summary>
    public ReadOnlySpan<NodePair> End()
    {
        Trim();
        return pairs.AsSpan(0, count);
    }

    private void MakeRoom()
    {
        int room = (int)Math.Min(4L * count, most + (most / 2L) + 1);
        if (room > count)
        {
            Array.Resize(ref keys, room);
            Array.Resize(ref pairs, room);
        }
        else
        {
            Trim();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Trim()
    {
        if (count <= most)
        {
            return;
        }

        (cut, int kept) = (KeyWithAbove(most), 0);
        for (int i = 0; i < count; i++)
        {
            (keys[kept], pairs[kept]) = (keys[i], pairs[i]);
            kept += keys[kept] > cut ? 1 : 0;
        }

        (count, Floor) = (kept, BitConverter.Int32BitsToSingle(cut));
    }

    /// <summary>
    /// The key that a falling sort would put after <paramref name="above"/> others, found a digit at a time. All are
    /// positive.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int KeyWithAbove(int above)
    {
        const int Bits = 11,
            Digits = 1 << Bits;
        Span<int> counts = stackalloc int[Digits];
        int prefix = 0;
        for (int shift = 2 * Bits; shift >= 0; shift -= Bits)
        {
            counts.Clear();
            foreach (int key in keys.AsSpan(0, count))
            {
                counts[(key >> shift) & (Digits - 1)] += key >> shift >> Bits == prefix ? 1 : 0;
            }

            int digit = Digits - 1;
            for (; counts[digit] <= above; digit--)
            {
                above -= counts[digit];
            }

            prefix = (prefix << Bits) | digit;
        }

        return prefix;
    }
}
