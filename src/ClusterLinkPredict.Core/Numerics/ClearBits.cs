using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Numerics;

/// <summary>
/// The places of the clear bits in a range, rising. A test of each bit would be a branch that is often mispredicted.
/// </summary>
internal struct ClearBits
{
    private readonly ulong[] words;
    private readonly int end;

    /// <summary>It is the place of the current word's first bit.</summary>
    private int start;

    private ulong left;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ClearBits(ulong[] words, int first, int end)
    {
        (this.words, this.end, start) = (words, end, first & -64);
        left = first < end ? ClearOfWord() & (ulong.MaxValue << first) : 0;
    }

    public int Current { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly ClearBits GetEnumerator() => this;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        while (left == 0)
        {
            if ((start += 64) >= end)
            {
                return false;
            }

            left = ClearOfWord();
        }

        Current = start + (int)ulong.TrailingZeroCount(left);
        left &= left - 1;
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private readonly ulong ClearOfWord() => ~words[start >> 6] & (ulong.MaxValue >> (64 - Math.Min(64, end - start)));
}
