namespace ClusterLinkPredict.Formats.Cleaning;

/// <summary>
/// What a graph file says of its nodes. It is used only on request, since attributes such as a layout or a community
/// were often worked out from all the links, and would give away the hidden ones.
/// </summary>
internal sealed class NodeAttributes(Input input)
{
    private const int MostNames = 1000;

    private readonly SortedDictionary<string, Dictionary<int, string>> byName = new(StringComparer.Ordinal);

    /// <summary>A node keeps the first value that it is given.</summary>
    public void Add(int node, string name, string? value)
    {
        if (value is null || (byName.Count == MostNames && !byName.ContainsKey(name)))
        {
            return;
        }

        byName.TryAdd(name, []);
        if (input.Options.NodeAttributes is not null && byName[name].TryAdd(node, value.Trim()))
        {
            input.Hold(64 + (2L * value.Length), "the nodes' attributes");
        }
    }

    /// <summary>A header and a row for each node, if there are attributes and they were asked for.</summary>
    /// <param name="secondSide">It is empty where there is one side.</param>
    public IEnumerable<string[]>? Table(IReadOnlyList<string> nodes, bool[] secondSide)
    {
        if (byName.Count > 0 && input.Options.NodeAttributes is null)
        {
            input.Note($"the nodes' {Input.List(byName.Keys)} left out (--node-attributes uses them)");
        }

        string[] Side(string word) => secondSide is [] ? [] : [word];
        string[] Row(string name, int node) =>
            [
                name,
                .. Side(secondSide.ElementAtOrDefault(node) ? "second" : "first"),
                .. byName.Values.Select(values => values.GetValueOrDefault(node, "")),
            ];

        return byName.Count == 0 || input.Options.NodeAttributes is null
            ? null
            : nodes.Select(Row).Prepend(["node", .. Side("side"), .. byName.Keys]);
    }
}
