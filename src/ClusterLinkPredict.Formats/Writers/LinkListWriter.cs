using System.Globalization;
using System.Text;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// A link a row, with <see cref="TableWriter"/>'s cells. Each name is escaped and encoded once, however many links it
/// has.
/// </summary>
internal static class LinkListWriter
{
    private const int LongestNumber = 32;

    public static void Write(NetworkPart part, Stream stream, char separator, bool header)
    {
        byte[][] cells =
        [
            .. part.Network.Names.Select(name => Encoding.UTF8.GetBytes(TableWriter.Cell(name) + separator)),
        ];
        var buffer = new byte[
            (1 << 16) + (2 * cells.Select(cell => cell.Length).DefaultIfEmpty().Max()) + LongestNumber
        ];
        int used = Encoding.UTF8.GetBytes(header ? $"source{separator}target{separator}weight\n" : "", buffer);
        foreach ((int source, int target, double weight) in part.Links())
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
}
