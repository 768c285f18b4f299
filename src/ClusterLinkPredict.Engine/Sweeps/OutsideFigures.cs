using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Engine.Sweeps;

/// <summary>What the files of outside methods came to. Their sweep stores it, and its results hold it.</summary>
/// <param name="Repetitions">They are by repetition, and then by method.</param>
internal sealed record OutsideFigures(string[] Methods, MethodFigures[][] Repetitions)
{
    public bool Covers(int repetitions) =>
        Repetitions.Length == repetitions
        && Repetitions.All(each => each?.Count(one => one is not null) == Methods.Length);

    public IEnumerable<IndexFigures> Of(int repetition) =>
        Methods.Zip(Repetitions[repetition - 1], (method, figures) => figures.Named(method));
}

/// <param name="Values">They are by the metric's name.</param>
internal sealed record MethodFigures(Dictionary<string, double> Values, string? Note, CurvePoint[] Curve)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public DegreeFigures[]? ByDegree { get; init; }

    public static MethodFigures Of(IndexFigures figures) =>
        new(new(figures.Values), figures.Note, [.. figures.Curve])
        {
            ByDegree = figures.ByDegree.IsEmpty ? null : [.. figures.ByDegree],
        };

    public IndexFigures Named(string method) =>
        Values.Aggregate(
            new IndexFigures(method) { Note = Note, Curve = [.. Curve], ByDegree = [.. ByDegree ?? []] },
            (figures, value) => figures.With(value.Key, value.Value)
        );
}

[JsonSourceGenerationOptions(
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true
)]
[JsonSerializable(typeof(OutsideFigures))]
internal sealed partial class OutsideFiguresJson : JsonSerializerContext;
