using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Features;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Links;

/// <summary>
/// The chance that an unlinked pair is a hidden link, where a tenth of the links are hidden. It is a function of the
/// known links, the protocol and the seed, and of nothing else.
/// </summary>
/// <param name="Cut">Pairs to which the screen gives log-odds over this get the second stage.</param>
/// <param name="Details">The second stage: from all of a pair's features, how far its prior is wrong.</param>
/// <param name="HasLearned">False where there were too few examples, so that the prior alone ranks.</param>
internal sealed record LinkModel(Survey Survey, Screen Screen, float Cut, Model Details, bool HasLearned)
{
    private const int FewestLinks = 30,
        FewestOfEachKind = 20;

    /// <summary>The trees' share of the second stage. The rest is the perceptrons'.</summary>
    private const float OfTrees = 0.4f;

    public static LinkModel Fit(Graph known, Protocol protocol, SeededRandom random, Workers workers)
    {
        // About so many pairs get the second stage. One costs more where the network is dense.
        int links = known.LinkCount;
        double affordable = Math.Min(1e6, 1e8 * links / (known.TwoStepPaths + 1));
        int pairs = (int)Math.Max(links / 3, Math.Min(affordable, Math.Max(10.0 * links, 100_000)));
        return Fit(new Survey(known, Reach.Of(known), workers), pairs, protocol, random, workers);
    }

    public static LinkModel Fit(Survey survey, int pairs, Protocol protocol, SeededRandom random, Workers workers)
    {
        int links = survey.Graph.LinkCount;
        Examples examples = LinkExamples.Draw(survey.Graph, survey.Reach, protocol, random, workers);
        bool learns = links >= FewestLinks && Teaches(examples);
        Model first = learns ? FitScreen(examples, links, random, workers) : _ => default;
        var screen = new Screen(first, Math.Max(1, links) / 9f);
        float cut = screen.CutFor(pairs, survey, workers);
        float[] logOdds = examples.Table.Predict(screen.LogOdds);
        int[] passed = [.. Enumerable.Range(0, examples.Count).Where(row => logOdds[row] > cut)];
        examples = examples.Select(passed, PairDetails.Count);
        Model details = learns && Teaches(examples) ? FitDetails(examples, links, random, workers) : first;
        return new LinkModel(survey, screen, cut, details, learns);
    }

    /// <summary>For pairs over the cut, from their <see cref="PairDetails"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sixteen Chances(ReadOnlySpan<Sixteen> features) =>
        Floats.Chance(Screen.PriorLogOdds(features) + Details(features));

    private static bool Teaches(Examples examples) =>
        examples.Targets.Count(1f) is int links && Math.Min(links, examples.Count - links) >= FewestOfEachKind;

    private static Model FitScreen(Examples examples, int links, SeededRandom random, Workers workers) =>
        Perceptron.Fit(
            examples.Select([.. Enumerable.Range(0, examples.Count)], WalkBlock.Count),
            PerceptronFor(examples, links, members: 1),
            random,
            workers
        );

    private static Model FitDetails(Examples examples, int links, SeededRandom random, Workers workers)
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
        Model trees = Boosting.Fit(examples, boosting, random, workers),
            smooth = Perceptron.Fit(examples, PerceptronFor(examples, links, members: 3), random, workers);
        return features => (trees(features) * OfTrees) + (smooth(features) * (1 - OfTrees));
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
