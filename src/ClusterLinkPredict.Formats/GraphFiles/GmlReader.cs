using System.Text;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>GML: one graph of nodes and edges, in any order.</summary>
internal sealed partial class GmlReader(GmlTokens tokens, NetworkBuilder network, Input input)
{
    private const int MostAttributes = 1000;

    private static readonly string[] Naming = ["id", "label", "name", "bipartite"];

    private string? weight;
    private bool anyEdge;

    public static void Read(Source source, NetworkBuilder network)
    {
        var tokens = new GmlTokens(source);
        var lists = tokens.Entries().Where(entry => entry.Value is null).Select(entry => entry.Key);
        foreach ((int before, _) in lists.Where(key => key.Equals("graph", StringComparison.OrdinalIgnoreCase)).Index())
        {
            if (before > 0)
            {
                throw source.Input.Fault("a second graph begins here. Keep one a file.");
            }

            new GmlReader(tokens, network, source.Input).ReadGraph();
        }
    }

    private void ReadGraph()
    {
        foreach ((string key, string? value) in tokens.Entries())
        {
            switch (key.ToLowerInvariant(), value)
            {
                case ("directed", "0" or "1"):
                    (network.Directed, network.HasNoArrows) = (value == "1", value == "0");
                    break;
                case ("node", null):
                    Dictionary<string, string> node = Attributes();
                    string? label = node.GetValueOrDefault("label") ?? node.GetValueOrDefault("name");
                    int declared = network.Nodes.Declare(network.Nodes.Of(node.GetValueOrDefault("id") ?? label));
                    network.Nodes.Label(declared, label);
                    network.Nodes.PutOnSide(declared, node.GetValueOrDefault("bipartite"));
                    foreach (string name in node.Keys.Except(Naming, StringComparer.OrdinalIgnoreCase))
                    {
                        network.Attributes.Add(declared, name, node[name]);
                    }

                    break;
                case ("edge", null):
                    AddEdge(Attributes());
                    break;
            }
        }
    }

    private void AddEdge(Dictionary<string, string> edge)
    {
        int End(string key) =>
            network.Nodes.Of(edge.Remove(key, out string? id) ? id : throw input.Fault($"this edge has no {key}."));
        (int source, int target) = (End("source"), End("target"));

        // GML declares no attributes, so a weight that the first edge lacks is looked for in the others, to be reported
        // as a gap.
        if (!anyEdge || (weight is null && edge.Keys.Any(KnownHeaders.IsWeight)))
        {
            var attributes = edge.Select(attribute => (attribute.Key, WeightParser.IsNumber(attribute.Value)));
            weight = WeightAttribute.Choose([.. attributes], network);
        }

        anyEdge = true;
        network.Link(source, target, Encoding.UTF8.GetBytes(weight is null ? "" : edge.GetValueOrDefault(weight, "")));
    }

    /// <summary>Reads a node's or edge's list, and leaves the reading at the line where it began.</summary>
    private Dictionary<string, string> Attributes()
    {
        long line = input.Line;
        var attributes = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach ((string key, string? value) in tokens.Entries())
        {
            if (value is null && key is "node" or "edge")
            {
                throw input.Fault(line, "this list is not closed before the next one begins. Add its ].");
            }

            if (value is not null && key.Length <= 256 && attributes.Count < MostAttributes)
            {
                // Whatever is cut here is still too long to pass for a name.
                attributes.TryAdd(key, value[..Math.Min(value.Length, input.Limits.NameBytes + 1)]);
            }
        }

        input.Line = line;
        return attributes;
    }

    [GeneratedRegex(@"(\A|\s)graph\s*\[\s*[a-z#\]]", RegexOptions.IgnoreCase)]
    public static partial Regex Start();
}
