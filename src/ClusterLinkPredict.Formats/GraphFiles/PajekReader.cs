using System.Net;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// Pajek: *Vertices, then any of *Edges, *Arcs, *Edgeslist, *Arcslist and *Matrix. A project's other sections are
/// skipped.
/// </summary>
internal sealed partial class PajekReader(DelimitedTable table, NetworkBuilder network)
{
    private readonly Input input = table.Input;
    private string section = "";
    private long nodes = -1,
        firstMode,
        cells;

    /// <summary>
    /// In a two-mode network, a matrix has a row for each node of the first mode and a column for each of the second.
    /// </summary>
    private long Columns => nodes - firstMode;

    private long Cells => (firstMode > 0 ? firstMode : nodes) * Columns;

    public static void Read(Source source, NetworkBuilder network) =>
        new PajekReader(new DelimitedTable(source, Delimiters.Spaces) { QuotesEndWithLine = true }, network).Read();

    private void Read()
    {
        network.WeightIsOptional = true;
        while (table.Next())
        {
            if (table[0] is [(byte)'*', ..])
            {
                EndSection();
                BeginSection(table.Text(0).ToLowerInvariant());
            }
            else
            {
                ReadRow();
            }
        }

        input.Line--;
        EndSection();
    }

    private void BeginSection(string name)
    {
        bool links = name is "*edges" or "*arcs" or "*edgeslist" or "*arcslist" or "*matrix";
        if (
            name is "*partition" or "*vector" or "*permutation" or "*cluster" or "*hierarchy"
            || (name == "*vertices" && section == "*other")
        )
        {
            name = "*other";
        }
        else if (name is "*vertices" or "*network" && nodes >= 0)
        {
            throw input.Fault("a second network begins here. Save the one you want in a file of its own.");
        }
        else if (name == "*vertices")
        {
            nodes = network.Nodes.SizeIn(table.Text(1));
            firstMode = table.Count > 2 ? network.Nodes.NumberIn(table[2], nodes) : 0;
            network.Nodes.DeclareRange(nodes, firstSide: firstMode > 0 ? firstMode : nodes);
        }
        else if (links && nodes < 0)
        {
            throw input.Fault("links come before *Vertices. Put a line such as '*Vertices 10' first.");
        }
        else if (!links && name != "*network")
        {
            name = MayHoldLinks().IsMatch(name)
                ? throw input.Fault($"{Input.Quote(table[0])} is not a section of a Pajek network.")
                : "*text";
            input.Note($"the section {Input.Quote(table[0])} skipped");
        }

        table.QuotesAreText = name == "*text";
        (section, cells) = (name, 0);
    }

    private void EndSection()
    {
        if (section == "*matrix" && cells < Cells)
        {
            throw input.Fault(
                $"the matrix ends after {cells:N0} of its {Cells:N0} cells. Check that the file is not cut off."
            );
        }
    }

    private void ReadRow()
    {
        network.Directed |= section is "*arcs" or "*arcslist";
        network.HasNoArrows = section is "*edges" or "*edgeslist";
        switch (section)
        {
            case "*vertices":
                string label = CharacterCode().Replace(table.Text(1), code => WebUtility.HtmlDecode(code.Value));
                network.Nodes.Label(network.Nodes.Declare(Node(0)), label);
                break;
            case "*edges" or "*arcs":
                // "2: 1 3" is a link of relation 2. Drawing attributes, such as "c Blue", may stand where the weight
                // would.
                int at = table[0] is [.., (byte)':'] ? 1 : 0;
                bool drawn =
                    table.Count > at + 3
                    && table[at + 2] is [>= (byte)'a' and <= (byte)'z'] or [>= (byte)'a' and <= (byte)'z', _];
                network.Link(Node(at), Node(at + 1), drawn ? [] : table[at + 2]);
                break;
            case "*edgeslist" or "*arcslist":
                for (int source = Node(0), column = 1; column < table.Count; column++)
                {
                    network.Link(source, Node(column), []);
                }

                break;
            case "*matrix":
                for (int column = 0; column < table.Count; column++, cells++)
                {
                    long row =
                        cells < Cells
                            ? cells / Columns
                            : throw input.Fault($"the matrix has more than its {Cells:N0} cells. Check *Vertices.");
                    long other = firstMode + (cells % Columns);
                    network.Cell(network.Nodes.Of(row + 1), network.Nodes.Of(other + 1), table[column]);
                }

                break;
            case "" or "*network":
                throw input.Fault("a Pajek file begins with *Vertices. Remove this line, or check --input-format.");
        }
    }

    private int Node(int column) => network.Nodes.Of(network.Nodes.NumberIn(table[column], nodes));

    [GeneratedRegex(@"(\A|[\r\n])[ \t]*\*(vertices|network|edges|arcs)\b", RegexOptions.IgnoreCase)]
    public static partial Regex Start();

    /// <summary>A misspelt section is not skipped, since its links would be lost.</summary>
    [GeneratedRegex("edg|arc|link|matri|vert|list")]
    private static partial Regex MayHoldLinks();

    [GeneratedRegex("&#[0-9]{1,7};")]
    private static partial Regex CharacterCode();
}
