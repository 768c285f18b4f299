using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// DIMACS: "p PROBLEM NODES LINKS", and then "e" or "a" and a link on each line. PACE's files leave the letter out.
/// </summary>
internal static partial class DimacsReader
{
    public static void Read(Source source, NetworkBuilder network)
    {
        Input input = source.Input;
        var table = new DelimitedTable(source, Delimiters.Spaces) { QuotesAreText = true };
        if (!NextLine(table) || table.Text(0) != "p" || table.Count < 4)
        {
            throw input.Fault("a DIMACS file has a line such as 'p edge 10 20' here. Check --input-format.");
        }

        string problem = table.Text(1);
        (long nodes, long links) = (network.Nodes.SizeIn(table.Text(2)), network.Nodes.SizeIn(table.Text(3)));
        network.Nodes.DeclareRange(nodes);
        network.ExpectLinks(links);

        // The numbers of a shortest-path problem are lengths, and those of other flow problems are bounds and costs.
        bool costs = problem is "sp" or "asn",
            weighted = problem != "min" && (!costs || input.Options.AsksForWeights);
        if (costs && !input.Options.IgnoresWeights)
        {
            WeightRules.NoteCost("an arc's length", weighted, input);
        }

        int Node(int column) => network.Nodes.Of(network.Nodes.NumberIn(table[column], nodes));
        long count = 0;
        for (; NextLine(table); count++)
        {
            int at = table[0] is [(byte)'e' or (byte)'a'] ? 1 : 0;
            network.Directed |= table[0] is [(byte)'a'];
            network.HasNoArrows = table[0] is [(byte)'e'];
            network.Link(Node(at), Node(at + 1), weighted ? table[at + 2] : []);
        }

        // Some colouring benchmarks list each link from both ends, and count it once.
        if (count != links && count != 2 * links)
        {
            throw input.Fault(
                0,
                $"the file lists {count:N0} of the {links:N0} links that it declares. "
                    + "If it is not cut off, correct its 'p' line."
            );
        }
    }

    /// <summary>Passes over comments, and the lines that describe nodes.</summary>
    private static bool NextLine(Table table)
    {
        bool more;
        do
        {
            more = table.Next();
        } while (more && table[0] is [(byte)'c', ..] or [(byte)'n' or (byte)'v' or (byte)'d' or (byte)'x']);
        return more;
    }

    [GeneratedRegex(@"\A(?>\s+|c[^\r\n]*)*p[ \t]+(edges?|col|sp|max|min|asn|tw|td|ds|cep)[ \t]+[0-9]+[ \t]+[0-9]+")]
    public static partial Regex Start();
}
