using System.IO.Compression;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// ExcelDataReader gives a cell that holds an error, such as #DIV/0!, as empty, which in a matrix would mean no link.
/// It gives a cell of an unknown type as its text, so an .xlsx workbook with errors is copied with their type changed.
/// </summary>
internal static class WorkbookErrors
{
    /// <param name="workbook">A zip whose parts have been checked.</param>
    public static Stream AsText(Stream workbook, Reading reading)
    {
        using var zip = new ZipArchive(workbook, ZipArchiveMode.Read, leaveOpen: true);
        if (zip.Entries.Any(part => IsSheet(part) && Copy(part, Stream.Null)))
        {
            workbook = Source.TemporaryFile(reading);
            using var copy = new ZipArchive(workbook, ZipArchiveMode.Create, leaveOpen: true);
            foreach (ZipArchiveEntry part in zip.Entries.Where(ZipContent.IsFile))
            {
                using Stream target = copy.CreateEntry(part.FullName, CompressionLevel.Fastest).Open();
                Copy(part, target);
            }
        }

        workbook.Position = 0;
        return workbook;
    }

    public static bool IsSheet(ZipArchiveEntry part) =>
        ZipContent.IsFile(part) && part.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase);

    /// <returns>Whether any cell had the type e.</returns>
    private static bool Copy(ZipArchiveEntry part, Stream target)
    {
        const int MarkBytes = 6;
        using Stream content = part.Open();
        var block = new byte[1 << 16];
        (bool found, int held, bool sheet) = (false, 0, IsSheet(part));
        for (int count = content.Read(block); count > 0; count = content.Read(block.AsSpan(held)))
        {
            Span<byte> text = block.AsSpan(0, held + count);
            for (Span<byte> rest = text; sheet && rest.IndexOf(" t="u8) is >= 0 and var at; rest = rest[(at + 3)..])
            {
                if (rest[(at + 3)..] is [_, (byte)'e', (byte)'"' or (byte)'\'', ..])
                {
                    (rest[at + 4], found) = ((byte)'x', true);
                }
            }

            // A mark may lie across two blocks.
            held = Math.Min(MarkBytes - 1, text.Length);
            target.Write(text[..^held]);
            text[^held..].CopyTo(block);
        }

        target.Write(block, 0, held);
        return found;
    }
}
