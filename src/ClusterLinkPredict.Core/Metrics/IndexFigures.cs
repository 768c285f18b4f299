using System.Collections.Immutable;
using ClusterLinkPredict.Core.Collectors;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>One index's metrics on one hold-out.</summary>
internal sealed record IndexFigures(string Index)
{
    /// <summary>Each metric is under its name. One that is undefined, or was not asked for, is absent.</summary>
    public NamedValues Values { get; init; } = NamedValues.None;

    /// <summary>A short sentence that must be shown with these figures, such as that a shortlist was ranked.</summary>
    public string? Note { get; init; }

    /// <summary>Its points rise by K. See <see cref="HitCurve"/>; it is empty in a sweep of format 1.</summary>
    public ImmutableArray<CurvePoint> Curve { get; init; } = [];

    /// <summary>How the nodes' own lists fare, by rising degree. It is empty unless those are judged.</summary>
    public ImmutableArray<DegreeFigures> ByDegree { get; init; } = [];

    /// <summary>See <see cref="NodeQuality.Curve"/>. It is empty unless the nodes' own lists are judged.</summary>
    public ImmutableArray<CurvePoint> NodeCurve { get; init; } = [];

    /// <summary>A prediction's best pairs, which it has in place of metrics.</summary>
    public Ranking? Best { get; init; }

    public double? this[Metric metric]
    {
        get => Values.TryGetValue(metric.Name, out double value) ? value : null;
        init => Values = With(metric, value).Values;
    }

    /// <summary>The metrics of a tally that covers every candidate.</summary>
    public static IndexFigures Of(IndexTally tally)
    {
        var stated = tally.Weights is { } formula ? WeightErrors.Of(formula, WeightFit.Lambda(tally)) : tally.Stated;
        DegreeFigures[] nodes = NodeQuality.ByNode(tally);
        stated = stated.Concat(NodeQuality.Means(nodes, tally.Asked)).ToDictionary();
        double? ValueOf(Metric metric) => stated.GetValueOrDefault(metric.Name, metric.Formula(tally));
        var none = new IndexFigures(tally.Index)
        {
            Curve = tally.Asked.WeightsOnly ? [] : HitCurve.Of(tally),
            Note = tally.Note,
            ByDegree = NodeQuality.ByDegree(nodes),
            NodeCurve = NodeQuality.Curve(tally),
        };
        none = none.With(tally.Stated.Where(stated => Contributions.IsOne(stated.Key)));
        return Metric.For(tally.Asked).Aggregate(none, (figures, metric) => figures.With(metric, ValueOf(metric)));
    }

    public IndexFigures With(IEnumerable<KeyValuePair<string, double?>> more) =>
        more.Aggregate(this, (figures, one) => figures.With(one.Key, one.Value));

    /// <summary>The metrics of a model that gives weights, and ranks nothing.</summary>
    public static IndexFigures Of(string index, MetricChoice asked, Dictionary<string, double?> stated) =>
        Metric
            .For(asked)
            .Aggregate(new IndexFigures(index), (all, it) => all.With(it, stated.GetValueOrDefault(it.Name)));

    public IndexFigures With(Metric metric, double? value) => With(metric.Name, value);

    public IndexFigures With(string metric, double? value) => this with { Values = Values.With(metric, value) };

    public bool Equals(IndexFigures? other) =>
        other is not null
        && (Index, Note, Best) == (other.Index, other.Note, other.Best)
        && Values.SequenceEqual(other.Values)
        && Curve.SequenceEqual(other.Curve)
        && ByDegree.SequenceEqual(other.ByDegree)
        && NodeCurve.SequenceEqual(other.NodeCurve);

    public override int GetHashCode() => HashCode.Combine(Index, Values.Count);

    public override string ToString() => $"{Index} {string.Join(' ', Values)} {Note}";
}

/// <summary>The test links expected among the top K candidates. Precision is Hits ÷ K, and recall Hits ÷ L.</summary>
/// <param name="Places">K.</param>
internal readonly record struct CurvePoint(long Places, float Hits);

/// <summary>
/// The points of a report's curves: K is 1, 2, 3, 5, 7, 10, 20 and so on, and L. It goes as far down the ranking as
/// the metrics were counted, so every repetition and index of a sweep has the same values of K.
/// </summary>
internal static class HitCurve
{
    private static readonly int[] Steps = [1, 2, 3, 5, 7];

    public static ImmutableArray<CurvePoint> Of(IndexTally tally)
    {
        long[] grid = [.. Grid(tally.Test.Count, Math.Min(tally.Candidates, tally.Asked.Places(tally.Test.Count)))];
        return [.. grid.Zip(tally.Levels.HitsWithin(grid), (places, hits) => new CurvePoint(places, (float)hits))];
    }

    public static SortedSet<long> Grid(int marked, long last)
    {
        SortedSet<long> grid = [marked, last];
        for (long decade = 1; decade < last; decade *= 10)
        {
            grid.UnionWith(Steps.Select(step => step * decade).Where(places => places < last));
        }

        return grid;
    }
}
