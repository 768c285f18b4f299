using System.IO.Compression;
using System.Xml;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.Workbooks;

/// <summary>
/// The copy of an .xlsx workbook that ExcelDataReader is given. The limits hold while it is made, since the library has
/// none. Empty cells are left out, since the library makes every row as wide as the widest. An error such as #DIV/0!
/// becomes text, since the library gives it as empty, which in a matrix would mean no link.
/// </summary>
internal static class XlsxCopy
{
    private const string Remedy = "Save the sheet as CSV.";

    /// <summary>The parts other than sheets are held in memory whole.</summary>
    private const long MostHeldBytes = 256 << 20;

    /// <summary>Excel allows half as many, but writes some letters as escapes.</summary>
    private const int MostLetters = 1 << 16;

    public static Stream Of(Stream workbook, Input input)
    {
        Stream file = input.Own(new TemporaryFile(input.Context));
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        using var copy = new ZipArchive(file, ZipArchiveMode.Create, leaveOpen: true);
        foreach (ZipArchiveEntry part in zip.Entries.Where(IsNeeded))
        {
            using var content = new CheckedStream(input.Own(part.Open()), input, part);
            using var writer = XmlWriter.Create(
                copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open(),
                new() { CloseOutput = true, NewLineHandling = NewLineHandling.Entitize }
            );
            long held = part.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase) ? 0 : part.Length;
            string name = $"the workbook's part {Input.Quote(part.FullName)}";
            if (held > MostHeldBytes)
            {
                throw input.Fault(0, $"{name} is past the limit of {MostHeldBytes >> 20} MiB. {Remedy}");
            }

            input.Afford(3 * held, name, Remedy);
            Copy(new XmlWalk(content, input), writer, input);
        }

        return file;
    }

    private static bool IsNeeded(ZipArchiveEntry part) =>
        ZipContent.IsFile(part)
        && Path.GetExtension(part.Name).ToLowerInvariant() is ".xml" or ".rels"
        && part.FullName.ToLowerInvariant().Split('/', '\\') is ["xl", _] or ["xl", "_rels" or "worksheets", _];

    private static void Copy(XmlWalk walk, XmlWriter copy, Input input)
    {
        XmlReader xml = walk.Node;
        (string? leftOut, string name, long letters) = (null, "", 0);
        while (walk.Advance())
        {
            if (xml is { LocalName: "c", IsEmptyElement: true } && xml["r"] is { } place)
            {
                leftOut = place;
            }
            else if (xml.NodeType == XmlNodeType.Element)
            {
                // A cell that does not say where it stands follows the last one, which must then stay.
                if (xml.LocalName == "c" && xml["r"] is null && leftOut is not null)
                {
                    copy.WriteStartElement("c", xml.NamespaceURI);
                    copy.WriteAttributeString("r", leftOut);
                    copy.WriteEndElement();
                }

                // The text of a shared string, or of a cell, may come in several runs.
                (leftOut, letters) = (null, xml.LocalName is "si" or "c" ? 0 : letters);
                name = xml.LocalName;
                CopyTag(xml, copy);
            }
            else if (xml.NodeType == XmlNodeType.EndElement)
            {
                copy.WriteEndElement();
            }
            else if (xml.Depth > 0)
            {
                letters += name == "t" ? xml.Value.Length : 0;
                copy.WriteString(
                    letters <= MostLetters
                        ? xml.Value
                        : throw input.Fault(0, $"a cell holds more text than Excel allows. {Remedy}")
                );
            }
        }
    }

    private static void CopyTag(XmlReader xml, XmlWriter copy)
    {
        bool isEmpty = xml.IsEmptyElement;
        copy.WriteStartElement(xml.Prefix, xml.LocalName, xml.NamespaceURI);
        while (xml.MoveToNextAttribute())
        {
            string value = xml is { Name: "t", Value: "e" } ? "str" : xml.Value;
            copy.WriteAttributeString(xml.Prefix, xml.LocalName, xml.NamespaceURI, value);
        }

        if (isEmpty)
        {
            copy.WriteEndElement();
        }
    }
}
