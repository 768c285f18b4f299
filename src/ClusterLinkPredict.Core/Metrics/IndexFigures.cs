using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>One index's metrics on one hold-out.</summary>
internal sealed record IndexFigures(string Index)
{
    /// <summary>Each metric is under its name. One that is undefined, or was not asked for, is absent.</summary>
    public ImmutableSortedDictionary<string, double> Values { get; init; } =
        ImmutableSortedDictionary.Create<string, double>(StringComparer.Ordinal);

    /// <summary>A short sentence that must be shown with these figures, such as that a shortlist was ranked.</summary>
    public string? Note { get; init; }

    /// <summary>Its points rise by K. See <see cref="HitCurve"/>; it is empty in a sweep of format 1.</summary>
    public ImmutableArray<CurvePoint> Curve { get; init; } = [];

    /// <summary>A prediction's best pairs, which it has in place of metrics.</summary>
    public Ranking? Best { get; init; }

    public double? this[Metric metric]
    {
        get => Values.TryGetValue(metric.Name, out double value) ? value : null;
        init => Values = With(metric, value).Values;
    }

    /// <summary>The metrics of a tally that covers every candidate.</summary>
    public static IndexFigures Of(IndexTally tally) =>
        Metric
            .For(tally.Asked)
            .Aggregate(
                new IndexFigures(tally.Index) { Curve = HitCurve.Of(tally), Note = tally.Note },
                (figures, metric) =>
                    figures.With(metric, tally.Stated.GetValueOrDefault(metric.Name, metric.Formula(tally)))
            );

    public IndexFigures With(Metric metric, double? value) => With(metric.Name, value);

    public IndexFigures With(string metric, double? value) =>
        this with { Values = value is { } defined ? Values.SetItem(metric, defined) : Values.Remove(metric) };

    public bool Equals(IndexFigures? other) =>
        other is not null
        && (Index, Note, Best) == (other.Index, other.Note, other.Best)
        && Values.SequenceEqual(other.Values)
        && Curve.SequenceEqual(other.Curve);

    public override int GetHashCode() => HashCode.Combine(Index, Values.Count);

    public override string ToString() => $"{Index} {string.Join(' ', Values)} {Note}";
}
