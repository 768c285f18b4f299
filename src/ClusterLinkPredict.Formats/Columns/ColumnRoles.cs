using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>What a column's name says that it holds, where that is neither a node nor a weight.</summary>
internal enum ColumnRole
{
    Unknown,
    Time,

    /// <summary>A number that is smaller for a stronger link.</summary>
    Cost,

    /// <summary>Whether the row's pair is linked.</summary>
    Label,
    Relation,
    Members,
}

/// <summary>The names of the columns that stand beside a link list's nodes and weights.</summary>
internal static partial class ColumnRoles
{
    private static readonly (ColumnRole Role, string[] Keys)[] WholeNames =
    [
        (
            ColumnRole.Time,
            Words(
                "t ts time timestamp timestep date datetime year month week day epoch unixtime created createdat "
                    + "starttime endtime"
            )
        ),
        (
            ColumnRole.Label,
            Words(
                "label y class target truth groundtruth ytrue truelabel edgelabel linklabel link linked islink haslink "
                    + "edge isedge hasedge exists"
            )
        ),
        (
            ColumnRole.Label,
            Words("connected interacts interacting interaction positive ispositive present observed outcome")
        ),
        (
            ColumnRole.Relation,
            Words(
                "relation rel relationtype relationship predicate interaction interactiontype edgetype metaedge layer"
            )
        ),
        (ColumnRole.Cost, Words("traveltime fftime freeflowtime adjp padjust")),
    ];

    private static readonly string[] CostWords = Words(
        "cost costs distance dist length km miles meters metres latency delay dissimilarity pvalue pval padj qvalue "
            + "qval evalue fdr"
    );

    /// <summary>These turn a cost round, as in -log10(p-value).</summary>
    private static readonly string[] TurningWords = Words("log neglog nlog inverse inv correlation similarity");

    private static readonly string[] MemberWords = Words(
        "members subunits participants authors genes proteins people cast"
    );

    public static bool Has(string name, ColumnRole role)
    {
        string key = ColumnNames.Key(name);
        return WholeNames.Any(known => known.Role == role && known.Keys.Contains(key))
            || (role == ColumnRole.Label && WordsOf(name) is ["is" or "has", var what] && Has(what, ColumnRole.Label))
            || (role == ColumnRole.Cost && IsCost(WordsOf(name)))
            || (role == ColumnRole.Members && WordsOf(name).Any(MemberWords.Contains));
    }

    public static bool IsKnown(string name) => Enum.GetValues<ColumnRole>().Any(role => Has(name, role));

    /// <summary>A name's words in lower case, however it parts them: "travelCost_km" has three.</summary>
    public static string[] WordsOf(string name) =>
        [.. Word().Matches(name[..Math.Min(name.Length, 100)]).Select(word => word.Value.ToLowerInvariant())];

    public static string[] Words(string text) => text.Split(' ');

    private static bool IsCost(string[] words) =>
        words.Concat(words.Zip(words.Skip(1), string.Concat)).Any(CostWords.Contains)
        && !words.Any(TurningWords.Contains);

    [GeneratedRegex("[A-Z]+(?![a-z])|[A-Z]?[a-z]+")]
    private static partial Regex Word();
}
