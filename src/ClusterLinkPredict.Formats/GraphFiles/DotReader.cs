using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>
/// Graphviz's DOT. Most attributes are for drawing, so only one with a weight's name is a weight. A numbered node is
/// named by its name or label.
/// </summary>
internal sealed partial class DotReader(DotTokens tokens, NetworkBuilder network, Input input)
{
    /// <summary>Two lists of nodes stand for all their pairs, so a few lines could ask for any number.</summary>
    private const int MostImplied = 250_000;

    private readonly HeldLinks links = new(network, input);
    private long implied;

    public static void Read(Source source, NetworkBuilder network) =>
        new DotReader(new DotTokens(source), network, source.Input).Read();

    private void Read()
    {
        network.WeightIsOptional = true;
        tokens.Next();
        tokens.Takes("strict");
        network.Directed = tokens.Takes("digraph");
        if (!network.Directed && !tokens.Takes("graph"))
        {
            throw tokens.Unexpected("'graph' or 'digraph'");
        }

        network.HasNoArrows = !network.Directed;
        ReadBlock([], depth: 1);
        tokens.Takes(";");
        if (!tokens.Is(""))
        {
            throw input.Fault("more follows the graph. Keep one a file.");
        }

        links.Finish();
    }

    /// <param name="defaults">The attributes of links that give none. A block changes them only within itself.</param>
    /// <returns>The nodes named inside.</returns>
    private HashSet<int> ReadBlock(Dictionary<string, string> defaults, int depth)
    {
        input.CheckDepth(depth, "subgraphs");
        if (tokens.IsId)
        {
            tokens.Next();
        }

        HashSet<int> nodes = tokens.Takes("{") ? [] : throw tokens.Unexpected("'{'");
        defaults = new(defaults);
        while (!tokens.Takes("}"))
        {
            if (tokens.Takes("edge"))
            {
                ReadAttributes(defaults);
            }
            else if (tokens.Takes("node") || tokens.Takes("graph"))
            {
                ReadAttributes([]);
            }
            else if (!tokens.Takes(";"))
            {
                ReadStatement(nodes, defaults, depth);
            }
        }

        return nodes;
    }

    /// <summary>A node, a subgraph, or a chain of them in which each is linked to the next.</summary>
    private void ReadStatement(HashSet<int> named, Dictionary<string, string> defaults, int depth)
    {
        long line = input.Line;
        List<int> made = [];
        HashSet<int> last = ReadEnds(defaults, depth);
        named.UnionWith(last);
        while (tokens.Takes("--") || tokens.Takes("->"))
        {
            HashSet<int> next = ReadEnds(defaults, depth);
            (long after, input.Line) = (input.Line, line);
            if ((implied += Math.Max(0, ((long)last.Count * next.Count) - last.Count - next.Count)) > MostImplied)
            {
                throw input.Fault($"groups of nodes imply more than {MostImplied:N0} links. List the links instead.");
            }

            foreach ((int source, int target) in last.SelectMany(source => next.Select(target => (source, target))))
            {
                made.Add(links.Add(network.Nodes.Ids[source], network.Nodes.Ids[target]));
            }

            named.UnionWith(next);
            (last, input.Line) = (next, after);
        }

        Dictionary<string, string> attributes = ReadAttributes(made.Count > 0 ? new(defaults) : []);
        foreach (int link in made)
        {
            foreach ((string name, string value) in attributes)
            {
                links.Set(link, name, value, isNumber: false);
            }
        }

        if (made.Count == 0 && last.Count == 1)
        {
            Describe(last.First(), attributes);
        }
    }

    private void Describe(int node, Dictionary<string, string> attributes)
    {
        network.Nodes.PutOnSide(node, attributes.GetValueOrDefault("bipartite"));
        string? label = attributes.GetValueOrDefault("name") ?? attributes.GetValueOrDefault("label");
        if (ColumnNames.IsPosition(network.Nodes.Ids[node]) && label is { Length: < 256 } and not @"\N")
        {
            network.Nodes.Label(node, label);
        }
    }

    /// <returns>Nothing for a setting of the graph, such as rankdir=LR.</returns>
    private HashSet<int> ReadEnds(Dictionary<string, string> defaults, int depth)
    {
        if (tokens.Takes("subgraph") || tokens.Is("{"))
        {
            return ReadBlock(defaults, depth + 1);
        }

        HashSet<int> nodes = [];
        do
        {
            string id = tokens.TakeId();
            if (tokens.Takes("="))
            {
                tokens.TakeId();
                break;
            }

            nodes.Add(network.Nodes.Of(id));

            // A port is a place on a node.
            while (tokens.Takes(":"))
            {
                tokens.TakeId();
            }
        } while (tokens.Takes(","));
        return nodes;
    }

    private Dictionary<string, string> ReadAttributes(Dictionary<string, string> attributes)
    {
        while (tokens.Takes("["))
        {
            while (!tokens.Takes("]"))
            {
                if (!tokens.Takes(",") && !tokens.Takes(";"))
                {
                    (string name, string value) = (tokens.TakeId(), tokens.Takes("=") ? tokens.TakeId() : "true");
                    if (attributes.Count < 100 && name.Length <= 256)
                    {
                        attributes[name] = value[..Math.Min(value.Length, 400)];
                    }
                }
            }
        }

        return attributes;
    }

    [GeneratedRegex(
        """\A(?>\s+|/\*(?s:.*?)\*/|(//|#)[^\r\n]*)*(strict\s+)?(di)?graph\s*(\s("[^"]*"|[\w.]+)\s*)?\{(?!')""",
        RegexOptions.IgnoreCase
    )]
    public static partial Regex Start();
}
