using System.Collections.Immutable;

namespace ClusterLinkPredict.Core.Evaluation;

/// <summary>One index's metrics on one hold-out. Null is undefined, or not asked for.</summary>
internal sealed record IndexFigures(string Index)
{
    public double? Precision { get; init; }

    public double? PearsonAll { get; init; }

    public double? PearsonTest { get; init; }

    public double? Lambda { get; init; }

    public double? Rmse { get; init; }

    public double? RmseMeanWeight { get; init; }

    public double? Auc { get; init; }

    public double? Aupr { get; init; }

    public double? Ndcg { get; init; }

    /// <summary>
    /// A short sentence that whoever shows these figures must show with them, such as that a shortlist was ranked.
    /// </summary>
    public string? Note { get; init; }
}

/// <param name="Repetition">Counted from 1.</param>
/// <param name="Indices">In the order of the sweep's settings.</param>
internal sealed record RepetitionResult(int Repetition, ImmutableArray<IndexFigures> Indices);
