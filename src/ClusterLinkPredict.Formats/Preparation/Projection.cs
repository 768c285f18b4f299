using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Columns;
using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Preparation;

/// <summary>
/// Turns groups, such as protein complexes or papers, into a network: a link's weight is the number of groups that its
/// two nodes share.
/// </summary>
/// <param name="Members">The column of members, by name or number.</param>
internal sealed record Projection(string Members)
{
    /// <summary>
    /// The column that names the group, where a group spans several rows. Otherwise each row is a group.
    /// </summary>
    public string? Group { get; init; }

    /// <summary>What parts the members in a cell.</summary>
    public string? Separator { get; init; }

    /// <summary>
    /// A row is kept if, for each column named here, its cell is one of that column's values, in any case.
    /// </summary>
    public IReadOnlyList<(string Column, string Value)> Where { get; init; } = [];

    /// <summary>Whether a member that a group lists twice counts twice.</summary>
    public bool CountRepeats { get; init; }

    public LoadedNetwork Read(string location, ReadOptions options, ReadContext context)
    {
        options = options with { Duplicates = DuplicateRule.Sum, Weights = WeightRule.Raw };
        using var input = new Input(location, options, context);
        var source = Source.Open(input);
        TableFile.RefuseOthers(source);
        var network = new NetworkBuilder(input) { Repeats = Repeats.Expected };
        var spellings = new Dictionary<string, int>(
            options.IgnoreCase ? StringComparer.OrdinalIgnoreCase : StringComparer.Ordinal
        );
        int Node(string name) =>
            network.Nodes.Of(name) is var node && spellings.TryAdd(Accents.Composed(name), node)
                ? node
                : spellings[Accents.Composed(name)];

        long groups = 0;
        foreach (IEnumerable<int> listed in Groups(TableFile.Open(source), Node))
        {
            KeyValuePair<int, int>[] members = [.. listed.CountBy(node => node)];
            network.ExpectLinks((long)members.Length * (members.Length - 1) / 2);
            for (int i = 0; i < members.Length; i++)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                for (int j = 0; j < i; j++)
                {
                    double weight = CountRepeats ? (double)members[i].Value * members[j].Value : 1;
                    network.Link(members[i].Key, members[j].Key, weight);
                }
            }

            groups++;
        }

        input.Traits.Insert(0, Input.Count(groups, "group"));
        return network.Build();
    }

    /// <summary>
    /// Brackets around some members mark them as alternatives, which all count. Those within a name stay.
    /// </summary>
    private static string Unbracketed(string member)
    {
        member =
            member.Trim().TrimStart('(', '[') is var inner
            && inner.AsSpan().IndexOfAny(")]") is var close
            && (close < 0 || inner[close..].Trim(')', ']') == "")
                ? inner
                : member.Trim();
        return (member.AsSpan().ContainsAny("([") ? member : member.TrimEnd(')', ']')).Trim();
    }

    private IEnumerable<IEnumerable<int>> Groups(Table table, Func<string, int> node)
    {
        Input input = table.Input;
        string[] wanted = [Members, .. Group is null ? [] : new[] { Group }, .. Where.Select(filter => filter.Column)];
        TableHeader header = HeaderEvidence.Weigh(table, wanted, null) is [var only]
            ? only.Value
            : throw input.Doubt(0, "the first row may be a header", ("--header", "if so"), ("--no-header", "if not"));
        header.Start();
        int members = header.Find(Members, "--members"),
            group = Group is null ? -1 : header.Find(Group, "--group");
        ILookup<int, string> filters = Where.ToLookup(
            filter => header.Find(filter.Column, "--where"),
            filter => filter.Value
        );
        string? separator = Separator;
        if (separator is null && Group is null)
        {
            string cause = $"no cell of column {header.Shown(members)} lists several members";
            separator = Array.Find([";", "|", ","], mark => header.Rows.Any(row => row[members].Contains(mark)))
                ?? throw input.Fault(0, $"{cause}. Give --separator, or --group if each member has a row.");
        }

        input.Traits.Add(
            $"members in column {header.Shown(members)}{(separator is null ? "" : $" parted by '{separator}'")}"
        );

        Dictionary<string, List<int>> spanning = [];
        long kept = 0,
            dropped = 0,
            listings = 0;
        while (table.Next())
        {
            if (table.Count > Math.Max(header.Row?.Width ?? 0, header.Names?.Length ?? int.MaxValue))
            {
                throw input.Fault(
                    "the row has more cells than the header. Put quotes around a cell that holds the separator."
                );
            }

            if (!filters.All(filter => filter.Contains(table.Text(filter.Key), StringComparer.OrdinalIgnoreCase)))
            {
                dropped++;
                continue;
            }

            kept++;
            string cell = table.Text(members);
            IEnumerable<string> names = separator is null ? [cell] : cell.Split(separator).Select(Unbracketed);
            int[] nodes = [.. names.Where(name => name.Length > 0).Select(node)];
            if (group < 0)
            {
                yield return nodes;
                continue;
            }

            string name = table.Text(group) is { Length: > 0 } text
                ? text
                : throw input.Fault($"column {header.Shown(group)} names no group. Fill it in or remove the row.");
            (spanning.TryGetValue(name, out List<int>? known) ? known : spanning[name] = []).AddRange(nodes);
            input.CheckLinks(listings += nodes.Length + 1, "the groups' members grow");
        }

        input.Line = 0;
        input.Note(dropped, "row", "left out by --where");
        if (kept == 0)
        {
            int column = filters.First().Key;
            throw input.Fault(
                $"--where keeps no row. Column {header.Shown(column)} holds "
                    + $"{Input.List([.. header.Rows.Select(row => row[column]).Distinct()])}."
            );
        }

        foreach (List<int> nodes in spanning.Values)
        {
            yield return nodes;
        }
    }
}
