using System.Text.Json;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Cleaning;

namespace ClusterLinkPredict.Formats.Json;

/// <summary>
/// Finds the nodes and links in JSON: node-link as NetworkX and D3 write it, Cytoscape.js, NDEx's CX and CX2,
/// VOSviewer's, and a plain list of links.
/// </summary>
internal sealed partial class JsonReader(JsonTokens json, NetworkBuilder network, Input input)
{
    private readonly JsonNetwork found = new(network, input);
    private string dialect = "JSON";

    public static void Read(Source source, NetworkBuilder network) =>
        new JsonReader(new JsonTokens(source.Text, source.Input), network, source.Input).Read();

    private void Read()
    {
        for (bool first = true; json.Next(); first = false)
        {
            // JSON Lines has a link in each value. Two whole networks would be merged unnoticed.
            if (!ReadAny(inList: false) && !first)
            {
                throw input.Fault("a second JSON document ends here. Keep one network a file.");
            }
        }

        input.Traits.Insert(0, dialect);
        if (found.IsEmpty)
        {
            throw input.Fault(
                0,
                "this JSON lists no nodes or links. Export it as node-link, Cytoscape.js, CX or CSV."
            );
        }

        found.Finish();
    }

    /// <summary>Reads a value that may be a link, a node, or something that holds them.</summary>
    /// <returns>Whether it was a link.</returns>
    private bool ReadAny(bool inList)
    {
        if (json.Kind == JsonTokenType.StartArray && !inList)
        {
            json.Items(_ => ReadAny(inList: true));
            return false;
        }

        JsonItem item = json.Kind == JsonTokenType.StartObject ? ReadObject() : ReadLink();
        if (found.IsLink(item))
        {
            found.AddLink(item);
            return true;
        }

        if (item["source"] is not null && inList)
        {
            throw input.Fault(item.Line, "this link has no target. Correct or remove it.");
        }

        if (inList && item["id"] is not null)
        {
            found.AddNode(item);
        }

        return false;
    }

    private JsonItem ReadObject()
    {
        var item = new JsonItem(json, input);
        foreach (string name in json.Properties())
        {
            dialect = name switch
            {
                "elements" => "Cytoscape.js",
                "CXVersion" => "CX2",
                "numberVerification" => "CX",
                _ => dialect,
            };
            if (!ReadPart(name, json.Kind == JsonTokenType.StartArray))
            {
                item.Take(name);
            }
        }

        network.Directed |= item["directed"] == "true";
        network.HasNoArrows = !network.Directed && (network.HasNoArrows || item["directed"] == "false");
        return item;
    }

    /// <returns>Whether the name is of a part of a network, which has then been read.</returns>
    private bool ReadPart(string name, bool isList)
    {
        switch (name)
        {
            case "nodes" or "vertices" when isList:
                json.Items(_ => found.AddNode(JsonItem.Read(json, input, "id")));
                break;
            case "nodes" when json.Kind == JsonTokenType.StartObject:
                foreach (string id in json.Properties())
                {
                    found.AddNode(JsonItem.Read(json, input), id);
                }

                break;
            case "edges" or "links" when isList:
                json.Items(_ => found.AddLink(ReadLink()));
                break;
            case "elements" or "items" when isList:
                ReadAny(inList: false);
                break;
            case "elements" or "graph" or "network" when json.Kind == JsonTokenType.StartObject:
                ReadObject();
                break;
            case "edgeAttributes" when isList:
                json.Items(_ => found.AddLinkAttribute(JsonItem.Read(json, input)));
                break;
            case "attributeDeclarations" when isList:
                json.Items(_ => ReadDeclarations());
                break;
            case "status" when isList:
                json.Items(_ => CheckStatus());
                break;
            default:
                return false;
        }

        return true;
    }

    private JsonItem ReadLink() => JsonItem.Read(json, input, "source", "target", "weight");

    private void ReadDeclarations()
    {
        var declarations = json.Properties().SelectMany(_ => json.Properties(), (owner, name) => (owner, name));
        foreach ((string owner, string name) in declarations)
        {
            var item = JsonItem.Read(json, input);
            if (owner is "nodes" or "edges" && (item["a"] ?? item["v"]) is not null && found.Declared.Count < 1000)
            {
                found.Declared[(owner == "edges", item["a"] ?? name)] = (name, item["v"]);
            }
        }
    }

    /// <summary>A server that fails while it writes CX still closes the document, and says so at its end.</summary>
    private void CheckStatus()
    {
        if (JsonItem.Read(json, input)["success"] == "false")
        {
            throw input.Fault("the file says that writing it failed, so it is not whole. Download it again.");
        }
    }

    [GeneratedRegex("""\A\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{])""")]
    public static partial Regex Start();
}
