using System.Collections.Immutable;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Sweeps;
using MathNet.Numerics.Statistics;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>The test links among an index's top K candidates, over a sweep's repetitions.</summary>
/// <param name="Places">This is K, the length of the list.</param>
/// <param name="MiddleHalf">The quartiles of the repetitions; null where there is only one.</param>
internal sealed record MeanHits(long Places, double Mean, double? Sd, (double Low, double High)? MiddleHalf)
{
    public double Precision => Mean / Places;
}

/// <summary>How many test links an index finds as its list grows. Precision is hits ÷ K, and recall hits ÷ L.</summary>
/// <param name="TestLinks">This is L, the number of test links.</param>
/// <param name="Points">They are ordered by rising K.</param>
internal sealed record IndexCurve(string Index, int TestLinks, ImmutableArray<MeanHits> Points)
{
    public bool HasSpread => Points[0].MiddleHalf is not null;

    /// <summary>Gives one for each index whose repetitions all have a curve, which those of format 1 do not.</summary>
    public static IEnumerable<IndexCurve> Of(SweepResults results) =>
        from index in results.Settings.Compared
        let curves = results.Repetitions.Select(each => each.Indices.First(figures => figures.Index == index).Curve)
        let places = curves.SelectMany(curve => curve).GroupBy(point => point.Places, point => (double)point.Hits)
        let shared = places.Where(hits => hits.Count() == results.Repetitions.Length)
        let points = shared.Select(hits => Summarise(hits.Key, [.. hits.Order()])).ToImmutableArray()
        where !points.IsEmpty
        select new IndexCurve(index, results.Status.Size.TestLinks, points);

    private static MeanHits Summarise(long places, double[] sorted)
    {
        double Quantile(double share) => SortedArrayStatistics.QuantileCustom(sorted, share, QuantileDefinition.R7);
        double? sd = Summary.Of(sorted).Sd;
        return new MeanHits(places, sorted.Average(), sd, sd is null ? null : (Quantile(0.25), Quantile(0.75)));
    }
}
