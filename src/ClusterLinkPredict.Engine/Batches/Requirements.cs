using System.Globalization;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>
/// A batch's require blocks. A requirement holds for each sweep under it that computes its figure. One that holds for
/// none is a problem, since a gate with a misspelt name would always be open.
/// </summary>
internal sealed class Requirements
{
    public const string Key = "require";

    private const string Example = "require { WRA.precision.min = 0.4, WRA.rmse.max = 0.5 }";

    private readonly Dictionary<(JsonNode Block, Requirement Written), bool> used = [];

    /// <exception cref="InputException">It is not of the form index.metric.min or max = number.</exception>
    public static Requirement[] Read(JsonNode? block) =>
        block is null
            ? []
            :
            [
                .. from index in Members(block)
                from metric in Members(index.Value)
                from bound in Members(metric.Value)
                select Of(index.Key, metric.Key, bound.Key, bound.Value),
            ];

    /// <param name="blocks">Where two set the same bound, the first holds.</param>
    /// <returns>Null where nothing is required of the sweep.</returns>
    public Requirement[]? For(SweepRequest sweep, IEnumerable<JsonNode> blocks)
    {
        List<Requirement> held = [];
        foreach ((JsonNode block, Requirement written) in blocks.SelectMany(Read, (block, one) => (block, one)))
        {
            string? index = IndexIn(sweep, written.Index);
            bool hasSigns = sweep.Reading.Negative == NegativeRule.Keep;
            var metrics = Metric.For(sweep.Settings.Metrics with { Signs = hasSigns });
            bool holds = index is not null && metrics.Any(m => m.Name == written.Metric);
            used[(block, written)] = holds || used.GetValueOrDefault((block, written));
            held.AddRange(holds ? [written with { Index = index! }] : []);
        }

        return held.Count == 0 ? null : [.. held.DistinctBy(one => $"{one}")];
    }

    public IEnumerable<string> Problems =>
        from each in used
        where !each.Value
        select $"{Key}: {each.Key.Written} holds for no sweep, since none that it is set for computes "
            + $"'{each.Key.Written.Metric}' of '{each.Key.Written.Index}'. Name them as results.csv does, and ask for "
            + "them with indices, ranking-metrics, at or per-node.";

    /// <summary>Where no indices are named, they depend on the network, which has yet to be read.</summary>
    private static string? IndexIn(SweepRequest sweep, string name)
    {
        IEnumerable<string> indices =
            sweep is { Indices: null, HideWeights: false } ? [.. IndexCatalog.Nine, .. IndexCatalog.ForTwoSides]
            : sweep.Settings.Indices;
        string[] compared = [.. sweep.Methods.Select(method => method.Name), .. indices];
        return compared.Contains(name)
            ? name
            : Array.Find(compared, known => known.Equals(name, StringComparison.OrdinalIgnoreCase));
    }

    private static JsonObject Members(JsonNode? node) =>
        node is JsonObject { Count: > 0 } members
            ? members
            : throw new InputException($"{Key} takes an index, a metric, and min or max, as in {Example}");

    private static Requirement Of(string index, string metric, string bound, JsonNode? limit)
    {
        if (bound is not ("min" or "max"))
        {
            throw new InputException(
                $"{Key}: {index}.{metric} takes min or max, not '{bound}'. Quote an index that has parameters."
            );
        }

        return double.TryParse($"{limit}", NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            && double.IsFinite(number)
            ? new Requirement(index, metric.ToLowerInvariant().Replace('-', '_'), bound == "max", number)
            : throw new InputException($"{Key}: {index}.{metric}.{bound} takes a number, such as 0.4.");
    }
}
