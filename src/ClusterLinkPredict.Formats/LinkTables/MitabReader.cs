using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.LinkTables;

/// <summary>
/// PSI-MITAB 2.5 to 2.8, with its header or without. A node is the first id of column 1 or 2, less its database's name.
/// </summary>
internal static partial class MitabReader
{
    private const string IdName = @"(IDs?|ID\(s\)|Unique identifier for)";
    private const int Confidence = 14,
        Negative = 35;

    public static bool Recognises(Source source) =>
        source.Input.Options.Columns is null && Start().IsMatch(source.Head);

    public static void Read(Source source, NetworkBuilder network)
    {
        Input input = source.Input;
        input.Traits.InsertRange(0, ["PSI-MITAB", "nodes in columns 1 and 2"]);
        var table = new DelimitedTable(source, '\t') { QuotesAreText = true };
        List<ListedLink> links = [];
        (long lone, long denied, long unscored, int width) = (0, 0, 0, 0);
        while (table.Next())
        {
            width = Math.Max(width, Math.Min(table.Width, Confidence + 1));
            if (table.Width < width)
            {
                throw input.Fault(
                    $"the row has only {Input.Count(table.Width, "column")}. Check that the file is not cut off."
                );
            }

            if (table[0] is [(byte)'-'] || table[1] is [(byte)'-'])
            {
                lone++;
            }
            else if (Ascii.EqualsIgnoreCase(table[Negative], "true"u8))
            {
                denied++;
            }
            else if (table[0].Contains((byte)':') || !Header().IsMatch(table.Text(0)))
            {
                Match score = Score().Match(table.Text(Confidence));
                double weight =
                    score.Success && !input.Options.IgnoresWeights
                        ? network.Weights.Parse(Encoding.UTF8.GetBytes(score.Groups[1].Value))
                        : double.NaN;
                unscored += double.IsNaN(weight) ? 1 : 0;
                network.ExpectLinks(links.Count + 1);
                input.Reserve(48);
                (int a, int b) = (network.Nodes.Of(Id(table[0])), network.Nodes.Of(Id(table[1])));
                links.Add(new ListedLink(a, b, weight, input.Line));
            }
        }

        input.Traits.AddRange(unscored == 0 ? ["weight 'intact-miscore'"] : []);
        input.Note(lone, "row", "with one interactor dropped");
        input.Note(denied, "row", "marked negative dropped");
        input.Note(unscored < links.Count ? unscored : 0, "row", "without an intact-miscore, so none is used");
        foreach ((int a, int b, double weight, long line) in links)
        {
            input.Line = line;
            network.Link(a, b, unscored == 0 ? weight : null);
        }
    }

    /// <summary>P49418 in uniprotkb:P49418|intact:EBI-7121510, and CHEBI:15422 in chebi:"CHEBI:15422"(ATP).</summary>
    private static ReadOnlySpan<byte> Id(ReadOnlySpan<byte> cell)
    {
        ReadOnlySpan<byte> id = cell[(cell.IndexOf((byte)':') + 1)..];
        bool quoted = id is [(byte)'"', ..];
        id = id[(quoted ? 1 : 0)..];
        return id.IndexOfAny(quoted ? "\""u8 : "|("u8) is >= 0 and var end ? id[..end] : id;
    }

    /// <summary>
    /// Its header; or two ids with their databases, in a row of at least 11 columns with a term of PSI's.
    /// </summary>
    [GeneratedRegex(
        $@"\A(?>\s*)(#?{IdName} interactor A\t{IdName} interactor B\tAlt"
            + @"|(?>(#[^\r\n]*\s+)*)(?=[^\r\n]*MI:[0-9]{4})(-\t|[\w /-]+:[^\t\r\n]+\t){2}([^\t\r\n]*\t){8})",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Start();

    [GeneratedRegex(@"interactor A\z", RegexOptions.IgnoreCase)]
    private static partial Regex Header();

    [GeneratedRegex(@"intact-miscore:([^|(]+)")]
    private static partial Regex Score();
}
