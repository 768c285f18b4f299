namespace ClusterLinkPredict.Formats.Columns;

/// <summary>Tells from a header whether two columns name different kinds of thing, as userID and movieID do.</summary>
internal static class NodeKinds
{
    /// <summary>The words of one line may all stand for the same nodes.</summary>
    private static readonly string[][] Kinds =
    [
        .. new[]
        {
            "user customer person author actor student member reviewer visitor listener reader player patient employee "
                + "director voter friend",
            "item product movie film artist song track album book game business venue restaurant asin video anime "
                + "stock shop store hotel recipe",
            "paper article publication document doc post page repo repository project",
            "tag keyword word term topic genre category skill",
            "group team club event course board company",
            "drug compound chemical ligand",
            "gene protein target",
            "disease phenotype disorder symptom",
            "pathway complex",
            "mirna",
            "plant",
            "pollinator",
            "host",
            "parasite virus pathogen",
        }.Select(ColumnRoles.Words),
    ];

    private static readonly string[] Suffixes = ColumnRoles.Words("id ids idx index name no number key code symbol");

    public static bool IsKind(string name) => KindOf(name) >= 0;

    /// <summary>Beside anything but a drug or the like, "target" is only the end of a link.</summary>
    public static bool Differ(string first, string second) =>
        (KindOf(first), KindOf(second)) is ( >= 0 and var a, >= 0 and var b)
        && a != b
        && (Stem(second) != "target" || Kinds[a].Contains("drug") || Kinds[a].Contains("mirna"));

    private static int KindOf(string name) =>
        Stem(name) is var stem
            ? Array.FindIndex(Kinds, words =>
                words.Contains(stem) || (stem is [.. var one, 's'] && words.Contains(one))
            )
            : -1;

    private static string Stem(string name)
    {
        string key = Tables.ColumnNames.Key(name);
        return Array.Find(Suffixes, suffix => key.EndsWith(suffix, StringComparison.Ordinal)) is { } found
            ? key[..^found.Length]
            : key;
    }
}
