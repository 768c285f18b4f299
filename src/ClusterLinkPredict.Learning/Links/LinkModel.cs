using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// The chance that an unlinked pair is a hidden link, where a tenth of the links are hidden. It is a function of the
/// known links, the protocol and the seed, and of nothing else.
/// </summary>
/// <param name="Threshold">Pairs to which the screen gives log-odds over this get the second stage.</param>
/// <param name="Details">
/// The second stage finds from all of a pair's features how far its prior is wrong. Where it had too few examples it is
/// null, and the screen decides.
/// </param>
internal sealed record LinkModel(Screen Screen, float Threshold, Blend? Details)
{
    private const int FewestLinks = 30,
        FewestOfEachKind = 20;

    public bool HasLearned => Screen.Perceptron is not null;

    /// <summary>About so many pairs get the second stage. One costs more where the network is dense.</summary>
    public static int PairsInDetail(Graph known)
    {
        int links = known.LinkCount;
        double affordable = Math.Min(1e6, 1e8 * links / (known.TwoStepPaths + 1));
        return (int)Math.Max(links / 3, Math.Min(affordable, Math.Max(10.0 * links, 100_000)));
    }

    public static LinkModel Fit(PreparedGraph known, int pairs, Protocol protocol, SeededRandom random, Threads threads)
    {
        int links = known.Graph.LinkCount;
        Examples examples = LinkExamples.Draw(known.Graph, known.Reach, protocol, random, threads);
        bool learns = links >= FewestLinks && Teaches(examples);
        var screen = new Screen(learns ? FitScreen(examples, links, random, threads) : null, Math.Max(1, links) / 9f);
        float threshold = screen.ThresholdFor(pairs, known, threads);
        float[] logOdds = examples.Table.Predict(screen.LogOdds);
        var passed = examples.Rows().Where(example => logOdds[example.Row] > threshold);
        examples = Examples.Gather([.. passed], PairDetails.Count, Loss.Logistic);
        Blend? details = learns && Teaches(examples) ? FitDetails(examples, links, random, threads) : null;
        return new LinkModel(screen, threshold, details);
    }

    /// <summary>The chances of pairs over the threshold, from their <see cref="PairDetails"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Chances(ReadOnlySpan<Sixteen> features) =>
        Floats.Chance(
            Details is null ? Screen.LogOdds(features) : Screen.PriorLogOdds(features) + Details.Predict(features)
        );

    private static bool Teaches(Examples examples) =>
        examples.Targets.Count(1f) is int links && Math.Min(links, examples.Count - links) >= FewestOfEachKind;

    private static Perceptron FitScreen(Examples examples, int links, SeededRandom random, Threads threads)
    {
        var screened = Examples.Gather([.. examples.Rows()], ScreenFeatures.Count, Loss.Logistic);
        return Perceptron.Fit(screened, PerceptronFor(examples, links, members: 1), random, threads);
    }

    private static Blend FitDetails(Examples examples, int links, SeededRandom random, Threads threads)
    {
        // A link that was hidden several times is no more evidence than one that was hidden once.
        float repeats = Math.Max(1, (float)examples.Targets.Count(1f) / links);
        var boosting = new BoostingSettings(
            Trees: 120,
            LearningRate: 0.1f,
            Shrinkage: 10 * repeats,
            FeatureShare: 0.3,
            MostRows: Math.Clamp(examples.Count / 4, 12_000, 40_000)
        );
        return new Blend(
            Boosting.Fit(examples, boosting, random, threads),
            Perceptron.Fit(examples, PerceptronFor(examples, links, members: 3), random, threads),
            OfTrees: 0.4f
        );
    }

    /// <summary>The fewer the links, the harder the weights are pulled towards 0, which leaves the prior.</summary>
    private static PerceptronSettings PerceptronFor(Examples examples, int links, int members) =>
        new(
            members,
            Steps: Math.Clamp(8 * examples.Count / PerceptronTraining.BatchRows, 500, 8000),
            LearningRate: 0.01f,
            Decay: 0.1f * MathF.Sqrt(2000f / links)
        );
}

/// <summary>The first stage, which is cheap enough for every pair.</summary>
/// <param name="Perceptron">It is null where there were too few examples, so that the prior alone ranks.</param>
/// <param name="MissingLinks">How many links are taken to be missing, which turns a prior into odds.</param>
internal sealed record Screen(Perceptron? Perceptron, float MissingLinks)
{
    /// <summary>Log-odds are counted in so many levels, a step apart, to place the threshold.</summary>
    private const int Levels = 256;

    private const float Lowest = -24,
        Step = 0.1f;

    /// <summary>What every stage adds its output to.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Sixteen PriorLogOdds(ReadOnlySpan<Sixteen> features) =>
        Floats.RoughLog(MemoryMarshal.Cast<Sixteen, ScreenFeatures>(features)[0].Prior * MissingLinks);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen LogOdds(ReadOnlySpan<Sixteen> features) =>
        PriorLogOdds(features) + (Perceptron?.Predict(features) ?? default);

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
        int[][] counts = threads.Map(blocks.Length, () => new WalkBlock(prepared), (own, i) => Count(own, blocks[i]));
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
    private int[] Count(WalkBlock block, int[] rows)
    {
        var counts = new int[Levels];
        block.Load(rows);
        foreach (int y in block.Columns())
        {
            uint open = block.Begin(y);
            block.Finish(y);
            Sixteen logOdds = LogOdds(block.Features);
            for (; open != 0; open &= open - 1)
            {
                int level = (int)((logOdds[BitOperations.TrailingZeroCount(open)] - Lowest) / Step);
                counts[Math.Clamp(level, 0, Levels - 1)]++;
            }
        }

        return counts;
    }
}
