using System.Globalization;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.GraphFiles;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Json;

/// <summary>The nodes and links of a JSON file, under the names that each dialect gives their parts.</summary>
internal sealed class JsonNetwork(NetworkBuilder network, Input input)
{
    private readonly HeldLinks links = new(network, input);
    private readonly List<int> nodes = [];
    private readonly Dictionary<string, int> linksById = [];
    private (string Source, string Target) ends = input.Options.Columns is [var source, var target, ..]
        ? (source, target)
        : ("source", "target");
    private bool nodesHaveIds,
        endsAreNumbers = true;

    /// <summary>CX2's short names for attributes, and the values of links that leave one out.</summary>
    public Dictionary<(bool OfLinks, string Short), (string Name, string? Default)> Declared { get; } = [];

    public bool IsEmpty => links.Count + nodes.Count == 0;

    /// <summary>Whether the item has two ends. Their names are then those in use.</summary>
    public bool IsLink(JsonItem item)
    {
        bool mayBeShort = input.Options.Columns is null or ["source", "target", ..];
        if (mayBeShort && item["s"] is not null && item["t"] is not null)
        {
            ends = ("s", "t");
        }
        else if (item[ends.Source] is null || item[ends.Target] is null)
        {
            string[] names = [.. item.Values.Keys];
            if (KnownHeaders.Ends(names) is not var (source, target) || source == target)
            {
                return false;
            }

            ends = (names[source], names[target]);
        }

        return true;
    }

    public void AddNode(JsonItem item, string? key = null)
    {
        input.Line = item.Line;
        string? id = key ?? item["@id"] ?? item["id"] ?? item["key"];
        int node = network.Nodes.Declare(id is null ? network.Nodes.Of(nodes.Count) : network.Nodes.Of(id));
        string shortName = Declared.FirstOrDefault(each => each is { Key.OfLinks: false, Value.Name: "name" }).Key.Short
            ?? "name";

        // A label that is a number is a class, not a name.
        string? label = item.Values.GetValueOrDefault("label") is (var text, false) ? text : null;
        network.Nodes.Label(node, item[shortName] ?? (item["@id"] is null ? label : item["n"]));
        network.Nodes.PutOnSide(node, item["bipartite"]);
        nodes.Add(node);
        nodesHaveIds |= id is not null;
    }

    public void AddLink(JsonItem item)
    {
        input.Line = item.Line;
        int link = IsLink(item)
            ? links.Add(item[ends.Source], item[ends.Target])
            : throw input.Fault(
                "this link has no source or no target. If they have other names, give them with --columns."
            );
        endsAreNumbers &= item.Values[ends.Source].IsNumber && item.Values[ends.Target].IsNumber;
        if (item["@id"] is { } id)
        {
            input.Reserve(80 + (2L * id.Length));
            linksById[id] = link;
        }

        foreach (((bool ofLinks, string key), (string name, string? usual)) in Declared)
        {
            if (ofLinks && usual is not null && item[key] is null)
            {
                links.Set(link, name, usual, WeightParser.IsNumber(usual));
            }
        }

        item.Values.Remove(ends.Source);
        item.Values.Remove(ends.Target);
        foreach ((string key, (string text, bool isNumber)) in item.Values)
        {
            links.Set(link, Declared.GetValueOrDefault((true, key)).Name ?? key, text, isNumber);
        }
    }

    /// <summary>
    /// CX lists a link's attributes apart from it: "po" is the link, "n" the name, "v" the value and "d" its type.
    /// </summary>
    public void AddLinkAttribute(JsonItem item)
    {
        if (item["n"] is not { } name || item["v"] is not { } value)
        {
            return;
        }

        if (linksById.TryGetValue(item["po"] ?? "", out int link))
        {
            bool isNumber = item.Values["v"].IsNumber || item["d"] is "double" or "float" or "integer" or "long";
            links.Set(link, name, value, isNumber);
        }
        else if (links.IsWanted(name) && !input.Options.IgnoresWeights)
        {
            throw input.Fault(
                item.Line,
                $"{Input.Quote(name)} is given for no link listed so far. "
                    + "Export the file as CX2, or use --weights none."
            );
        }
    }

    /// <summary>D3's links name nodes by their places in the list, or by their names.</summary>
    public void Finish()
    {
        bool byPlace =
            nodes.Count > 0
            && endsAreNumbers
            && (!nodesHaveIds || !network.Nodes.Ids.Any(ColumnNames.IsPosition))
            && links.Ends.All(end =>
                ColumnNames.IsPosition(end) && int.Parse(end, CultureInfo.InvariantCulture) < nodes.Count
            );
        ILookup<string?, int>? byName = byPlace || nodesHaveIds ? null : nodes.ToLookup(network.Nodes.LabelOf);
        links.Finish(end =>
            byPlace ? nodes[int.Parse(end, CultureInfo.InvariantCulture)]
            : byName is not { Count: > 0 } ? network.Nodes.Of(end)
            : byName[end].ToArray() is [var node] ? node
            : throw input.Fault(
                $"a link names {Input.Quote(end)}, which is not one node's place or name. Give each node an id."
            )
        );
    }
}
