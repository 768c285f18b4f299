using System.Globalization;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>What people and tools call the columns of a link list. Case, spaces and punctuation do not count.</summary>
internal static class ColumnNames
{
    public const int MostTitleRows = 30;

    private static readonly string[] Things =
    [
        "node",
        "protein",
        "preferredname",
        "officialsymbolinteractor",
        "gene",
        "genesymbol",
        "genename",
        "symbol",
        "interactor",
        "idsinteractor",
        "stringid",
        "itemid",
        "proteinid",
        "geneid",
        "nodeid",
        "uniprot",
        "vertex",
        "neuron",
        "author",
        "actor",
        "person",
        "character",
        "user",
        "userid",
        "item",
        "word",
        "city",
        "species",
        "drug",
        "entity",
        "name",
        "id",
        "v",
        "var",
    ];

    /// <summary>The likeliest first.</summary>
    private static readonly (string Source, string Target)[] Pairs =
    [
        .. from ends in new[]
        {
            ("source", "target"),
            ("from", "to"),
            ("src", "dst"),
            ("src", "dest"),
            ("src", "tgt"),
            ("src", "trg"),
            ("source", "destination"),
            ("head", "tail"),
            ("subject", "object"),
        }
        from suffix in new[] { "", "node", "id", "nodeid", "name", "gene", "genesymbol" }
        select (ends.Item1 + suffix, ends.Item2 + suffix),
        ("origin", "destination"),
        ("origin", "dest"),
        ("xid", "yid"),
        ("bait", "prey"),
        ("sender", "receiver"),
        ("pre", "post"),
        ("tf", "target"),
        ("regulator", "target"),
        ("startid", "endid"),
        ("ego", "alter"),
        .. from thing in Things
        from ends in new[] { ("1", "2"), ("a", "b") }
        select (thing + ends.Item1, thing + ends.Item2),
    ];

    /// <summary>The likeliest first.</summary>
    private static readonly string[] Weights =
    [
        "combinedscore",
        "weight",
        "weights",
        "edgeweight",
        "w",
        "wt",
        "value",
        "score",
        "strength",
        "confidence",
        "probability",
        "count",
        "nbr",
        "frequency",
    ];

    /// <summary>Numbers that measure nothing about a link's strength.</summary>
    private static readonly string[] Bookkeeping =
    [
        "",
        "id",
        "edgeid",
        "index",
        "key",
        "row",
        "no",
        "unnamed0",
        "suid",
        "rootindex",
        "edgebetweenness",
        "time",
        "timestamp",
        "date",
        "year",
        "start",
        "end",
        "type",
        "label",
        "name",
        "pmid",
    ];

    public static string Key(string name) =>
        string.Concat(name.Take(100).Where(char.IsLetterOrDigit)).ToLowerInvariant();

    /// <summary>
    /// The columns of a link's two ends. They are one and the same in Cytoscape's edge table, which names a link "A
    /// (pp) B".
    /// </summary>
    public static (int Source, int Target)? Ends(IReadOnlyList<string> header)
    {
        string[] keys = [.. header.Take(200).Select(Key)];
        foreach ((string source, string target) in Pairs)
        {
            if (Array.IndexOf(keys, source) is >= 0 and var first && Array.IndexOf(keys, target) is >= 0 and var second)
            {
                return (first, second);
            }
        }

        return
            keys.Contains("interaction")
            && Math.Max(Array.IndexOf(keys, "name"), Array.IndexOf(keys, "sharedname")) is >= 0 and var both
            ? (both, both)
            : null;
    }

    /// <summary>Lower for a likelier name of a weight; int.MaxValue where it is not one.</summary>
    public static int WeightRank(string name) =>
        Array.IndexOf(Weights, Key(name)) is >= 0 and var rank ? rank : int.MaxValue;

    public static bool IsWeight(string name) => WeightRank(name) < int.MaxValue;

    /// <summary>Whether a column of this name is the weight whatever it holds.</summary>
    public static bool IsSurelyWeight(string name) => WeightRank(name) <= Array.IndexOf(Weights, "wt");

    public static bool IsStringScore(string name) => WeightRank(name) == 0;

    public static bool IsBookkeeping(string name) =>
        Bookkeeping.Contains(Key(name))
        || name.ToLowerInvariant()
            .Split(' ', '_', '.')
            .Any(word => word is "id" or "ids" or "suid" or "entrez" or "pmids" or "interactor");

    /// <summary>What pandas, R and readr call an unnamed first column when they read it back.</summary>
    public static bool IsRowName(string name) =>
        name == "...1" || Key(name) is "x" or "unnamed0" or "unnamed01" or "index";

    public static bool IsPosition(string wanted) => wanted.Length is > 0 and < 9 && wanted.All(char.IsAsciiDigit);

    /// <summary>
    /// The place of a name, or of a number counted from 1, which may lie past the end; −1 where there is none.
    /// </summary>
    public static int Find(string[] names, string wanted) =>
        IsPosition(wanted)
        && int.Parse(wanted, CultureInfo.InvariantCulture) is var number
        && (number <= names.Length || !names.Contains(wanted))
            ? number - 1
        : Array.IndexOf(names, wanted) is >= 0 and var exact ? exact
        : Key(wanted) is { Length: > 0 } key ? Array.FindIndex(names, name => Key(name) == key)
        : -1;
}
