using System.IO.Compression;
using System.Text;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>A file with its packing taken off: either a workbook, or text as UTF-8.</summary>
internal sealed class Source
{
    public const string ExamplePrefix = "example:";

    private const int MostLayers = 4;

    private Source(Reading reading, string name, PeekStream text, Stream? workbook)
    {
        (Reading, Text, Workbook) = (reading, text, workbook);
        (Head, Extension) = (
            Encoding.UTF8.GetString(text.Head),
            Path.GetExtension(name).TrimStart('.').ToLowerInvariant()
        );
    }

    public Reading Reading { get; }

    public PeekStream Text { get; }

    /// <summary>The start of the text, which may end in the middle of a line.</summary>
    public string Head { get; }

    /// <summary>In lower case, without its dot or a .gz after it.</summary>
    public string Extension { get; }

    public Stream? Workbook { get; }

    public static string WithoutPacking(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is ".gz" or ".zip" ? Path.GetFileNameWithoutExtension(name) : name;

    public static Source Open(Reading reading)
    {
        (Stream stream, string name) = (OpenLocation(reading), reading.Location);
        ZipArchiveEntry? entry = null;
        for (int layer = 0; layer <= MostLayers; layer++)
        {
            var bytes = new PeekStream(new CheckedStream(stream, reading, entry));
            if (bytes.Head is [0x1F, 0x8B, ..])
            {
                reading.Layout.Add("gzip");
                (stream, name, entry) = (reading.Own(new GzipReader(bytes)), WithoutPacking(name), null);
            }
            else if (bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..])
            {
                return new Source(reading, name, new PeekStream(Stream.Null), Seekable(stream, bytes, reading));
            }
            else if (bytes.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
            {
                Stream zip = Seekable(stream, bytes, reading);
                if (ZipContent.Open(zip, reading) is not { } file)
                {
                    return new Source(reading, name, new PeekStream(Stream.Null), WorkbookErrors.AsText(zip, reading));
                }

                reading.Layout.Add("zip");
                (stream, name, entry) = (file.Stream, file.Entry.Name, file.Entry);
            }
            else
            {
                ForeignFiles.Refuse(bytes.Head, reading);
                return new Source(reading, name, TextDecoding.ToUtf8(bytes, reading), null);
            }
        }

        throw reading.Fault($"it is packed more than {MostLayers} times over. Unpack it first.");
    }

    public static FileStream TemporaryFile(Reading reading) =>
        reading.Own(
            new FileStream(
                Path.GetTempFileName(),
                FileMode.Open,
                FileAccess.ReadWrite,
                FileShare.None,
                1 << 16,
                FileOptions.DeleteOnClose
            )
        );

    private static Stream OpenLocation(Reading reading)
    {
        string location = reading.Location;
        if (location == "-")
        {
            return reading.Context.StandardInput;
        }

        if (location.StartsWith(ExamplePrefix, StringComparison.Ordinal))
        {
            return reading.Own(
                typeof(Source).Assembly.GetManifestResourceStream(location)
                    ?? throw new InputException($"There is no built-in network {location}. Try {ExamplePrefix}lesmis.")
            );
        }

        try
        {
            FileStream file = reading.Own(
                new FileStream(
                    location,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite,
                    0,
                    FileOptions.SequentialScan
                )
            );
            CheckedStream.CheckSize(file.CanSeek ? file.Length : 0, reading);
            return file;
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException(
                Directory.Exists(location) ? $"{location} is a folder. Name a file in it."
                    : File.Exists(location)
                        ? $"{location} cannot be opened. Check its permissions, and close any program that holds it."
                    : location.Contains("://", StringComparison.Ordinal)
                        ? $"{location} is an address, not a file. Download it first."
                    : $"There is no file {location}. Check the path.",
                exception
            );
        }
    }

    /// <summary>
    /// Zip files and workbooks are read from their end, so one that comes through a pipe goes to a temporary file.
    /// </summary>
    private static Stream Seekable(Stream stream, PeekStream bytes, Reading reading)
    {
        if (stream is not FileStream { CanSeek: true })
        {
            stream = TemporaryFile(reading);
            bytes.CopyTo(stream);
        }

        stream.Position = 0;
        return stream;
    }
}
