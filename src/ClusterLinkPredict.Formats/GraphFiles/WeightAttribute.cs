using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>Chooses the weight among the attributes that a graph format gives a link.</summary>
internal static class WeightAttribute
{
    /// <summary>
    /// The third of --columns; else the likeliest known name; else the only number. Null where there is none.
    /// </summary>
    public static string? Choose(IReadOnlyList<(string Name, bool Numeric)> attributes, NetworkBuilder network)
    {
        Input input = network.Input;
        if (input.Options.IgnoresWeights)
        {
            return null;
        }

        string[] names = [.. attributes.Select(attribute => attribute.Name)];
        ILookup<bool, string> byCost = attributes
            .Where(attribute => attribute.Numeric && !KnownHeaders.IsBookkeeping(attribute.Name))
            .ToLookup(attribute => KnownHeaders.Has(attribute.Name, Role.Cost), attribute => attribute.Name);
        (string? cost, string[] numeric) = (byCost[true].FirstOrDefault(), [.. byCost[false].Distinct()]);
        string? chosen =
            input.Options.Columns is [_, _, var wanted]
                ? names.FirstOrDefault(name => name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
                    ?? throw input.Fault(
                        "links have no attribute "
                            + $"{Input.Quote(wanted)}{(names.Length > 0 ? $", only {Input.List(names)}" : "")}. "
                            + "Change --columns."
                    )
            : cost is not null && input.Options.Weights == WeightRule.Inverse ? cost
            : names
                .Where(name =>
                    KnownHeaders.IsSurelyWeight(name) || (KnownHeaders.IsWeight(name) && numeric.Contains(name))
                )
                .MinBy(KnownHeaders.WeightRank)
                ?? (
                    numeric.Length < 2
                        ? numeric.FirstOrDefault() ?? (input.Options.AsksForWeights ? cost : null)
                        : throw input.Fault(
                            $"any of {Input.List(numeric)} could be the weight. "
                                + "Choose one with --columns source,target,NAME, or none with --weights none."
                        )
                );
        if (cost is not null && (chosen is null || chosen == cost))
        {
            WeightRules.NoteCost(Input.Quote(cost), used: chosen == cost, input);
        }

        if (chosen is not null)
        {
            input.Traits.Add($"weight {Input.Quote(chosen)}");
            network.StringScores = KnownHeaders.IsStringScore(chosen);
        }

        return chosen;
    }
}
