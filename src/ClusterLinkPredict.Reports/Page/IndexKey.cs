using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Page;

/// <summary>Spells out the abbreviations among a report's indices, for a reader who has only the page.</summary>
internal static class IndexKey
{
    private static readonly (string Index, string Meaning)[] Meanings =
    [
        ("CN", "counts a pair's common neighbours"),
        ("AA", "(Adamic–Adar) discounts each common neighbour by the logarithm of its size"),
        ("RA", "(resource allocation) discounts each common neighbour by its size"),
        ("HPI", "is the hub promoted index"),
        ("HDI", "is the hub depressed index"),
        ("LHN", "is Leicht–Holme–Newman"),
        ("PA", "is preferential attachment"),
        ("L3", "counts routes of three links"),
        ("learned", "is a model trained on the training links"),
    ];

    public static Html Of(Report report)
    {
        string[] indices = [.. report.Indices];
        var meanings = Meanings.Where(each => indices.Any(index => index.TrimStart('r', 'W') == each.Index));
        return Html.Of(
            $"""
            <p class="note key">{meanings.Select(each => Html.Of($"<strong>{each.Index}</strong> {each.Meaning}."))}
            {Html.When(indices.Any(index => index.Contains('W')), $"""
                A leading <strong>W</strong> adds the two weights of each route through a common neighbour, and <strong>rW</strong> multiplies them,
                which gives the route's reliability.
                """)}</p>
            """
        );
    }
}
