using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Json;
using ClusterLinkPredict.Formats.ParquetFiles;
using ClusterLinkPredict.Formats.Tables;
using ClusterLinkPredict.Formats.Workbooks;

namespace ClusterLinkPredict.Formats;

/// <summary>The way in for every table, whether it lists links, scores, names or groups.</summary>
internal static partial class TableFile
{
    /// <summary>A workbook's sheet, Parquet's columns, or text split at its delimiter.</summary>
    public static Table Open(Source source) =>
        source.Workbook is { } workbook ? SheetTable.Open(workbook, source.Input)
        : ParquetTable.Recognises(source) ? ParquetTable.Open(source)
        : Delimiters.Split(source);

    /// <summary>Refuses by name a text of another kind, since some would pass for a link list.</summary>
    public static void RefuseOthers(Source source)
    {
        string head = ParquetTable.Recognises(source) ? "" : source.Head;
        string? cause =
            WebPage().IsMatch(head) ? "this is a web page, not a network. Download the raw file."
            : head.StartsWith("version https://git-lfs", StringComparison.Ordinal)
                ? "this is a Git LFS pointer, not the file it stands for. Run git lfs pull."
            : Xml().IsMatch(head)
                ? "this XML is not GraphML, GEXF or XGMML. Export the network as one of those, or as CSV."
            : JsonReader.Start().IsMatch(head) ? "this is JSON, and a table is needed here. Save it as CSV."
            : OtherFormat(head, source.Extension) is { } format
                ? $"this is {format}, which is not read. Export the network as CSV or GraphML."
            : Document().IsMatch(head) ? "this is a document, not a network. Save the table as CSV or plain text."
            : null;
        if (cause is not null)
        {
            throw source.Input.Fault(cause);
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
