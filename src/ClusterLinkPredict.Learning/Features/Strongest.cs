using System.Runtime.CompilerServices;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>
/// Parts some nodes into the strongest that a budget pays for, and the rest, without sorting. Strengths within about
/// a tenth of each other count as equal, and then the earlier node comes first.
/// </summary>
internal sealed class Strongest(int nodes)
{
    /// <summary>A positive float's bits rise with it. This shift leaves eight levels to a doubling.</summary>
    private const int Shift = 20;

    private const int Levels = 256;

    private readonly (int Node, int Level, int Cost)[] offers = new (int, int, int)[nodes + 1];
    private readonly int[] chosen = new int[nodes + 1],
        rest = new int[nodes + 1];
    private int offered,
        left;

    /// <summary>Those that the latest choice left.</summary>
    public ReadOnlySpan<int> Rest => rest.AsSpan(0, left);

    /// <param name="counts">Where it is false the node is passed over, which is quicker than a jump.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Offer(int node, float strength, int cost, bool counts)
    {
        offers[offered] = (node, BitConverter.SingleToInt32Bits(strength) >> Shift, cost);
        offered += counts ? 1 : 0;
    }

    /// <summary>Chooses among the offers since the last time. The last that is chosen may overrun the budget.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<int> Choose(long budget)
    {
        ReadOnlySpan<(int Node, int Level, int Cost)> all = offers.AsSpan(0, offered);
        (int lowest, long spare) = LowestLevel(all, budget);
        (int taken, int others) = (0, 0);
        foreach ((int node, int level, int cost) in all)
        {
            int takes = level >= lowest + (spare > 0 ? 0 : 1) ? 1 : 0;
            spare -= level == lowest ? cost : 0;
            (chosen[taken], rest[others]) = (node, node);
            (taken, others) = (taken + takes, others + 1 - takes);
        }

        (offered, left) = (0, others);
        return chosen.AsSpan(0, taken);
    }

    /// <summary>The level in which the budget runs out, and what the levels over it leave.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Level, long Spare) LowestLevel(ReadOnlySpan<(int Node, int Level, int Cost)> all, long budget)
    {
        (int top, long total) = (0, 0);
        foreach ((_, int level, int cost) in all)
        {
            (top, total) = (Math.Max(top, level), total + cost);
        }

        if (total <= budget)
        {
            return (-1, 0);
        }

        Span<long> costs = stackalloc long[Levels];
        foreach ((_, int level, int cost) in all)
        {
            costs[Math.Min(top - level, Levels - 1)] += cost;
        }

        int below = 0;
        for (; costs[below] <= budget; below++)
        {
            budget -= costs[below];
        }

        return (top - below, budget);
    }
}
