using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Reports.Predictions;

/// <summary>The question that a prediction answers, as a sentence.</summary>
internal static class AskedText
{
    private const int MostNames = 4;

    public static string Of(Prediction found, PredictionInput input)
    {
        (Question question, PredictionSettings settings) = (input.Question, input.Settings);
        string Name(int node)
        {
            string name = question.ShownNames?[node] ?? input.Network.Names[node];
            return $"{found.Provenance!.Sides?[input.Network.IsOfSecondSide(node) ? 1 : 0]} {name}".TrimStart();
        }

        string Set(int[] nodes, string noun) =>
            nodes.Length > MostNames
                ? $"the {nodes.Length:N0} given {noun}"
                : Words.List(nodes.Select(Name).Order(StringComparer.Ordinal));

        int asked = (question.Pairs?.Length ?? 0) + (question.OtherPairs?.Length ?? 0);
        int excluded = (question.Excluded?.Length ?? 0) - question.LeftOut;
        string each = settings.PerNode is null || question.Nodes is [_] ? "" : "each of ";
        string of = input.Network.IsDirected ? "from" : "of";
        string whose = (question.Nodes, settings.PerNode) switch
        {
            ({ } sources, _) => $" {of} {each}{Set(sources, "sources")}",
            (null, not null) => $" {of} each {found.Provenance!.Sides?[0] ?? "node"}",
            _ => question.Targets is null ? " of the whole network" : "",
        };
        string links = question.Pairs is { } pairs
            ? (settings.Top < pairs.Length ? $"the best {settings.Top:N0} of " : "") + Words.Count(asked, "given pair")
            : $"the best {Words.Count(settings.PerNode ?? settings.Top, "missing link")}{whose}";
        string to = question.Targets is { } targets ? $" that lead to {Set(targets, "targets")}" : "";
        string less = excluded > 0 ? $", less {Words.Count(excluded, "excluded pair")}" : "";
        return $"Asked for {links}{to}{less}, ranked by {found.Index}.";
    }
}
