using System.Collections.Immutable;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>An index's curves in <see cref="ResultsFile"/>: each list has a value for each K.</summary>
/// <param name="PrecisionLow">The lower quartile of the repetitions; null where there is only one.</param>
internal sealed record CurveRecord(
    ImmutableArray<long> K,
    ImmutableArray<double?> Precision,
    ImmutableArray<double?> PrecisionLow,
    ImmutableArray<double?> PrecisionHigh,
    ImmutableArray<double?> Recall
)
{
    public static CurveRecord Of(IndexCurve curve) =>
        new(
            [.. curve.Points.Select(point => point.Places)],
            [.. curve.Points.Select(point => point.Precision)],
            [.. curve.Points.Select(point => point.MiddleHalf?.Low / point.Places)],
            [.. curve.Points.Select(point => point.MiddleHalf?.High / point.Places)],
            [.. curve.Points.Select(point => point.Mean / curve.TestLinks)]
        );
}
