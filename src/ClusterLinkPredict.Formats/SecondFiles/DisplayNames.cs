using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.SecondFiles;

/// <summary>
/// Reads a table of ids and their names: STRING's protein.info or protein.aliases, or any table that begins with those
/// two columns, in either order.
/// </summary>
internal static class DisplayNames
{
    /// <summary>Each id's first name. The id of a node is spelled as the network spells it.</summary>
    public static Dictionary<string, string> Read(
        string location,
        Network network,
        ReadOptions options,
        ReadContext context
    )
    {
        using var input = new Input(location, options.Shared(), context);
        var nodes = new NodeLookup(network, options.IgnoreCase);
        var names = new Dictionary<string, string>(StringComparer.Ordinal);
        foreach ((string id, string name) in Rows(input, nodes))
        {
            names.TryAdd(nodes.Find(id) is { } node ? network.Names[node] : id, name);
            input.CheckNodes(names.Count, "the names grow");
        }

        return names.Count > 0
            ? names
            : throw input.Fault(
                0,
                "the file holds no names. It should have an id and a name on each line, as STRING's protein.info does."
            );
    }

    /// <summary>Every id and name, in the file's order. A header comes too, and matches no node.</summary>
    public static IEnumerable<(string Id, string Name)> Rows(Input input, NodeLookup nodes)
    {
        Source source = Source.Open(input);
        TableFile.RefuseOthers(source);
        Table table = TableFile.Open(source);

        // STRING's annotations are free text that may open a quote and never close it.
        string first = table is DelimitedTable ? source.Head.TrimStart('#').Split('\t', 2)[0] : "";
        if (first is "string_protein_id" or "protein_external_id")
        {
            table = new DelimitedTable(source, '\t') { QuotesAreText = true };
        }

        int id = Enumerable.Range(0, 2).MaxBy(place => table.Sample.Count(row => nodes.Find(row[place]) is not null));
        while (table.Next())
        {
            if (!table[0].IsEmpty && !table[1].IsEmpty)
            {
                yield return (input.CheckName(table.Text(id)), input.CheckName(table.Text(1 - id)));
            }
        }
    }
}
