using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Evaluation;

namespace ClusterLinkPredict.Server.Documents;

/// <param name="Repetition">Counted from 1.</param>
/// <param name="Indices">By index.</param>
internal sealed record RepetitionDocument(int Repetition, OrderedDictionary<string, FiguresDocument> Indices)
{
    public static RepetitionDocument Of(RepetitionResult result) =>
        new(
            result.Repetition,
            new(result.Indices.Select(figures => KeyValuePair.Create(figures.Index, FiguresDocument.Of(figures))))
        );

    public RepetitionResult ToResult() =>
        new(Repetition, [.. Indices.Select(entry => entry.Value.ToFigures(entry.Key))]);
}

/// <summary>One index's metrics on one hold-out. Null is undefined, or not asked for.</summary>
internal sealed record FiguresDocument(
    double? Precision,
    double? PearsonAll,
    double? PearsonTest,
    double? Lambda,
    double? Rmse,
    double? RmseMeanWeight,
    double? Auc,
    double? Aupr,
    double? Ndcg,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Note = null
)
{
    public static FiguresDocument Of(IndexFigures f) =>
        new(
            Finite(f.Precision),
            Finite(f.PearsonAll),
            Finite(f.PearsonTest),
            Finite(f.Lambda),
            Finite(f.Rmse),
            Finite(f.RmseMeanWeight),
            Finite(f.Auc),
            Finite(f.Aupr),
            Finite(f.Ndcg),
            f.Note
        );

    /// <summary>
    /// Raw weights near the largest double can overflow a sum of squares, and JSON has no word for the result.
    /// </summary>
    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    public IndexFigures ToFigures(string index) =>
        new(index)
        {
            Precision = Precision,
            PearsonAll = PearsonAll,
            PearsonTest = PearsonTest,
            Lambda = Lambda,
            Rmse = Rmse,
            RmseMeanWeight = RmseMeanWeight,
            Auc = Auc,
            Aupr = Aupr,
            Ndcg = Ndcg,
            Note = Note,
        };
}
