using System.Xml;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// GraphML, with each node's name as its id and as its attribute "name", since tools differ on which they show.
/// Two sides are marked as NetworkX marks them, and if they share a name, the ids are numbers.
/// </summary>
internal static class GraphMlWriter
{
    private const string Namespace = "http://graphml.graphdrawing.org/xmlns";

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
        using var xml = XmlWriter.Create(
            text,
            new XmlWriterSettings
            {
                Indent = true,
                NewLineChars = "\n",
                NewLineHandling = NewLineHandling.Entitize,
            }
        );
        void Open(string element, params ReadOnlySpan<(string Name, string Value)> attributes)
        {
            xml.WriteStartElement(element, Namespace);
            foreach ((string name, string value) in attributes)
            {
                xml.WriteAttributeString(name, value);
            }
        }

        void Data(string key, string value)
        {
            Open("data", ("key", key));
            xml.WriteString(value);
            xml.WriteEndElement();
        }

        void Key(string key, string owner, string type)
        {
            Open("key", ("id", key), ("for", owner), ("attr.name", key), ("attr.type", type));
            xml.WriteEndElement();
        }

        bool twoSided = part.Network.IsTwoSided;
        IReadOnlyList<string> ids =
            twoSided && names.Distinct().Count() < names.Count ? [.. names.Select((_, node) => $"n{node}")] : names;
        Open("graphml");
        Key("name", "node", "string");
        Key("weight", "edge", "double");
        if (twoSided)
        {
            Key("bipartite", "node", "int");
        }

        Open("graph", ("edgedefault", "undirected"));
        foreach ((int node, string name) in names.Index())
        {
            Open("node", ("id", ids[node]));
            Data("name", name);
            if (twoSided)
            {
                Data("bipartite", node < part.Network.FirstSideCount ? "0" : "1");
            }

            xml.WriteEndElement();
        }

        foreach ((int source, int target, double weight) in part.Links())
        {
            Open("edge", ("source", ids[source]), ("target", ids[target]));
            Data("weight", XmlConvert.ToString(weight));
            xml.WriteEndElement();
        }

        xml.WriteEndDocument();
        xml.Flush();
        text.WriteLine();
    }
}
