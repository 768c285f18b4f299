using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>Says what a pair would weigh if it were a link, in each of the ways that a sweep judges.</summary>
/// <param name="InFile">It gives the weight in the file's units, with its sign.</param>
/// <param name="Scaled">
/// It gives the size on the scale that indices use, where that is judged and is no multiple of the weight: the best
/// guess of a transformed weight is not the transform of the best guess.
/// </param>
/// <param name="Positive">It gives the chance that the weight is positive, where some known ones are not.</param>
internal sealed record WeightModel(Estimator InFile, Estimator? Scaled, Estimator? Positive)
{
    /// <summary>Fewer links give only their mean.</summary>
    public const int FewestLinks = 20;

    /// <summary>Nothing but the calibration is fitted to fewer links.</summary>
    public const int FewestToLearn = 50;

    /// <param name="learns">Whether to fit more than the calibration, if there are links enough.</param>
    public static WeightModel Fit(KnownWeights known, bool learns, SeededRandom random, Threads threads)
    {
        // Weights that agree in single precision need no examples.
        if (Array.TrueForAll(known.Ratios, ratio => float.IsNaN(ratio) || ratio == 1))
        {
            double only = known.Links() is [var first, ..] ? known.WeightOf(first) : 0;
            return new WeightModel(new Estimator(WeightRange.Of([only]), []), null, null);
        }

        WeightExample[] examples = WeightExample.Draw(known, random, threads);
        learns &= WeightExample.Links(examples) >= FewestToLearn;
        Estimator Of(Func<double, double> target) =>
            Estimator.Fit([.. examples.Select(it => it with { Weight = target(it.Weight) })], learns, random, threads);

        (WeightScale scale, bool hasSigns) = (known.Network.Scale, Array.Exists(examples, one => one.Weight < 0));
        return new WeightModel(
            Estimator.CrossFit(examples, learns, random, threads).Estimator,
            !known.LinksStay && (hasSigns || scale.Exponential) ? Of(scale.Apply) : null,
            hasSigns ? Of(weight => weight < 0 ? 0 : 1) : null
        );
    }

    /// <summary>The sizes of any number of pairs' weights, on the scale that indices use.</summary>
    public double[] Sizes(WeightDescriber describer, IEnumerable<NodePair> pairs, Threads threads) =>
        Scaled is null
            ? Array.ConvertAll(describer.Apply(InFile, pairs, threads), describer.Scale.Apply)
            : describer.Apply(Scaled, pairs, threads);

    public WeightGuess[] Guess(WeightDescriber describer, NodePair[] pairs, Threads threads)
    {
        IEnumerable<WeightGuess> Of(WeightFeatures[] rows)
        {
            double[] weights = InFile.Predict(rows),
                sizes = Scaled?.Predict(rows) ?? Array.ConvertAll(weights, describer.Scale.Apply),
                beliefs = Positive?.Predict(rows) ?? weights;
            return weights.Select((weight, row) => new WeightGuess(weight, sizes[row], beliefs[row]));
        }

        return InFile.Range.IsOneWeight
            ? Array.ConvertAll(pairs, _ => WeightGuess.Of(InFile.Range.Least, describer.Scale))
            : [.. describer.InBatches(pairs, threads).SelectMany(Of)];
    }
}
