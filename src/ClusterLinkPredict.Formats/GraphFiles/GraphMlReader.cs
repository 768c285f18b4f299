using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// GraphML. Nested graphs are flattened; a node is named by its name or label, yEd's included, or else by its id.
/// </summary>
internal sealed class GraphMlReader(XmlWalk xml, NetworkBuilder network, Input input)
{
    private readonly AttributeDeclarations edgeKeys = new(input);
    private readonly AttributeDeclarations nodeKeys = new(input);

    /// <summary>The nodes' keys that describe them, and neither name nor draw them.</summary>
    private readonly AttributeDeclarations describing = new(input);
    private IReadOnlyList<AttributeDeclaration> weightKeys = [],
        labelKeys = [],
        sideKeys = [];

    public void Read()
    {
        bool read = false;
        foreach (string name in xml.Children())
        {
            if (read && name is "key" or "graph")
            {
                throw input.Fault(
                    name == "key"
                        ? "this key comes after the graph. Move it before."
                        : "a second graph begins here. Keep one a file."
                );
            }

            if (name == "key")
            {
                string owner = xml["for"] ?? "all";
                string? title = xml["attr.name"] ?? xml["yfiles.type"] ?? xml["id"];
                bool isDrawn = xml["yfiles.type"] is not null;
                var key = AttributeDeclaration.Read(xml, title, xml["attr.type"]);
                edgeKeys.Add(owner is "edge" or "all" ? key : null);
                nodeKeys.Add(owner is "node" or "all" ? key : null);
                bool describes = !isDrawn && key.Name is not ("name" or "label" or "bipartite");
                describing.Add(describes && owner is ("node" or "all") ? key : null);
            }
            else if (name == "graph")
            {
                // Some programs declare the links' weight as a node's attribute.
                weightKeys = edgeKeys.Weights(network) is { Count: > 0 } declared
                    ? declared
                    : nodeKeys.NamedAsWeights();

                // NetworkX calls a node's side bipartite, and igraph calls it type.
                var types = nodeKeys.Named("type").Where(key => key.Type == "boolean");
                sideKeys = [.. nodeKeys.Named("bipartite"), .. types];
                labelKeys =
                    nodeKeys.Named("name") is { Count: > 0 } names ? names
                    : nodeKeys.Named("label") is { Count: > 0 } labels ? labels
                    : nodeKeys.Named("nodegraphics");
                ReadGraph();
                read = true;
            }
        }
    }

    private void ReadGraph()
    {
        string? usual = xml["edgedefault"];
        network.Directed |= usual == "directed";
        foreach (string name in xml.Children())
        {
            if (name == "node")
            {
                int node = network.Nodes.Declare(network.Nodes.Of(xml["id"]));
                (string? label, string? side) = ReadData(labelKeys, node);
                describing.GiveDefaults(node, network.Attributes);
                network.Nodes.Label(node, label);
                network.Nodes.PutOnSide(node, side ?? AttributeDeclaration.DefaultOf(sideKeys));
            }
            else if (name == "edge")
            {
                network.Directed |= xml["directed"] is "true" or "1";
                network.HasNoArrows = xml["directed"] is { } says ? says is "false" or "0" : usual == "undirected";
                (int source, int target) = (network.Nodes.Of(xml["source"]), network.Nodes.Of(xml["target"]));
                string? own = xml["weight"];
                string? weight = ReadData(weightKeys).Value ?? own ?? AttributeDeclaration.DefaultOf(weightKeys);
                network.Link(source, target, Encoding.UTF8.GetBytes(weight?.Trim() ?? ""));
            }
            else if (name == "hyperedge")
            {
                throw input.Fault("hyperedges are not links. List the groups in a table, and use 'network project'.");
            }
        }
    }

    /// <summary>
    /// Reads a node's or edge's content for the value of these keys and for its side, and leaves the reading at the
    /// line where it began.
    /// </summary>
    private (string? Value, string? Side) ReadData(IReadOnlyList<AttributeDeclaration> keys, int? node = null)
    {
        (long line, string? value, string? side) = (input.Line, null, null);
        foreach (string name in xml.Children())
        {
            if (name == "data" && keys.Any(key => key.Id == xml["key"]))
            {
                value = xml.Text(inner: "NodeLabel");
            }
            else if (name == "data" && sideKeys.Any(key => key.Id == xml["key"]))
            {
                side = xml.Text();
            }
            else if (name == "data" && node is { } owner && describing.WithId(xml["key"]) is { } attribute)
            {
                network.Attributes.Add(owner, attribute.Name, input.Options.NodeAttributes is null ? "" : xml.Text());
            }
            else if (name == "graph")
            {
                ReadGraph();
            }
        }

        input.Line = line;
        return (value, side);
    }
}
