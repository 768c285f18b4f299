using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>Pajek. A label has no escapes but character codes, such as &amp;#34; for a quote.</summary>
internal static partial class PajekWriter
{
    public static void Write(NetworkPart part, Stream stream)
    {
        using StreamWriter writer = TableWriter.TextOn(stream);
        writer.WriteLine(
            $"*Vertices {part.Network.NamedNodes}{(part.Network.IsTwoSided ? $" {part.Network.FirstSideCount}" : "")}"
        );
        foreach ((int node, string name) in part.Network.Names.Take(part.Network.NamedNodes).Index())
        {
            writer.WriteLine($"{node + 1} \"{Special().Replace(name, found => $"&#{(int)found.Value[0]};")}\"");
        }

        writer.WriteLine(part.Network.IsDirected ? "*Arcs" : "*Edges");
        foreach ((int source, int target, double weight) in part.Links())
        {
            writer.WriteLine($"{source + 1} {target + 1} {weight}");
        }
    }

    [GeneratedRegex("""["\x00-\x1F]|&(?=#)|\A'""")]
    private static partial Regex Special();
}
