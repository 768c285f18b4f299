using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Core.Numerics;

/// <summary>
/// SplitMix64, with unbiased bounded draws. Stored results depend on this exact sequence (docs/method.md specifies it),
/// which <see cref="Random"/> does not promise across runtimes.
/// </summary>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed + Step) + (ulong)stream);

    public ulong Next() => Mix(state += Step);

    /// <summary>Uniform over 0 to <paramref name="bound"/> − 1.</summary>
    public int Below(int bound)
    {
        ulong high,
            low;
        do
        {
            high = Math.BigMul(Next(), (ulong)bound, out low);
        } while (low < (ulong)bound && low < (0 - (ulong)bound) % (ulong)bound);
        return (int)high;
    }

    /// <summary>Uniform over [0, 1).</summary>
    public double Fraction() => (Next() >> 11) / (double)(1UL << 53);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shuffle<T>(T[] items)
    {
        for (int i = 1; i < items.Length; i++)
        {
            int j = Below(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
