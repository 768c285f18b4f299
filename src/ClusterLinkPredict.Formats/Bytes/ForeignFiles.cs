using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Json;
using ClusterLinkPredict.Formats.ParquetFiles;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Files that turn up in a network's place. Each is refused by name, since some would pass for a link list.
/// </summary>
internal static partial class ForeignFiles
{
    public static void Refuse(ReadOnlySpan<byte> head, string extension, Reading reading)
    {
        string? archive = head switch
        {
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7-Zip",
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "RAR",
            [0x04, 0x22, 0x4D, 0x18, ..] => "LZ4",
            { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => "tar",
            _ => null,
        };
        if (archive is not null)
        {
            throw reading.Fault(
                $"this is a {archive} archive, which is not opened. Unpack it first, or pipe its content to '-'."
            );
        }

        if (head is [0x80, >= 2 and <= 5, ..] || extension is "pkl" or "pickle" or "gpickle")
        {
            throw reading.Fault("this is a Python pickle, which is never opened. Save the network as CSV or GraphML.");
        }

        string? program = head switch
        {
            [(byte)'X', (byte)'\n', 0, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] =>
                "R's own format",
            [0x89, (byte)'H', (byte)'D', (byte)'F', ..] => "HDF5",
            _ when head.StartsWith("ARROW1\0"u8) || head.StartsWith("FEA1\0"u8) => "Arrow's Feather",
            _ when head.StartsWith("SQLite format 3\0"u8) => "an SQLite database",
            _ when head.StartsWith("⛾ gt"u8) => "graph-tool's format",
            _ => null,
        };
        string? matlab =
            head.StartsWith("MATLAB 7."u8) ? "a MATLAB 7.3 file"
            : head.StartsWith("# Created by Octave"u8) ? "Octave's text format"
            : extension == "mat" && head.Length > 20 && head[..20].Count((byte)0) > 8 ? "a MATLAB 4 file"
            : null;
        if ((program ?? matlab) is { } format)
        {
            throw reading.Fault(
                $"this is {format}, which is not read. "
                    + $"{(matlab is null ? "Save the table as CSV." : "Save it with save(..., '-v7').")}"
            );
        }
    }

    /// <summary>For a file that is about to be read as a table.</summary>
    public static void Refuse(Source source)
    {
        string head = ParquetTable.Recognises(source) ? "" : source.Head;
        string? cause =
            WebPage().IsMatch(head) ? "this is a web page, not a network. Download the raw file."
            : head.StartsWith("version https://git-lfs", StringComparison.Ordinal)
                ? "this is a Git LFS pointer, not the file it stands for. Run git lfs pull."
            : Xml().IsMatch(head)
                ? "this XML is not GraphML, GEXF or XGMML. Export the network as one of those, or as CSV."
            : JsonReader.Begins(head) ? "this is JSON, and a table is needed here. Save it as CSV."
            : OtherFormat(head, source.Extension) is { } format
                ? $"this is {format}, which is not read. Export the network as CSV or GraphML."
            : Document().IsMatch(head) ? "this is a document, not a network. Save the table as CSV or plain text."
            : null;
        if (cause is not null)
        {
            throw source.Reading.Fault(cause);
        }
    }

    private static string? OtherFormat(string head, string extension) =>
        head.StartsWith("nodedef>", StringComparison.Ordinal) ? "GDF"
        : head.StartsWith("LEDA.GRAPH", StringComparison.Ordinal) ? "LEDA's format"
        : head.StartsWith(">>graph6<<", StringComparison.Ordinal)
        || head.StartsWith(">>sparse6<<", StringComparison.Ordinal)
            ? "graph6"
        : head.StartsWith("(tlp ", StringComparison.Ordinal) ? "Tulip's format"
        : head.StartsWith("@prefix ", StringComparison.Ordinal) ? "RDF"
        : extension switch
        {
            "lgl" => "LGL",
            "dgs" => "GraphStream's DGS",
            "g6" or "s6" => "graph6",
            "gmt" => "GMT, a list of gene sets",
            _ => null,
        };

    [GeneratedRegex(@"\A\s*<(!doctype html|html[\s>]|head>|table[\s>])", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();

    [GeneratedRegex(@"\A\s*<(\?xml|!|\w+ \w+(:\w+)?=)")]
    private static partial Regex Xml();

    [GeneratedRegex(@"\A(%PDF-|\{\\rtf)")]
    private static partial Regex Document();
}
