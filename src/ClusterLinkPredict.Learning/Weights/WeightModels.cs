using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;
using ClusterLinkPredict.Learning.Trees;

namespace ClusterLinkPredict.Learning.Weights;

/// <summary>
/// The weight that each row's pair would have if it were a link, within the range of the weights that were learnt from.
/// </summary>
internal delegate double[] WeightModel(FeatureTable features);

/// <summary>The two ways to fit weights to the features of known links.</summary>
internal static class WeightModels
{
    /// <summary>More examples than this add time and little accuracy.</summary>
    public const int MostExamples = 15_000;

    private static readonly BoostingSettings Settings = new(
        Trees: 50,
        Leaves: 16,
        SmallestLeaf: 40,
        LearningRate: 0.15,
        Bins: 24,
        FeatureShare: 0.3
    );

    public static WeightModel Trees(
        FeatureTable examples,
        double[] weights,
        SeededRandom random,
        CancellationToken cancellation
    ) => Within(weights, Boosting.Fit(examples, weights, Settings, random.Below(int.MaxValue), cancellation).Predict);

    /// <summary>
    /// Least squares on the rWRA score and the two nodes' mean weight, shrunk towards the mean where examples are few.
    /// </summary>
    public static WeightModel Calibration(FeatureTable examples, double[] weights)
    {
        // As if this many more links had shown no trend. It also keeps the two equations solvable.
        const double Shrinkage = 5;
        Func<FeatureTable, double[]> score = Standardised(examples, (table, row) =>
            table.Columns[PairFeatures.RWRA][row]
        );
        Func<FeatureTable, double[]> level = Standardised(examples, (table, row) =>
            (double)table.Columns[PairFeatures.LowerMeanWeight][row] + table.Columns[PairFeatures.HigherMeanWeight][row]
        );
        double mean = weights.Average();
        double[] u = score(examples),
            v = level(examples),
            w = Array.ConvertAll(weights, weight => weight - mean);
        double uu = Dot(u, u) + Shrinkage,
            vv = Dot(v, v) + Shrinkage,
            uv = Dot(u, v),
            uw = Dot(u, w),
            vw = Dot(v, w);
        double determinant = (uu * vv) - (uv * uv),
            a = ((uw * vv) - (vw * uv)) / determinant,
            b = ((vw * uu) - (uw * uv)) / determinant;
        return Within(weights, table => [.. score(table).Zip(level(table), (x, y) => mean + (a * x) + (b * y))]);
    }

    /// <summary>
    /// About <paramref name="most"/> of the links that are not held out, or all of them, drawn uniformly, in the order
    /// of their numbers.
    /// </summary>
    public static Link[] Sample(HoldOut unseen, int most, SeededRandom random)
    {
        Network network = unseen.Network;
        int count = (int)
            Math.Min(network.LinkCount, (long)most * network.LinkCount / (network.LinkCount - unseen.Count));
        return
        [
            .. HoldOut
                .Draw(network, count, Protocol.Standard, (long)random.Next(), 0)
                .Links()
                .Where(link => !unseen.Holds(link.Number)),
        ];
    }

    /// <summary>Errors are squared as shares of the largest, since a file's weights may be of any size.</summary>
    public static double Rmse(IEnumerable<double> predicted, double[] weights)
    {
        double[] errors = [.. predicted.Zip(weights, (a, b) => Math.Abs(a - b))];
        double largest = errors.Max();
        return largest == 0 ? 0 : largest * Math.Sqrt(errors.Average(error => error / largest * (error / largest)));
    }

    private static WeightModel Within(double[] weights, Func<FeatureTable, double[]> model)
    {
        (double least, double most) = (weights.Min(), weights.Max());
        return table => Array.ConvertAll(model(table), weight => Math.Clamp(weight, least, most));
    }

    private static Func<FeatureTable, double[]> Standardised(
        FeatureTable examples,
        Func<FeatureTable, int, double> feature
    )
    {
        IEnumerable<double> Values(FeatureTable table) =>
            Enumerable.Range(0, table.Rows).Select(row => feature(table, row));
        Summary summary = Summary.Of([.. Values(examples)]);
        return table =>
            [
                .. Values(table)
                    .Select(value => summary is { Mean: { } mean, Sd: > 0 and { } sd } ? (value - mean) / sd : 0),
            ];
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();
}
