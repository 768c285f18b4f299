using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>The first stage, which is cheap enough for every pair.</summary>
/// <param name="Perceptron">It is null where there were too few examples, so that the prior alone ranks.</param>
/// <param name="MissingLinks">How many links are taken to be missing, which turns a prior into odds.</param>
/// <param name="PriorParts">Which features, beside the structure's prior, add up to the prior.</param>
internal sealed record Screen(Perceptron? Perceptron, float MissingLinks, int[] PriorParts)
{
    /// <summary>Log-odds are counted in so many levels, a step apart, to place the threshold.</summary>
    private const int Levels = 256;

    private const float Lowest = -24,
        Step = 0.1f;

    /// <summary>No pair outside a shortlist has this chance.</summary>
    private const float MostOutside = 1e-3f;

    /// <summary>What every stage adds its output to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sixteen PriorLogOdds(ReadOnlySpan<Sixteen> features)
    {
        Sixteen prior = MemoryMarshal.Cast<Sixteen, ScreenFeatures>(features)[0].Prior;
        foreach (int part in PriorParts)
        {
            prior += features[part];
        }

        return Floats.RoughLog(prior * MissingLinks);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen LogOdds(ReadOnlySpan<Sixteen> features) =>
        PriorLogOdds(features) + (Perceptron?.Predict(features) ?? default);

    /// <summary>The chances of pairs outside a shortlist, which rise with their prior.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sixteen ChancesOutside(Sixteen prior) =>
        Sixteen.One / (Vector512.Create(1 / MostOutside) + (Sixteen.One / (prior * MissingLinks)));

    /// <summary>
    /// Log-odds that at most about so many pairs are over, from a sample of the rows. A tie of any size is on one side.
    /// </summary>
    public float ThresholdFor(int pairs, PreparedGraph prepared, Threads threads)
    {
        if (prepared.Graph.Candidates.Count <= pairs)
        {
            return float.NegativeInfinity;
        }

        // The last rows, the hubs, have most of the best pairs, and are all counted.
        int n = prepared.Graph.NodeCount,
            hubs = Math.Min(n, 2 * Floats.Lanes),
            stride = Math.Clamp(n / 256, 4, 32);
        int[][] ofHubs = [.. Enumerable.Range(n - hubs, hubs).Chunk(Floats.Lanes)],
            blocks = [.. ofHubs, .. Enumerable.Range(0, n - hubs).Where(x => x % stride == 0).Chunk(Floats.Lanes)];
        Screening Start() => new(this, prepared.NewBlock());
        int[][] counts = threads.Map(blocks.Length, Start, (own, i) => Count(own, blocks[i]));
        int level = Levels - 1;
        for (long over = 0; level > 0; level--)
        {
            over += counts.Select((count, block) => (long)count[level] * (block < ofHubs.Length ? 1 : stride)).Sum();
            if (over > pairs)
            {
                break;
            }
        }

        return Lowest + ((level + 1) * Step);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int[] Count(Screening screening, int[] rows)
    {
        (int[] counts, PairBlock block) = (new int[Levels], screening.Block);
        screening.Load(rows);
        for (int group = block.Groups.First; group < block.Groups.End; group++)
        {
            uint open = block.Begin(group);
            Sixteen logOdds = screening.LogOdds(group);
            for (; open != 0; open &= open - 1)
            {
                int level = (int)((logOdds[BitOperations.TrailingZeroCount(open)] - Lowest) / Step);
                counts[Math.Clamp(level, 0, Levels - 1)]++;
            }
        }

        return counts;
    }
}
