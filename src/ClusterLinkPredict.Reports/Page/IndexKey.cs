using ClusterLinkPredict.Engine.Catalog;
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
        ("LP", "(local path) counts walks of two steps, and a little those of three"),
        ("Katz", "counts walks, and longer ones for less"),
        ("SRW", "is the superposed random walk"),
        ("RWR", "is the random walk with restart"),
    ];

    private static readonly (string Prefix, string Meaning)[] Prefixes =
    [
        ("W", "before a name adds the two weights of each route through a common neighbour"),
        ("rW", "before a name multiplies a route's weights, which gives its reliability"),
    ];

    public static Html Of(Report report)
    {
        string[] names = [.. report.Sweeps.SelectMany(sweep => sweep.Settings.Indices).Distinct()];
        string[] kinds = [.. names.Select(name => name.Split(':')[0]).Distinct()];
        var outside = report.Sweeps.SelectMany(sweep => sweep.Settings.Methods).Distinct();
        var fitted = kinds.Where(kind => IndexCatalog.FamilyOf(kind)?.NeedsFitting == true);
        (string Index, string Meaning)[] key =
        [
            .. outside.Select(name => (name, "is an outside method, judged from its files")),
            .. Meanings.Where(each => kinds.Any(kind => kind.TrimStart('r', 'W') == each.Index)),
            .. fitted.Select(kind => (kind, "is a model fitted to the training links")),
            .. Prefixes.Where(each => kinds.Any(kind => kind.StartsWith(each.Prefix, StringComparison.Ordinal))),
        ];
        var sentences = key.Select(each => Html.Of($"<strong>{each.Index}</strong> {each.Meaning}."));
        string parameters = names.Any(name => name.Contains(':')) ? "An index's parameters follow its colons." : "";
        return $"""<p class="note key">{sentences} {parameters}</p>""";
    }
}
