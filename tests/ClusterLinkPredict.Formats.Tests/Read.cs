using System.IO.Compression;
using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>
/// Reads as the command does. In a text, " / " is a line break; flags are written "duplicates=sum ignore-case".
/// </summary>
internal static class Read
{
    public static byte[] Utf8(string text) =>
        Encoding.UTF8.GetBytes(text.Replace(" / ", "\n", StringComparison.Ordinal));

    public static ReadOptions Flags(string flags) =>
        ReadOptions.Parse(
            flags
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(flag => flag.Split('='))
                .ToDictionary(flag => flag[0], flag => flag.Length > 1 ? flag[1] : "true")
                .GetValueOrDefault
        );

    public static LoadedNetwork Text(string text, string flags = "") => Bytes(Utf8(text), flags);

    public static LoadedNetwork Bytes(byte[] bytes, string flags = "", ReadLimits limits = null) =>
        Stream(new MemoryStream(bytes), flags, limits);

    public static LoadedNetwork Stream(Stream input, string flags = "", ReadLimits limits = null) =>
        NetworkFile.Read("-", Flags(flags), new ReadContext { StandardInput = input, Limits = limits ?? new() });

    public static LoadedNetwork File(string path, string flags = "") =>
        NetworkFile.Read(path, Flags(flags), new ReadContext());

    /// <summary>The message that the text is refused with.</summary>
    public static string Fault(string text, string flags = "") =>
        Assert.Throws<InputException>(() => Text(text, flags)).Message;

    /// <summary>
    /// "a-b 0.5, b-c 1, d": the links in order of their names, with the file's weights, and then the isolated nodes.
    /// </summary>
    public static string Links(this LoadedNetwork loaded) => Links(loaded.Network);

    public static string Links(Network network) =>
        string.Join(
            ", ",
            network
                .Links()
                .Select(link => $"{Ends(network, link)} {network.FileWeights[link.Number]}")
                .Order(StringComparer.Ordinal)
                .Concat(
                    network.Degrees().Index().Where(node => node.Item == 0).Select(node => network.Names[node.Index])
                )
        );

    private static string Ends(Network network, Link link) =>
        string.Join(
            '-',
            new[] { network.Names[link.Source], network.Names[link.Target] }.Order(StringComparer.Ordinal)
        );

    public static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in files)
            {
                ZipArchiveEntry entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using Stream content = entry.Open();
                content.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>An .xlsx workbook. Commas part the cells, and a digit begins a number, and # an error.</summary>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        static string Cell(string text) =>
            text is [>= '0' and <= '9', ..] ? $"<c><v>{text}</v></c>"
            : text is ['#', ..] ? $"<c t='e'><v>{text}</v></c>"
            : $"<c t='inlineStr'><is><t>{text}</t></is></c>";
        static string Rows(string rows) =>
            string.Concat(rows.Split(" / ").Select(row => $"<row>{string.Concat(row.Split(',').Select(Cell))}</row>"));
        string names = string.Concat(
            sheets.Select((sheet, i) => $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'/>")
        );
        string places = string.Concat(
            sheets.Select(
                (_, i) => $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"
            )
        );
        return Zip([
            (
                "xl/workbook.xml",
                Utf8($"<workbook xmlns='{Main}' xmlns:r='{Relations}'><sheets>{names}</sheets></workbook>")
            ),
            (
                "xl/_rels/workbook.xml.rels",
                Utf8(
                    "<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>"
                        + $"{places}</Relationships>"
                )
            ),
            .. sheets.Select(
                (sheet, i) =>
                    (
                        $"xl/worksheets/sheet{i}.xml",
                        Utf8($"<worksheet xmlns='{Main}'><sheetData>{Rows(sheet.Rows)}</sheetData></worksheet>")
                    )
            ),
        ]);
    }
}
