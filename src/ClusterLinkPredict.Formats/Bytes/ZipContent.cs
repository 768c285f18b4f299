using System.IO.Compression;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>Finds the one file in a zip archive, or that the archive is an .xlsx workbook.</summary>
internal static class ZipContent
{
    /// <summary>A workbook's parts other than its sheets are held in memory whole.</summary>
    private const long MostHeldBytes = 256 << 20;

    /// <returns>Null for a workbook.</returns>
    public static (ZipArchiveEntry Entry, Stream Stream)? Open(Stream zip, Reading reading)
    {
        try
        {
            ZipArchive archive = reading.Own(new ZipArchive(zip, ZipArchiveMode.Read, leaveOpen: true));
            ZipArchiveEntry[] files = [.. archive.Entries.Where(IsFile)];
            CheckedStream.CheckSize(long.CreateSaturating(files.Sum(file => (double)(ulong)file.Length)), reading);
            if (files.Any(file => file.IsEncrypted))
            {
                throw reading.Fault("the archive has a password. Unpack it first.");
            }

            if (files.Any(file => file.FullName.StartsWith("xl/workbook.", StringComparison.OrdinalIgnoreCase)))
            {
                CheckWorkbook(files, reading);
                return null;
            }

            return files switch
            {
                [var only] => (only, reading.Own(only.Open())),
                [] => throw reading.Fault("the archive is empty."),
                _ when files.Any(file => file.FullName == "content.xml") => throw reading.Fault(
                    "this is an OpenDocument file. Save it as .xlsx or CSV."
                ),
                _ => throw reading.Fault(
                    $"the archive holds {files.Length:N0} files "
                        + $"({Reading.List([.. files.Select(file => file.FullName)])}). Unpack it, and name one."
                ),
            };
        }
        catch (Exception exception)
            when (exception is InvalidDataException or IOException or ArgumentException or NotSupportedException)
        {
            throw CheckedStream.Damaged(reading);
        }
    }

    /// <summary>Neither a folder nor what macOS hides beside a file.</summary>
    public static bool IsFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ['.', ..]) && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

    private static void CheckWorkbook(ZipArchiveEntry[] parts, Reading reading)
    {
        foreach (ZipArchiveEntry part in parts)
        {
            if (
                part.Length > MostHeldBytes
                && !part.FullName.Contains("worksheets/", StringComparison.OrdinalIgnoreCase)
            )
            {
                throw reading.Fault(
                    $"the workbook's part {Reading.Quote(part.FullName)} is past the limit of {MostHeldBytes >> 20} "
                        + $"MiB. Save the sheet as CSV."
                );
            }

            using Stream content = part.Open();
            using var whole = new CheckedStream(content, reading, part);
            whole.CopyTo(Stream.Null);
        }
    }
}
