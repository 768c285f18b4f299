using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Exports;

/// <param name="Repetition">Counted from 1.</param>
/// <param name="Indices">
/// By index, and then by metric. Null is undefined, or not asked for. An index may also have a "note", and
/// its "contributions" by evidence.
/// </param>
/// <param name="Curves">By index.</param>
internal sealed record RepetitionDocument(
    int Repetition,
    OrderedDictionary<string, JsonObject> Indices,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
        Dictionary<string, CurveDocument>? Curves = null
)
{
    private const string Note = "note", Gains = "contributions";

    public static RepetitionDocument Of(RepetitionResult result, SweepSettings settings)
    {
        Metric[] metrics = [.. Metric.Always.Concat(Metric.Ranking).Union(Metric.For(settings.Metrics))];
        var indices = result.Indices.Select(figures => KeyValuePair.Create(figures.Index, ObjectOf(figures, metrics)));
        var curves = result.Indices.Where(one => !one.Curve.IsEmpty).ToDictionary(one => one.Index, CurveDocument.Of);
        return new(result.Repetition, new(indices), curves.Count == 0 ? null : curves);
    }

    /// <summary>Very large raw weights can overflow a sum of squares, and JSON has no word for the result.</summary>
    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public RepetitionResult ToResult() =>
        new(Repetition, [.. Indices.Select(entry => FiguresOf(entry.Key, entry.Value))]);

    private static JsonObject ObjectOf(IndexFigures figures, Metric[] metrics)
    {
        var values = new JsonObject(metrics.ToDictionary(each => each.Name, each => (JsonNode?)Finite(figures[each])));
        if (figures.Note is { } note)
        {
            values[Note] = note;
        }

        if (Contributions.Of(figures) is { Count: > 0 } gains)
        {
            values[Gains] = new JsonObject(gains.ToDictionary(gain => gain.Key, gain => (JsonNode?)gain.Value));
        }

        return values;
    }

    private IndexFigures FiguresOf(string index, JsonObject values)
    {
        IEnumerable<CurvePoint> curve = Curves?.GetValueOrDefault(index)?.ToPoints() ?? [];
        var bare = new IndexFigures(index) { Note = (string?)values[Note], Curve = [.. curve] };
        var metrics = values
            .Where(value => value.Key is not (Note or Gains))
            .Concat(
                from gain in values[Gains] as JsonObject ?? []
                select KeyValuePair.Create(Contributions.FigureOf(gain.Key), gain.Value)
            );
        return metrics.Aggregate(bare, (known, value) => known.With(value.Key, (double?)value.Value));
    }
}

/// <summary>For each K in <paramref name="Places"/>, the test links expected among the top K candidates.</summary>
internal sealed record CurveDocument(long[] Places, float[] Hits)
{
    public static CurveDocument Of(IndexFigures figures) =>
        new([.. figures.Curve.Select(point => point.Places)], [.. figures.Curve.Select(point => point.Hits)]);

    public IEnumerable<CurvePoint> ToPoints() => Places.Zip(Hits, (places, hits) => new CurvePoint(places, hits));
}
