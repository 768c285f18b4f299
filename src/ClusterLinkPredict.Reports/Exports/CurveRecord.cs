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
    /// <summary>Older files lack it.</summary>
    public ImmutableArray<double?> PrecisionSd { get; init; } = [];

    public static CurveRecord Of(IndexCurve curve) =>
        new(
            [.. curve.Points.Select(point => point.Places)],
            [.. curve.Points.Select(point => point.Precision)],
            [.. curve.Points.Select(point => point.MiddleHalf?.Low / point.Places)],
            [.. curve.Points.Select(point => point.MiddleHalf?.High / point.Places)],
            [.. curve.Points.Select(point => point.Mean / curve.TestLinks)]
        )
        {
            PrecisionSd = [.. curve.Points.Select(point => point.Sd / point.Places)],
        };

    public bool IsWhole() =>
        K is { IsDefaultOrEmpty: false } && K.All(places => places > 0) && !PrecisionSd.IsDefault
        && new[] { Precision, PrecisionLow, PrecisionHigh }.All(all => !all.IsDefault && all.Length == K.Length);

    public IndexCurve ToCurve(string index, int testLinks)
    {
        bool hasSpread = !PrecisionLow.Contains(null) && !PrecisionHigh.Contains(null);
        MeanHits At(long k, int i) =>
            new(
                k,
                k * Precision[i] ?? 0,
                k * PrecisionSd.ElementAtOrDefault(i),
                hasSpread ? (k * PrecisionLow[i]!.Value, k * PrecisionHigh[i]!.Value) : null
            );
        return new IndexCurve(index, testLinks, [.. K.Select(At)]);
    }
}
