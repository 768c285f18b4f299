using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;
using ClusterLinkPredict.Formats.SecondFiles;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Preparation;

/// <summary>The part of a network among some of its nodes.</summary>
/// <param name="Unmatched">The names asked for that are no node's.</param>
internal sealed record Subset(Network Network, IReadOnlyList<string> Unmatched)
{
    /// <param name="aliases">
    /// A table of the network's ids and their other names, by which they may be asked for too.
    /// </param>
    public static Subset Of(
        Network network,
        IReadOnlyCollection<string> wanted,
        string? aliases,
        ReadOptions options,
        ReadContext context
    )
    {
        StringComparer comparer = options.IgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal;
        var nodes = new NodeLookup(network, options.IgnoreCase);
        HashSet<string> asked = new(wanted, comparer),
            matched = new(comparer);
        var kept = new bool[network.NodeCount];
        using var input = new Input(aliases ?? "", options.Shared(), context);
        bool IsAsked((string Id, string Name) row) => asked.Contains(row.Name);
        IEnumerable<(string Id, string Name)> others = aliases is null ? [] : DisplayNames.Rows(input, nodes);
        foreach (var each in wanted.Select(name => (Id: name, Name: name)).Concat(others).Where(IsAsked))
        {
            foreach (int node in new[] { nodes.Find(each.Id, false), nodes.Find(each.Id, true) }.OfType<int>())
            {
                kept[node] = true;
                matched.Add(each.Name);
            }
        }

        int[] chosen = [.. Enumerable.Range(0, kept.Length).Where(node => kept[node])];
        List<string> names = [.. chosen.Select(node => network.Names[node])];
        Link[] links = [.. network.Links().Where(link => kept[link.Source] && kept[link.Target])];
        if (links.Length == 0)
        {
            int count = chosen.Count(node => node < network.NamedNodes);
            throw new InputException(
                count > 0
                    ? $"No link joins the {Input.Count(count, "node")} that would be kept. Name more nodes."
                    : $"None of the names to keep, such as {Input.Quote(wanted.First())}, is a node of the network, "
                        + $"such as {Input.Quote(network.Names[^1])}. "
                        + "If they are of different kinds, give --names a table that maps one to the other."
            );
        }

        return new Subset(
            Network.Create(
                names,
                [.. links.Select(link => chosen.BinarySearch(link.Source))],
                [.. links.Select(link => chosen.BinarySearch(link.Target))],
                [.. links.Select(link => network.FileWeights[link.Number])],
                network.Scale,
                network.HasSides ? [.. chosen.Select(network.IsOfSecondSide)] : [],
                network.IsDirected
            ),
            [.. asked.Where(name => !matched.Contains(name))]
        );
    }

    /// <summary>
    /// Reads a name a line, or the column of a table that names the most of the network's nodes. A line is parted at
    /// commas only where that finds more nodes, since a name may hold them.
    /// </summary>
    public static IReadOnlyCollection<string> ReadNames(
        string location,
        NodeLookup known,
        ReadOptions options,
        ReadContext context
    )
    {
        using var input = new Input(location, options.Shared(), context);
        Source source = Source.Open(input);
        bool IsNode(string cell) => known.Find(cell.Trim().Trim('"')) is not null;
        char mark = ParquetFiles.ParquetTable.Recognises(source)
            ? '\t'
            : "\t,;".MaxBy(each => source.Head.Split(['\r', '\n', each]).Count(IsNode));
        input.Options = input.Options with { Delimiter = mark };
        Table table = TableFile.Open(source);
        int column = Enumerable.Range(0, 40).MaxBy(place => table.Sample.Count(row => IsNode(row[place])));
        bool hasHeader = table.Sample is [var top, _, ..] && !IsNode(top[column]) && KnownHeaders.Knows(top[column]);
        var nodes = new NodeSet(input);
        for (table.StartAt(hasHeader ? 1 : 0); table.Next();)
        {
            if (!table[column].IsEmpty)
            {
                nodes.Of(table[column]);
            }
        }

        return nodes.Ids.Count > 0
            ? nodes.Ids
            : throw input.Fault(0, "the file holds no names. It should have one a line.");
    }
}
