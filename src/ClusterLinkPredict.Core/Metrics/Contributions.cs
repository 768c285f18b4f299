using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Metrics;

/// <summary>What one kind of evidence added, on known links that the fit set aside.</summary>
/// <param name="Evidence">It is "structure", "direction", "time", or the name of a column of node data.</param>
/// <param name="Gain">How far their average precision falls when that evidence is shuffled among the pairs.</param>
internal sealed record Contribution(string Evidence, double Gain);

/// <summary>What each kind of evidence added to a model. Each is kept and merged as a figure of its own.</summary>
internal static class Contributions
{
    private const string Prefix = "contribution:";

    public static bool IsOne(string figure) => figure.StartsWith(Prefix, StringComparison.Ordinal);

    public static string FigureOf(string evidence) => Prefix + evidence;

    /// <summary>A column that has the name of other evidence is counted with it.</summary>
    public static IEnumerable<KeyValuePair<string, double?>> FiguresOf(IEnumerable<Contribution> contributions) =>
        from one in contributions
        group one.Gain by FigureOf(one.Evidence) into same
        select KeyValuePair.Create(same.Key, (double?)Digits.OfWeight(same.Sum()));

    /// <summary>By evidence, with the largest first.</summary>
    public static OrderedDictionary<string, double> Of(IndexFigures figures) =>
        new(
            from figure in figures.Values
            where IsOne(figure.Key)
            orderby figure.Value descending
            select KeyValuePair.Create(figure.Key[Prefix.Length..], figure.Value)
        );
}
