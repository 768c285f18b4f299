using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// GEXF. An edge's weight is its own, which is 1 where it is left out; a declared attribute serves where the first edge
/// has none.
/// </summary>
internal sealed class GexfReader(XmlWalk xml, NetworkBuilder network, Input input)
{
    private readonly AttributeDeclarations attributes = new(input);
    private readonly AttributeDeclarations ofNodes = new(input);
    private IReadOnlyList<AttributeDeclaration>? weights;
    private string? usualType;

    /// <summary>Reads the current element's children.</summary>
    /// <param name="declaring">Where the attributes that it declares go.</param>
    /// <param name="node">The node that it is, or is within.</param>
    public void Read(AttributeDeclarations? declaring = null, int? node = null)
    {
        foreach (string name in xml.Children())
        {
            switch (name)
            {
                case "graph" or "nodes" or "edges":
                    usualType = xml["defaultedgetype"] ?? usualType;
                    long count = xml["count"] is { } declared ? network.Nodes.SizeIn(declared) : 0;
                    (name == "nodes" ? (Action<long>)network.Nodes.Expect : network.ExpectLinks)(count);
                    Read();
                    break;
                case "attributes":
                    Read(xml["class"] == "edge" ? attributes : ofNodes);
                    break;
                case "attribute":
                    declaring?.Add(AttributeDeclaration.Read(xml, xml["title"] ?? xml["id"], xml["type"]));
                    break;
                case "node":
                    int own = network.Nodes.Declare(network.Nodes.Of(xml["id"]));
                    network.Nodes.Label(own, xml["label"]);
                    Read(node: own);
                    ofNodes.GiveDefaults(own, network.Attributes);
                    break;
                case "attvalues":
                    Read(node: node);
                    break;
                case "attvalue" when node is { } owner && ofNodes.WithId(xml["for"] ?? xml["id"]) is { } attribute:
                    network.Attributes.Add(owner, attribute.Name, xml["value"]);
                    break;
                case "edge":
                    ReadEdge();
                    break;
            }
        }
    }

    private void ReadEdge()
    {
        network.Directed |= (xml["type"] ?? usualType) == "directed";
        network.HasNoArrows = (xml["type"] ?? usualType) is "undirected" or "mutual";
        (int source, int target) = (network.Nodes.Of(xml["source"]), network.Nodes.Of(xml["target"]));
        (string? weight, long line) = (xml["weight"], input.Line);
        string? wanted = input.Options.Columns is [_, _, var name] ? name : null;
        bool ownWanted = wanted is null
            ? weight is not null
            : wanted.Equals("weight", StringComparison.OrdinalIgnoreCase) && attributes.Named(wanted).Count == 0;
        weights ??= ownWanted ? [] : attributes.Weights(network);
        network.WeightIsOptional = weights.Count == 0;
        if (weights.Count > 0)
        {
            // An edge's own weight, met only now, shows that the attribute was the wrong choice.
            if (weight is not null && wanted is null && attributes.Named("weight").Count == 0)
            {
                throw input.Fault(
                    $"either the edges' own weight or {Input.Quote(weights[0].Name)} could be the weight. "
                        + "Choose with --columns source,target,NAME."
                );
            }

            string[] values =
            [
                .. xml.Children()
                    .Where(child => child == "attvalues")
                    .SelectMany(_ => xml.Children())
                    .Where(_ => weights.Any(each => each.Id == (xml["for"] ?? xml["id"])))
                    .Select(_ => xml["value"] ?? "")
                    .Take(2),
            ];
            input.Line = line;
            weight =
                values.Length > 1
                    ? throw input.Fault(
                        "this edge's weight changes over time. Export one moment, or use --weights none."
                    )
                    : values.FirstOrDefault()
                        ?? AttributeDeclaration.DefaultOf(weights)
                        ?? (attributes.Named("weight").Count > 0 ? weight ?? "1" : null);
        }

        network.Link(source, target, Encoding.UTF8.GetBytes(weight?.Trim() ?? ""));
    }
}
