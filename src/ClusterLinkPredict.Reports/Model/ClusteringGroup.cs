using System.Collections.Immutable;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Statistics;
using MathNet.Numerics.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>
/// Different networks under one protocol, test fraction and set of indices: accuracy can be set against clustering only
/// so.
/// </summary>
/// <param name="Label">The settings that tell it from the report's other groups; empty where it is alone.</param>
internal sealed record ClusteringGroup(string Label, ImmutableArray<ClusteringPoint> Points)
{
    /// <summary>Any two points lie on a line.</summary>
    public const int FewestToCorrelate = 3;

    public bool CanCorrelate => Points.Length >= FewestToCorrelate;

    /// <summary>The networks whose Cw is over 1.</summary>
    public IEnumerable<string> OutOfRange => Points.Where(point => !point.CwIsInRange).Select(point => point.Network);

    /// <summary>
    /// The groups of two or more. A network that is there several times, as with several seeds, counts once, by its
    /// first sweep.
    /// </summary>
    public static ImmutableArray<ClusteringGroup> Of(IEnumerable<ReportEntry> sweeps)
    {
        ReportEntry[][] groups =
        [
            .. from sweep in sweeps
            let settings = sweep.Settings
            where sweep.Topology is { Clustering: not null, WeightedClustering: not null } && !sweep.IsTwoSided
            where settings is { HasGivenTestLinks: false, NegativesHash: null } && !sweep.IsOfWeights
            group sweep by (settings.Protocol, settings.TestFraction, string.Join(',', settings.Compared)) into alike
            let networks = alike.DistinctBy(sweep => sweep.Status.Network.Hash).ToArray()
            where networks.Length > 1
            select networks,
        ];
        string LabelOf(SweepSettings s) =>
            groups.Length == 1
                ? ""
                : $"{Words.Lower(s.Protocol)}, {Words.HeldOut(s)}, {Words.Count(s.Indices.Length, "index", "indices")}";
        return [.. groups.Select(group => new ClusteringGroup(LabelOf(group[0].Settings), [.. group.Select(PointOf)]))];
    }

    public Correlations With(Func<ClusteringPoint, double?> clustering)
    {
        (double? precision, double? precisionRanks) = Correlate(clustering, point => point.BestPrecision);
        (double? pearson, double? pearsonRanks) = Correlate(clustering, point => point.BestPearson);
        return new(precision, pearson, precisionRanks, pearsonRanks);
    }

    /// <summary>
    /// Pearson's r and Spearman's ρ over the networks that have both figures; null with too few of them, or where
    /// either side is constant.
    /// </summary>
    private (double?, double?) Correlate(Func<ClusteringPoint, double?> across, Func<ClusteringPoint, double?> up)
    {
        static double? Pearson(double[] x, double[] y) =>
            x.Length >= FewestToCorrelate && x.Variance() is > 0 and < double.PositiveInfinity && y.Variance() > 0
                ? Correlation.Pearson(x, y)
                : null;

        ClusteringPoint[] points = [.. Points.Where(point => across(point) + up(point) is not null)];
        double[] x = [.. points.Select(point => across(point)!.Value)],
            y = [.. points.Select(point => up(point)!.Value)];
        return (Pearson(x, y), Pearson(Ranks.Of(x), Ranks.Of(y)));
    }

    private static ClusteringPoint PointOf(ReportEntry sweep) =>
        new(
            sweep.Name,
            sweep.Topology!.Clustering!.Value,
            sweep.Topology.WeightedClustering!.Value,
            sweep.Topology.BarratClustering,
            sweep.Precision.Winner?.Summary.Mean,
            sweep.Pearson.Winner?.Summary.Mean
        );
}

/// <summary>How one clustering coefficient goes with each accuracy: by Pearson's r, and by Spearman's ρ.</summary>
internal sealed record Correlations(
    double? BestPrecision,
    double? BestPearson,
    double? BestPrecisionSpearman = null,
    double? BestPearsonSpearman = null
);

/// <summary>A network's clustering coefficients, and the mean accuracy of its best index.</summary>
internal sealed record ClusteringPoint(
    string Network,
    double C,
    double Cw,
    double? Barrat,
    double? BestPrecision,
    double? BestPearson
)
{
    /// <summary>
    /// Cw passes 1 where a node's own links weigh far less than those among its neighbours. One such node can make the
    /// mean any size.
    /// </summary>
    public bool CwIsInRange => Cw <= 1;
}
