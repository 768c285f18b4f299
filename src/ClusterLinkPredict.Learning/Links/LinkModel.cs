using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Data;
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
internal sealed record LinkModel(Screen Screen, float Threshold, Blend? Details, Caution Caution)
{
    private const int FewestLinks = 30,
        FewestOfEachKind = 20;

    /// <summary>
    /// The second stage also learns from examples this far under the threshold. A hub's pairs can all stay just under
    /// it in the folds and pass it in the whole network, where the models would never have seen their like.
    /// </summary>
    private const float Margin = 0.7f;

    /// <summary>It is null where the model could not learn.</summary>
    public Helped? Helped { get; init; }

    public bool HasLearned => Screen.Perceptron is not null;

    /// <summary>About so many pairs get the second stage. One costs more where the network is dense.</summary>
    public static int PairsInDetail(PreparedGraph known)
    {
        // The screen also passes over blocks of missing links, so the consensus must be asked about more pairs.
        int links = known.Graph.LinkCount;
        double least = links / 3 * (1.0 + known.ShareOfConsensus),
            affordable = Math.Min(1e6, 1e8 * links / (known.Graph.TwoStepPaths + 1));

        // The screen sees only a part of any evidence, so it must then let more through.
        double perLink = !known.Reach.EveryPair ? 2 : known.Evidence.Length > 0 ? 6 : 4;
        double wanted = Math.Max(perLink * links, 100_000) / (known.Reach.IsBrief ? 4 : 1);
        return (int)Math.Max(least, Math.Min(affordable, wanted));
    }

    /// <param name="pairs">
    /// How many pairs the threshold lets through. It is null where each row has a shortlist in its place, and the
    /// second stage must then learn from all the examples.
    /// </param>
    public static LinkModel Fit(
        PreparedGraph known,
        KnownData data,
        int? pairs,
        Protocol protocol,
        SeededRandom random,
        Threads threads
    )
    {
        int links = known.Graph.LinkCount;
        (Example[] shown, Example[] aside) = LinkExamples.Draw(known, data, protocol, random, threads);
        var examples = Examples.Of(shown, known.BlockWidth);
        bool learns = links >= FewestLinks && Teaches(examples);
        var effort = new Effort(links, Times: known.Reach.WholeRows ? 3 : 1);
        PerceptronSettings ofScreen = effort.Perceptron(examples, members: 1) with { Features = known.Screened() };
        var screen = new Screen(
            learns ? Perceptron.Fit(examples, ofScreen, random, threads) : null,
            Math.Max(1, links) / 9f / known.PriorMass,
            [.. Enumerable.Range(0, known.Evidence.Length).Select(known.Start)]
        );
        float threshold = pairs is { } most ? screen.ThresholdFor(most, known, threads) : float.NegativeInfinity;
        float[] logOdds = examples.Table.Predict(screen.LogOdds);
        examples = Examples.Of([.. shown.Where((_, row) => logOdds[row] > threshold - Margin)], known.Width);
        Blend? details = learns && Teaches(examples) ? FitDetails(examples, effort, random, threads) : null;
        var model = new LinkModel(screen, threshold, details, Caution.Of(known.Graph));
        Helped? helped = learns ? Helped.Of(model, known, data.ColumnNames, Examples.Of(aside, known.Width)) : null;
        return model with { Helped = helped };
    }

    /// <summary>The chances of pairs over the threshold, from their <see cref="PairDetails"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Chances(ReadOnlySpan<Sixteen> features) => Floats.Chance(InDetail(features));

    /// <summary>The log-odds of any pairs, by whichever stage decides each.</summary>
    public Sixteen Overall(ReadOnlySpan<Sixteen> features)
    {
        Sixteen screened = Screen.LogOdds(features),
            passed = Vector512.GreaterThan(screened, Vector512.Create(Threshold));
        return Vector512.ConditionalSelect(passed, InDetail(features), screened);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sixteen InDetail(ReadOnlySpan<Sixteen> features) =>
        Screen.PriorLogOdds(features)
        + Caution.Temper(Details?.Predict(features) ?? Screen.Perceptron?.Predict(features) ?? default, features);

    private static bool Teaches(Examples examples) =>
        examples.Targets.Count(1f) is int links && Math.Min(links, examples.Count - links) >= FewestOfEachKind;

    private static Blend FitDetails(Examples examples, Effort effort, SeededRandom random, Threads threads) =>
        new(
            Boosting.Fit(examples, effort.Trees(examples), random, threads),
            Perceptron.Fit(examples, effort.Perceptron(examples, members: 3), random, threads),
            OfTrees: 0.4f
        );

    /// <summary>How long the models train, and how far they are held back.</summary>
    /// <param name="Times">It multiplies the bounds on training, for a fit that has more examples.</param>
    private sealed record Effort(int Links, int Times)
    {
        /// <summary>A link that was hidden several times is no more evidence than one that was hidden once.</summary>
        public BoostingSettings Trees(Examples examples) =>
            new(
                Trees: 120,
                LearningRate: 0.1f,
                Shrinkage: 10 * Math.Max(1, (float)examples.Targets.Count(1f) / Links),
                FeatureShare: 0.3,
                MostRows: Math.Clamp(examples.Count / 4, 12_000, Times * 40_000)
            );

        /// <summary>The fewer the links, the harder the weights are pulled towards 0, which leaves the prior.</summary>
        public PerceptronSettings Perceptron(Examples examples, int members) =>
            new(
                members,
                Steps: Math.Clamp(8 * examples.Count / PerceptronTraining.BatchRows, 500, Times * 8000),
                LearningRate: 0.01f,
                Decay: 0.1f * MathF.Sqrt(2000f / Links)
            );
    }
}
