using System.Globalization;
using System.Text;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// A link a row, with <see cref="TableWriter"/>'s cells. Each name is escaped and encoded once, however many links it
/// has. A node with no link is a loop of weight 0, which joins it to nothing in any program. In a two-sided network
/// a loop would be a link to a namesake, so there the other side's cell is empty.
/// </summary>
internal static class LinkListWriter
{
    private const int LongestNumber = 32;

    /// <summary>Whether the network has two sides that its rows alone would not show to a reader.</summary>
    public static bool HidesSides(Network network) =>
        network.IsTwoSided
        && (
            network.LinkCount < Sides.FewestLinksApart
            || network.Names.DistinctBy(name => Spellings.Key(name, true)).Count() < network.NodeCount
            || Enumerable.Range(0, network.NodeCount).CountBy(network.IsOfSecondSide).Any(side => side.Value == 1)
        );

    public static void Write(NetworkPart part, Stream stream, char separator, bool header)
    {
        byte[][] cells =
        [
            .. part
                .Network.Names.Select(name => TableWriter.Cell(name, part.IsForPrograms))
                .Append("\"\"")
                .Select(cell => Encoding.UTF8.GetBytes(cell + separator)),
        ];
        int nobody = cells.Length - 1;
        (int, int, double) Alone(int node) =>
            !part.Network.IsTwoSided ? (node, node, 0)
            : part.Network.IsOfSecondSide(node) ? (nobody, node, 0)
            : (node, nobody, 0);
        var rows = part.ListsIsolatedNodes ? part.Links().Concat(part.IsolatedNodes().Select(Alone)) : part.Links();
        var buffer = new byte[(1 << 16) + (2 * cells.Max(cell => cell.Length)) + LongestNumber];
        (string first, string second) = EndsOf(part.Network);
        int used = Encoding.UTF8.GetBytes(header ? $"{first}{separator}{second}{separator}weight\n" : "", buffer);
        foreach ((int source, int target, double weight) in rows)
        {
            cells[source].CopyTo(buffer.AsSpan(used));
            cells[target].CopyTo(buffer.AsSpan(used += cells[source].Length));
            weight.TryFormat(
                buffer.AsSpan(used += cells[target].Length),
                out int length,
                default,
                CultureInfo.InvariantCulture
            );
            buffer[used + length] = (byte)'\n';
            if ((used += length + 1) >= 1 << 16)
            {
                stream.Write(buffer, 0, used);
                used = 0;
            }
        }

        stream.Write(buffer, 0, used);
    }

    /// <summary>Writes pairs that have no weight, for other programs.</summary>
    public static void WritePairs(Network network, IEnumerable<NodePair> pairs, Stream stream)
    {
        string Cell(int node) => TableWriter.Cell(network.Names[node], forPrograms: true);
        using StreamWriter writer = TableWriter.TextOn(stream);
        (string first, string second) = EndsOf(network);
        writer.WriteLine($"{first}\t{second}");
        foreach ((int source, int target) in pairs)
        {
            writer.WriteLine($"{Cell(source)}\t{Cell(target)}");
        }
    }

    private static (string, string) EndsOf(Network network) =>
        HidesSides(network) ? KnownHeaders.Sides : ("source", "target");
}
