using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// A table as an .xlsx workbook, written a row at a time. Texts are stored and formatted as text, so SEPT2 is no date,
/// 007 no number and =A1 no formula, even after their cell is edited.
/// </summary>
/// <param name="name">The first sheet's. Rows that a sheet has no room for go on in "name 2", and so on.</param>
/// <param name="sheetRows">The most that Excel reads, with the headings.</param>
internal sealed partial class WorkbookWriter(string name, string[] headings, int sheetRows = 1 << 20)
{
    private const string Schemas = "http://schemas.openxmlformats.org",
        Main = $"xmlns='{Schemas}/spreadsheetml/2006/main'",
        Relations = $"{Schemas}/officeDocument/2006/relationships",
        Types = "application/vnd.openxmlformats-";

    /// <summary>Cells of style 1 are text, and those of style 2 are bold text.</summary>
    private const string Styles = $"""
        <styleSheet {Main}>
        <fonts><font><sz val='11'/><name val='Calibri'/></font><font><b/><sz val='11'/><name val='Calibri'/></font>
        </fonts>
        <fills><fill><patternFill patternType='none'/></fill><fill><patternFill patternType='gray125'/></fill></fills>
        <borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs>
        <cellXfs><xf xfId='0'/><xf xfId='0' numFmtId='49' applyNumberFormat='1'/>
        <xf xfId='0' numFmtId='49' fontId='1' applyNumberFormat='1' applyFont='1'/></cellXfs>
        <cellStyles><cellStyle name='Normal' xfId='0' builtinId='0'/></cellStyles></styleSheet>
        """;

    private readonly OrderedDictionary<string, int> texts = [];

    /// <param name="rows">Null, and a number that is not finite, leave their cell empty.</param>
    public void Write(IEnumerable<object?[]> rows, Stream stream)
    {
        using var zip = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        using IEnumerator<object?[]> row = rows.GetEnumerator();
        bool hasRow = row.MoveNext();
        IEnumerable<string> Sheet()
        {
            yield return $"""
                <worksheet {Main}><sheetViews><sheetView workbookViewId='0'>
                <pane ySplit='1' topLeftCell='A2' activePane='bottomLeft' state='frozen'/></sheetView></sheetViews>
                <cols><col min='1' max='{headings.Length}' width='18' customWidth='1'/></cols><sheetData>
                """;
            yield return Row(1, headings, style: 2);
            for (int number = 2; hasRow && number <= sheetRows; number++, hasRow = row.MoveNext())
            {
                yield return Row(number, row.Current, style: 1);
            }

            yield return "</sheetData></worksheet>";
        }

        List<(string File, string Kind)> parts = [];
        do
        {
            parts.Add(($"worksheets/sheet{parts.Count + 1}.xml", "worksheet"));
            Add(zip, $"xl/{parts[^1].File}", Sheet());
        } while (hasRow);

        string Listed(int n) => $"<sheet name='{name}{(n > 1 ? $" {n}" : "")}' sheetId='{n}' r:id='r{n}'/>";
        string sheets = string.Concat(Enumerable.Range(1, parts.Count).Select(Listed));
        Add(zip, "xl/workbook.xml", $"<workbook {Main} xmlns:r='{Relations}'><sheets>{sheets}</sheets></workbook>");
        Add(zip, "xl/styles.xml", Styles);
        var items = texts.Keys.Select(text => $"<si><t xml:space='preserve'>{Escaped(text)}</t></si>");
        Add(zip, "xl/sharedStrings.xml", items.Prepend($"<sst {Main}>").Append("</sst>"));
        AddContents(zip, [.. parts, ("styles.xml", "styles"), ("sharedStrings.xml", "sharedStrings")]);
    }

    /// <summary>The lists by which a reader finds the parts.</summary>
    private static void AddContents(ZipArchive zip, (string File, string Kind)[] parts)
    {
        static string Related(params (string File, string Kind)[] targets) =>
            $"<Relationships xmlns='{Schemas}/package/2006/relationships'>"
            + string.Concat(targets.Select((part, n) =>
                $"<Relationship Id='r{n + 1}' Type='{Relations}/{part.Kind}' Target='{part.File}'/>"
            ))
            + "</Relationships>";
        static string Typed((string File, string Kind) part) =>
            $"<Override PartName='/xl/{part.File}' ContentType='{Types}officedocument.spreadsheetml.{part.Kind}+xml'/>";

        Add(zip, "_rels/.rels", Related(("xl/workbook.xml", "officeDocument")));
        Add(zip, "xl/_rels/workbook.xml.rels", Related(parts));
        Add(
            zip,
            "[Content_Types].xml",
            $"<Types xmlns='{Schemas}/package/2006/content-types'>",
            $"<Default Extension='rels' ContentType='{Types}package.relationships+xml'/>",
            string.Concat(parts.Append(("workbook.xml", "sheet.main")).Select(Typed)),
            "</Types>"
        );
    }

    /// <summary>Parts have a fixed time, so that the same rows give the same bytes.</summary>
    private static void Add(ZipArchive zip, string path, params IEnumerable<string> pieces)
    {
        ZipArchiveEntry part = zip.CreateEntry(path);
        part.LastWriteTime = new DateTime(2000, 1, 1);
        using Stream bytes = part.Open();
        using StreamWriter text = TableWriter.TextOn(bytes);
        text.WriteLine("""<?xml version="1.0" encoding="UTF-8" standalone="yes"?>""");
        foreach (string piece in pieces)
        {
            text.Write(piece);
        }
    }

    /// <summary>What XML cannot hold is written as _x0001_, and so is the _ of a text that looks like that.</summary>
    private static string Escaped(string text) =>
        Unfit().Replace(System.Security.SecurityElement.Escape(text), found => $"_x{(int)found.Value[0]:X4}_")
            .Replace("\r", "&#13;", StringComparison.Ordinal);

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));

    [GeneratedRegex(@"[\x00-\x08\x0B\x0C\x0E-\x1F\uFFFE\uFFFF]|_(?=x[0-9A-Fa-f]{4}_)")]
    private static partial Regex Unfit();

    private string Row(int number, IEnumerable<object?> values, int style)
    {
        string CellOf(object? value, int column)
        {
            string place = $"{Letters(column)}{number}";
            string text = Convert.ToString(value, CultureInfo.InvariantCulture) ?? "";
            return value switch
            {
                null or double.NaN or double.PositiveInfinity or double.NegativeInfinity => "",
                int or long or double => $"<c r='{place}'><v>{text}</v></c>",
                _ => $"<c r='{place}' s='{style}' t='s'><v>{NumberOf(text)}</v></c>",
            };
        }

        return $"<row r='{number}'>{string.Concat(values.Select(CellOf))}</row>";
    }

    private int NumberOf(string text) => texts.TryAdd(text, texts.Count) ? texts.Count - 1 : texts[text];
}
