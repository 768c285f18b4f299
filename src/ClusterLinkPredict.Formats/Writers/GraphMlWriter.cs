using System.Xml;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// GraphML, with each node's name as its id and as its attribute "name", since tools differ on which they show.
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
                $"XML cannot hold the control character in the name {Reading.Quote(unfit)}. Write .tsv, .csv or .net."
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

        void CloseWith(string key, string value)
        {
            Open("data", ("key", key));
            xml.WriteString(value);
            xml.WriteEndElement();
            xml.WriteEndElement();
        }

        Open("graphml");
        foreach (
            (string key, string owner, string type) in new[]
            {
                ("name", "node", "string"),
                ("weight", "edge", "double"),
            }
        )
        {
            Open("key", ("id", key), ("for", owner), ("attr.name", key), ("attr.type", type));
            xml.WriteEndElement();
        }

        Open("graph", ("edgedefault", "undirected"));
        foreach (string name in names)
        {
            Open("node", ("id", name));
            CloseWith("name", name);
        }

        foreach ((int source, int target, double weight) in part.Links())
        {
            Open("edge", ("source", names[source]), ("target", names[target]));
            CloseWith("weight", XmlConvert.ToString(weight));
        }

        xml.WriteEndDocument();
        xml.Flush();
        text.WriteLine();
    }
}
