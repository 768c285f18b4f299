using System.Xml;
using System.Xml.Linq;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// GraphML, with each node's name as its id and as its attribute "name", since tools differ on which they show.
/// Two sides are marked as NetworkX marks them, and if they share a name, the ids are numbers.
/// </summary>
internal static class GraphMlWriter
{
    private static readonly XNamespace GraphMl = "http://graphml.graphdrawing.org/xmlns";

    public static void Write(NetworkPart part, Stream stream)
    {
        IReadOnlyList<string> names = part.Network.Names;
        if (names.FirstOrDefault(name => name.Any(c => !XmlConvert.IsXmlChar(c) && !char.IsSurrogate(c))) is { } unfit)
        {
            throw new InputException(
                $"XML cannot hold the control character in the name {Input.Quote(unfit)}. Write .tsv, .csv or .net."
            );
        }

        using StreamWriter text = TableWriter.TextOn(stream);
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        };
        using var xml = XmlWriter.Create(text, settings);
        bool twoSided = part.Network.IsTwoSided;
        IReadOnlyList<string> ids =
            twoSided && names.Distinct().Count() < names.Count ? [.. names.Select((_, node) => $"n{node}")] : names;
        var nodes =
            from node in Enumerable.Range(0, names.Count)
            let side = twoSided ? Data("bipartite", node < part.Network.FirstSideCount ? 0 : 1) : null
            select Element("node", [("id", ids[node])], Data("name", names[node]), side);
        var edges =
            from link in part.Links()
            let weight = Data("weight", link.Weight)
            select Element("edge", [("source", ids[link.Source]), ("target", ids[link.Target])], weight);
        XStreamingElement[] keys = [Key("name", "node", "string"), Key("weight", "edge", "double")];
        XStreamingElement graph = Element("graph", [("edgedefault", "undirected")], nodes, edges);
        Element("graphml", [], keys, twoSided ? Key("bipartite", "node", "int") : null, graph).Save(xml);
        xml.Flush();
        text.WriteLine();
    }

    /// <summary>Its content is only made as it is written, so the network is not held twice.</summary>
    private static XStreamingElement Element(string name, (string, string)[] attributes, params object?[] content) =>
        new(GraphMl + name, attributes.Select(each => new XAttribute(each.Item1, each.Item2)), content);

    private static XStreamingElement Data(string key, object value) => Element("data", [("key", key)], value);

    private static XStreamingElement Key(string key, string owner, string type) =>
        Element("key", [("id", key), ("for", owner), ("attr.name", key), ("attr.type", type)]);
}
