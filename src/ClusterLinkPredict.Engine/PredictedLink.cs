using System.Text.Json;
using System.Text.Json.Serialization;

namespace ClusterLinkPredict.Engine;

/// <summary>A pair of nodes in a <see cref="Prediction"/>. Names are as the network's file has them.</summary>
/// <param name="Source">
/// The node whose list it is, where each has one, or else the node of the first side. Without sides, it is a node that
/// was asked about, or the first of a given pair, or else the one whose name sorts first.
/// </param>
/// <param name="Target">The other node.</param>
/// <param name="Score">It ranks pairs within one network. It is null for a pair that cannot be a missing link.</param>
/// <param name="Weight">What the link would weigh if it exists, in the file's own units.</param>
/// <param name="WeightLow">The lower end of the weight's 80% interval, where there is one.</param>
/// <param name="WeightHigh">The upper end of that interval.</param>
public sealed record PredictedLink(
    string Source,
    string Target,
    double? Score,
    double? Weight,
    double? WeightLow,
    double? WeightHigh
)
{
    /// <summary>Its place in its source's list, from 1, where each node has a list.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Rank { get; init; }

    /// <summary>The weight that the network's file gives it, where reading the file dropped it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? WeightInFile { get; init; }

    /// <summary>The source's name in the table of names, where the request has one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? SourceName { get; init; }

    /// <summary>The target's name in the table of names, where the request has one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? TargetName { get; init; }

    /// <summary>
    /// For a pair that was asked about: predicted, linked, unknown_node, same_node or same_side; or reverse_linked,
    /// where the file has only the opposite arrow, and its direction was dropped.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Status { get; init; }

    /// <summary>How many common neighbours the two nodes have, where an explanation was asked for.</summary>
    [JsonIgnore]
    public int? CommonNeighbours { get; init; }

    /// <summary>Every explained pair has this field, which is null where the pair has no count.</summary>
    [JsonInclude, JsonPropertyName("common_neighbours"), JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal JsonElement CommonNeighboursField
    {
        get => Routes is null ? default : JsonElement.Parse(CommonNeighbours is { } count ? $"{count}" : "null");
        init => CommonNeighbours = value.ValueKind == JsonValueKind.Number ? value.GetInt32() : null;
    }

    /// <summary>The common neighbours that add most to the score, where an explanation was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<CommonNeighbour>? Routes { get; init; }

    /// <summary>The most reliable routes of two or three steps, where an explanation was asked for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<Route>? ReliableRoutes { get; init; }

    /// <summary>
    /// What raised its score under learned beside the routes, strongest first, as in "the same country (Peru)".
    /// It is there where an explanation was asked for, unless a formula was named.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Evidence { get; init; }
}

/// <summary>A node that is linked to both ends of a predicted link. Any arrows lead through it to the target.</summary>
/// <param name="Via">Its name.</param>
/// <param name="Contribution">Its term in the score under one of the paper's nine indices, or else in rWRA's.</param>
/// <param name="Share">That term as a share of all the common neighbours' terms.</param>
/// <param name="SourceWeight">The weight of its link to the source, in the file's units.</param>
/// <param name="TargetWeight">The weight of its link to the target.</param>
/// <param name="ViaName">Its name in the table of names, where the request has one.</param>
public sealed record CommonNeighbour(
    string Via,
    double Contribution,
    double Share,
    double SourceWeight,
    double TargetWeight,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ViaName = null
);

/// <summary>A way from a predicted link's source to its target, along known links.</summary>
/// <param name="Via">The one or two nodes between them, from the source on.</param>
/// <param name="Weights">The weights of its links, from the source on, in the file's units.</param>
/// <param name="Reliability">The product of those weights on the scale that indices use, from 0 to 1.</param>
/// <param name="ViaNames">The nodes' names in the table of names, where the request has one.</param>
public sealed record Route(
    IReadOnlyList<string> Via,
    IReadOnlyList<double> Weights,
    double Reliability,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<string>? ViaNames = null
)
{
    internal const string Forward = "forward";
    internal const string Backward = "backward";

    /// <summary>In a directed network, whether each of its links points forward or backward along it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? Arrows { get; init; }
}
