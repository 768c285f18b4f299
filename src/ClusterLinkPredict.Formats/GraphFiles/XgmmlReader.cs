using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>Cytoscape's XGMML. A node is named by its label, and the graphs inside nodes are flattened.</summary>
internal sealed class XgmmlReader(XmlWalk xml, NetworkBuilder network, Input input)
{
    private readonly HeldLinks links = new(network, input);

    public void Read()
    {
        network.Directed =
            xml.Node.LocalName == "graph"
                ? xml["directed"] == "1"
                : throw input.Fault("this XML is not GraphML, GEXF or XGMML. Export the network as one of those.");
        ReadChildren();
        links.Finish();
    }

    private void ReadChildren()
    {
        foreach (string name in xml.Children())
        {
            // A node or a link with no id or ends of its own refers to one elsewhere in the file.
            if (name == "edge" && xml["xlink:href"] is null)
            {
                ReadEdge();
            }
            else if (name is "node" or "att" or "graph")
            {
                if (name == "node" && xml["xlink:href"] is null)
                {
                    int node = network.Nodes.Declare(network.Nodes.Of(xml["id"] ?? xml["label"]));
                    network.Nodes.Label(node, xml["label"] ?? xml["name"]);
                }

                ReadChildren();
            }
        }
    }

    private void ReadEdge()
    {
        int link = links.Add(xml["source"], xml["target"]);
        network.Directed |= xml["cy:directed"] == "1";
        if (xml["weight"] is { } own)
        {
            links.Set(link, "weight", own, isNumber: true);
        }

        foreach (string name in xml.Children())
        {
            if (name == "att" && xml["name"] is { } attribute && xml["value"] is { Length: > 0 } value)
            {
                links.Set(link, attribute, value, isNumber: xml["type"] is "real" or "integer");
            }
        }
    }
}
