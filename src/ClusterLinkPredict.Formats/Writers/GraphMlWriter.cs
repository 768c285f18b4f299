using System.Xml;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>An attribute of a graph's nodes or edges.</summary>
/// <param name="Type">It is string, int, long, double or boolean.</param>
internal sealed record GraphKey(string Name, string Type);

/// <summary>
/// GraphML, with each node's name as its id and as its attribute "name", since tools differ on which they show.
/// Two sides are marked as NetworkX marks them, and if they share a name, the ids are numbers.
/// </summary>
/// <remarks>Each node and edge has a value for each of its keys, and null leaves that attribute out.</remarks>
internal sealed class GraphMlWriter(Network network, GraphKey[] nodeKeys, GraphKey[] edgeKeys)
{
    private const string Space = "http://graphml.graphdrawing.org/xmlns";

    public static void Write(NetworkPart part, Stream stream) =>
        new GraphMlWriter(part.Network, [], [new("weight", "double")]).Write(
            Enumerable.Range(0, part.Network.NamedNodes).Select(node => (node, Array.Empty<object?>())),
            part.Links().Select(link => (link.Source, link.Target, new object?[] { link.Weight })),
            stream
        );

    /// <param name="nodes">They are read twice, so that nothing is written where a name cannot be.</param>
    public void Write(
        IEnumerable<(int Node, object?[] Values)> nodes,
        IEnumerable<(int Source, int Target, object?[] Values)> edges,
        Stream stream
    )
    {
        (IReadOnlyList<string> names, bool twoSided) = (network.Names, network.IsTwoSided);
        var texts = nodes.SelectMany(node => node.Values.OfType<string>().Prepend(names[node.Node]));
        if (texts.FirstOrDefault(text => !text.All(Fits)) is { } unfit)
        {
            throw new InputException(
                $"XML cannot hold the control character in the name {Input.Quote(unfit)}. Write .tsv or .csv."
            );
        }

        bool isNumbered = twoSided && names.Distinct().Count() < names.Count;
        string Id(int node) => isNumbered ? $"n{node}" : names[node];
        GraphKey[] sides = twoSided ? [new("bipartite", "int")] : [];
        GraphKey[] ofNodes = [new("name", "string"), .. nodeKeys, .. sides];
        using StreamWriter text = TableWriter.TextOn(stream);
        var settings = new XmlWriterSettings
        {
            Indent = true,
            NewLineChars = "\n",
            NewLineHandling = NewLineHandling.Entitize,
        };
        using var xml = XmlWriter.Create(text, settings);
        Open(xml, "graphml");
        foreach ((GraphKey key, string owner) in Owned(ofNodes, "node").Concat(Owned(edgeKeys, "edge")))
        {
            Open(xml, "key", ("id", key.Name), ("for", owner), ("attr.name", key.Name), ("attr.type", key.Type));
            xml.WriteEndElement();
        }

        Open(xml, "graph", ("edgedefault", network.IsDirected ? "directed" : "undirected"));
        foreach ((int node, object?[] values) in nodes)
        {
            Open(xml, "node", ("id", Id(node)));
            Close(xml, ofNodes, [names[node], .. values, network.IsOfSecondSide(node) ? 1 : 0]);
        }

        foreach ((int source, int target, object?[] values) in edges)
        {
            Open(xml, "edge", ("source", Id(source)), ("target", Id(target)));
            Close(xml, edgeKeys, values);
        }

        xml.WriteEndDocument();
        xml.Flush();
        text.WriteLine();
    }

    private static bool Fits(char letter) => XmlConvert.IsXmlChar(letter) || char.IsSurrogate(letter);

    private static IEnumerable<(GraphKey, string)> Owned(GraphKey[] keys, string by) => keys.Select(key => (key, by));

    private static void Open(XmlWriter xml, string element, params ReadOnlySpan<(string, string)> attributes)
    {
        xml.WriteStartElement(element, Space);
        foreach ((string name, string value) in attributes)
        {
            xml.WriteAttributeString(name, value);
        }
    }

    private static void Close(XmlWriter xml, GraphKey[] keys, object?[] values)
    {
        foreach ((GraphKey key, object? value) in keys.Zip(values).Where(data => data.Second is not null))
        {
            Open(xml, "data", ("key", key.Name));
            xml.WriteValue(value!);
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }
}
