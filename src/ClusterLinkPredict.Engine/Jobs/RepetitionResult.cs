using System.Collections.Immutable;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>What one repetition of a stage gave. These are all that a job stores of its work.</summary>
/// <param name="Repetition">It is counted from 1.</param>
/// <param name="Indices">They are in the order of the stage's indices.</param>
internal sealed record RepetitionResult(
    int Repetition,
    ImmutableArray<IndexFigures> Indices,
    StageOutput? Output = null
)
{
    public IndexFigures this[string index] => Indices.First(figures => figures.Index == index);
}

/// <summary>What a stage that scores nothing gives to those after it, or to the user. It is plain data.</summary>
/// <param name="Model">A fitted index's bytes. Null is left out, as generated JSON code writes it as empty.</param>
internal sealed record StageOutput(
    ChosenIndex? Choice = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] byte[]? Model = null,
    Prediction? Answer = null
);

/// <param name="Notices">What was tried, and how the best fared.</param>
internal sealed record ChosenIndex(
    string Index,
    HeldOutPrecision? Precision,
    string[] Notices,
    HeldOutPrecision? Harder = null
);
