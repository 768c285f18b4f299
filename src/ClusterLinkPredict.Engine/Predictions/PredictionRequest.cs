using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>
/// What to predict: the best missing links overall, or those of <see cref="Nodes"/>, or the best of
/// <see cref="Pairs"/>.
/// </summary>
internal sealed record PredictionRequest
{
    public const string DefaultIndex = "rWRA";

    /// <summary>In place of an index's name, has <see cref="IndexChoice"/> pick one.</summary>
    public const string Auto = "auto";

    public const int DefaultTop = 100;

    /// <summary>As the catalogue spells it, or <see cref="Auto"/>, or null for the network's default.</summary>
    public string? Index { get; init; }

    public int Top { get; init; } = DefaultTop;

    /// <summary>The node that is asked about; two, where its name stands on both sides of a network.</summary>
    public int[]? Nodes { get; init; }

    /// <summary>
    /// Distinct and unlinked. On a one-sided network, each comes back the way round that it is given.
    /// </summary>
    public (int Source, int Target)[]? Pairs { get; init; }

    public WeightChoice Weights { get; init; }

    /// <summary>How many of each link's most reliable routes to find. With 0, links get no explanation.</summary>
    public int Routes { get; init; }

    public long Seed { get; init; } = 1;

    /// <summary>Whether all the network's pairs must be scored.</summary>
    public bool IsOverall => Nodes is null && Pairs is null;

    /// <summary>
    /// No pair across two sides has a common neighbour, so those need an index that sees three steps.
    /// </summary>
    public static string DefaultFor(Network network) => network.IsTwoSided ? IndexCatalog.L3 : DefaultIndex;
}
