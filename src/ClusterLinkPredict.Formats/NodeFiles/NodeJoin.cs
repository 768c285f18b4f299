using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Formats.NodeFiles;

/// <summary>Joins files of node data to their network, and says what matched.</summary>
internal static class NodeJoin
{
    /// <param name="addsNodes">Whether the nodes that only these files name join the network, with no links.</param>
    public static LoadedNetwork Of(LoadedNetwork loaded, NodeFile[] files, bool addsNodes, Action<string> notice)
    {
        Array.ForEach(files, RefuseMismatched);
        Input input = files[0].Rows.Input;
        loaded = addsNodes ? WithNodes(loaded, [.. files.SelectMany(file => NewNodes(file.Rows))], input) : loaded;
        Network network = loaded.Network;
        var lookup = new NodeLookup(network, input.Options.IgnoreCase);
        List<NodeColumn> columns = [];
        foreach ((NodeRows rows, IReadOnlyList<NodeColumn> given) in files)
        {
            int[] from = [.. Enumerable.Repeat(-1, network.NamedNodes)];
            foreach ((int row, (string name, _, bool? side)) in rows.All.Index())
            {
                if ((side is { } second ? lookup.Find(name, second) : lookup.Find(name)) is { } node)
                {
                    from[network.Places[node]] = row;
                }
            }

            NodeColumn[] placed = [.. given.Select(column => column.For(from))];
            columns.AddRange(placed.Where(Tells));
            notice(Notice(rows, placed, from, addsNodes));
        }

        // The order of a file's columns decides nothing either.
        var all = columns.Concat(network.Data.Columns).Take(NetworkData.MostColumns);
        var data = network.Data with { Columns = [.. all.OrderBy(column => column.Name, StringComparer.Ordinal)] };
        return loaded with { Network = network.With(data) };
    }

    /// <summary>Whether a column can tell any pair of nodes from another. One of names cannot.</summary>
    private static bool Tells(NodeColumn column) =>
        column switch
        {
            CategoryColumn texts => texts.Groups.Count(group => group >= 0) > texts.Labels.Length
                && texts.Groups.Distinct().Skip(1).Any(),
            NumberColumn numbers => numbers.Values.Distinct().Skip(1).Any(),
            PlaceColumn places => !places.Latitudes.All(double.IsNaN),
            _ => column is FeatureColumn { Features: [_, ..] },
        };

    private static IEnumerable<string> Unknown(NodeRows rows) =>
        rows.All.Where(row => row.Node is null).Select(row => row.Name).Order(StringComparer.Ordinal);

    private static void RefuseMismatched(NodeFile file)
    {
        (NodeRows rows, Input input) = (file.Rows, file.Rows.Input);
        if (!rows.All.Exists(row => row.Node is not null))
        {
            string known = Input.List([.. rows.Network.Names.TakeLast(3)]);
            string own = Input.List([.. Unknown(rows).Take(3)]);
            throw input.Fault(
                0,
                rows.All is []
                    ? "the file names no node."
                    : $"none of its {Input.Count(rows.All.Count, "name")}, such as {own}, "
                        + $"is a node of the network, which has {known}. Put the nodes in its first column, named as "
                        + $"the network names them.{rows.Lookup.FirstMismatch(Unknown(rows).Take(1000))}"
            );
        }

        // Numbers that are out by one match nearly everywhere, and would describe every node by its neighbour's row.
        string[] unknown = [.. Unknown(rows).Take(2)];
        bool hasZero = rows.Lookup.Find("0") is not null;
        int nodes = rows.Network.NamedNodes;
        if (rows.All.Count == nodes && unknown is [var only] && only == (hasZero ? $"{nodes}" : "0")
            && rows.All.TrueForAll(row => row.Name != (hasZero ? "0" : $"{nodes}"))
            && Enumerable.Range(hasZero ? 0 : 1, nodes).All(number => rows.Lookup.Find($"{number}") is not null))
        {
            throw input.Fault(
                0,
                $"this file counts the nodes from {(hasZero ? 1 : 0)}, and the network from {(hasZero ? 0 : 1)}. "
                    + "Number them alike."
            );
        }
    }

    /// <summary>Where the file does not give a new node's side, it is that of all the nodes that it knows.</summary>
    private static IEnumerable<(string Name, bool SecondSide)> NewNodes(NodeRows rows)
    {
        bool?[] sides = [.. rows.All.Where(row => row.Node is not null).Select(row => row.SecondSide).Distinct()];
        return from row in rows.All
               where row.Node is null
               let side = row.SecondSide ?? (sides is [var only] ? only : null)
               select (row.Name, side ?? throw rows.SideIsNeeded($"the new node {Input.Quote(row.Name)} has no side"));
    }

    private static LoadedNetwork WithNodes(LoadedNetwork loaded, (string Name, bool SecondSide)[] added, Input input)
    {
        Network old = loaded.Network;
        added =
        [
            .. added
                .OrderBy(node => node.Name, StringComparer.Ordinal)
                .DistinctBy(node => (Spellings.Key(node.Name, input.Options.IgnoreCase), node.SecondSide)),
        ];
        input.CheckNodes((long)old.NodeCount + added.Length, "the network grows");
        (Network network, int[] numbers) = old.WithNodes(added);

        // Old nodes keep their order, so the dropped pairs and arrows still rise.
        NodePair Moved(NodePair pair) => new(numbers[pair.Source], numbers[pair.Target]);
        return loaded with
        {
            Network = network.With(NetworkData.Carried(old, network)),
            Dropped = loaded.Dropped is { } dropped
                ? new(() => dropped.Value with { Pairs = Array.ConvertAll(dropped.Value.Pairs, Moved) })
                : null,
            OneWay = loaded.OneWay is { } arrows ? new(() => Array.ConvertAll(arrows.Value, Moved)) : null,
        };
    }

    private static string Notice(NodeRows rows, NodeColumn[] columns, int[] from, bool addsNodes)
    {
        static string Described(NodeColumn column) =>
            Input.Quote(column.Name) + column switch
            {
                _ when !Tells(column) => " (left out, since it groups no nodes)",
                CategoryColumn texts => $" ({Input.Count(texts.Labels.Length, "group")})",
                FeatureColumn many => $" ({many.Labels.Length:N0}, with {Input.Count(many.Values.Length, "value")})",
                PlaceColumn => " (latitude and longitude)",
                _ => " (numbers)",
            };

        Input input = rows.Input;
        string[] unknown = [.. Unknown(rows)];
        string fate = addsNodes ? "added with no links" : "left out (--new-nodes adds them)";
        input.Note(unknown.Length, "name", $"not in the network, such as {Input.List([.. unknown.Take(3)])}, {fate}");
        int[] lacking = [.. CanonicalForm.Inverse(rows.Network.Places).Take(rows.Network.NamedNodes)
            .Except(rows.All.Select(row => row.Node ?? -1))];
        string examples = Input.List([.. lacking.Take(3).Select(node => rows.Network.Names[node])]);
        input.Note(lacking.Length, "node", $"of the network not named here, such as {examples}");
        string read = string.Join(", ", columns.Select(Described).DefaultIfEmpty("no column"));
        string[] parts = [$"{read} for {Input.Count(from.Count(row => row >= 0), "node")}", .. input.Notes];
        return $"Read {input.Shown}: {string.Join("; ", parts)}.{rows.Lookup.FirstMismatch(unknown.Take(1000))}";
    }
}
