using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Files that turn up in a network's place. Each is refused by name, since some would pass for a link list.
/// </summary>
internal static partial class ForeignFiles
{
    public static void Refuse(ReadOnlySpan<byte> head, Reading reading)
    {
        string? archive = head switch
        {
            [(byte)'B', (byte)'Z', (byte)'h', _, 0x31, 0x41, 0x59, ..] => "bzip2",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', (byte)'Z', ..] => "xz",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "Zstandard",
            [(byte)'7', (byte)'z', 0xBC, 0xAF, ..] => "7-Zip",
            [(byte)'R', (byte)'a', (byte)'r', (byte)'!', 0x1A, ..] => "RAR",
            { Length: > 262 } when head[257..].StartsWith("ustar"u8) && head[..257].Contains((byte)0) => "tar",
            _ => null,
        };
        if (archive is not null)
        {
            throw reading.Fault(
                $"this is a {archive} archive, and only gzip and zip are opened. "
                    + $"Unpack it first, or pipe its content to '-'."
            );
        }

        string? program = head switch
        {
            [(byte)'X', (byte)'\n', 0, 0, 0, ..] or [(byte)'R', (byte)'D', (byte)'X', _, (byte)'\n', ..] =>
                "R's own format",
            [(byte)'P', (byte)'A', (byte)'R', (byte)'1', 0x15, ..] => "Parquet",
            [0x80, >= 2 and <= 5, ..] => "a Python pickle",
            _ => null,
        };
        if (program is not null)
        {
            throw reading.Fault($"this is {program}, which is not read. Save the table as CSV.");
        }
    }

    public static void Refuse(Source source)
    {
        string head = source.Head;
        string? cause =
            WebPage().IsMatch(head) ? "this is a web page, not a network. Download the raw file."
            : head.StartsWith("version https://git-lfs", StringComparison.Ordinal)
                ? "this is a Git LFS pointer, not the file it stands for. Run git lfs pull."
            : Xml().IsMatch(head)
                ? "this XML is neither GraphML nor GEXF. Export the network as one of those, or as CSV."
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
        Json().IsMatch(head) ? "JSON"
        : Dot().IsMatch(head) ? "Graphviz DOT"
        : head.StartsWith("nodedef>", StringComparison.Ordinal) ? "GDF"
        : head.StartsWith("LEDA.GRAPH", StringComparison.Ordinal) ? "LEDA's format"
        : extension switch
        {
            "lgl" => "LGL",
            "adjlist" => "an adjacency list",
            _ => null,
        };

    [GeneratedRegex(@"\A\s*<(!doctype html|html[\s>]|head>|table[\s>])", RegexOptions.IgnoreCase)]
    private static partial Regex WebPage();

    [GeneratedRegex(@"\A\s*<(\?xml|!|\w+ \w+(:\w+)?=)")]
    private static partial Regex Xml();

    [GeneratedRegex("""\A\s*(\{\s*"[^"\n]*"\s*:|\[\s*[\[{])""")]
    private static partial Regex Json();

    [GeneratedRegex(@"\A(?>\s+|/\*[^*]*\*/|//[^\n]*)*(strict +)?(di)?graph\b[^\n{]*\n?\{(?!'|\})")]
    private static partial Regex Dot();

    [GeneratedRegex(@"\A(%PDF-|\{\\rtf)")]
    private static partial Regex Document();
}
