using System.IO.Compression;
using System.Text;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>A file with its packing taken off. It is read once: as bytes, as a seekable stream, or as text.</summary>
internal sealed class Source
{
    public const string ExamplePrefix = "example:";

    private const int MostLayers = 4;

    private readonly Stream origin;
    private readonly byte[] signature;
    private readonly Lazy<(PeekStream Text, string Head)> decoded;

    private Source(Input input, string name, Stream origin, PeekStream bytes)
    {
        (Input, this.origin, Bytes) = (input, origin, bytes);
        Extension = Path.GetExtension(name).TrimStart('.').ToLowerInvariant();
        signature = bytes.Head[..Math.Min(bytes.Head.Length, 128)].ToArray();
        decoded = new(() =>
        {
            ForeignFiles.Refuse(bytes.Head, Extension, input);
            PeekStream text = TextDecoding.ToUtf8(bytes, input);
            string head = Encoding.UTF8.GetString(text.Head);
            return head.Count(letter => letter is < '\t' or (> '\r' and < '\x1A')) > 4 + (text.Head.Length / 32)
                ? throw input.Fault(
                    "this is not text in UTF-8, nor a workbook. If it is text, give --encoding, such as utf-16."
                )
                : (text, head);
        });
    }

    public Input Input { get; }

    /// <summary>Empty for a workbook or an archive of arrays.</summary>
    public PeekStream Bytes { get; }

    /// <summary>The first bytes, by which a binary format is known.</summary>
    public ReadOnlySpan<byte> Signature => signature;

    /// <summary>In UTF-8.</summary>
    /// <exception cref="InputException">The file is not text.</exception>
    public PeekStream Text => decoded.Value.Text;

    /// <summary>The start of the text, which may end in the middle of a line.</summary>
    public string Head => decoded.Value.Head;

    /// <summary>In lower case, without its dot or a .gz after it.</summary>
    public string Extension { get; }

    public Stream? Workbook { get; private init; }

    /// <summary>A zip that holds only NumPy's arrays.</summary>
    public ZipArchive? Arrays { get; private init; }

    public static string WithoutPacking(string name) =>
        Path.GetExtension(name).ToLowerInvariant() is var extension
        && (extension == ".zip" || Packing.All.Any(packing => packing.Extension == extension))
            ? Path.GetFileNameWithoutExtension(name)
            : name;

    public static Source Open(Input input)
    {
        (Stream stream, string name) = (OpenLocation(input), input.Location);
        Source Whole(Stream? workbook, ZipArchive? arrays) =>
            new(input, name, stream, new PeekStream(Stream.Null)) { Workbook = workbook, Arrays = arrays };
        ZipArchiveEntry? entry = null;
        for (int layer = 0; layer <= MostLayers; layer++)
        {
            var source = new Source(input, name, stream, new PeekStream(new CheckedStream(stream, input, entry)));
            if (Packing.Of(source.Bytes) is { } packing)
            {
                input.Traits.Add(packing.Name);
                (stream, name, entry) = (input.Own(packing.Open(source.Bytes, input)), WithoutPacking(name), null);
            }
            else if (source.Bytes.Head is [0xD0, 0xCF, 0x11, 0xE0, ..])
            {
                return Whole(source.Seekable(), null);
            }
            else if (source.Bytes.Head is [(byte)'P', (byte)'K', 3, 4, ..] or [(byte)'P', (byte)'K', 5, 6, ..])
            {
                Stream file = source.Seekable();
                var zip = new ZipContent(file, input);
                if (zip.IsWorkbook || zip.IsArrays)
                {
                    return Whole(zip.IsWorkbook ? file : null, zip.IsArrays ? zip.Archive : null);
                }

                entry = zip.Choose();
                (stream, name) = (ZipContent.Open(entry, input), entry.Name);
            }
            else
            {
                return source;
            }
        }

        throw input.Fault($"it is packed more than {MostLayers} times over. Unpack it first.");
    }

    /// <summary>
    /// For formats that are read from their end. What comes through a pipe or an archive goes to a temporary file.
    /// </summary>
    public Stream Seekable()
    {
        Stream file = origin;
        if (file is not FileStream { CanSeek: true })
        {
            Bytes.CopyTo(file = Input.Own(new TemporaryFile(Input.Context)));
        }

        file.Position = 0;
        return file;
    }

    private static Stream OpenLocation(Input input)
    {
        string location = input.Location;
        if (location == "-")
        {
            return input.Context.StandardInput;
        }

        if (location.StartsWith(ExamplePrefix, StringComparison.Ordinal))
        {
            return input.Own(
                typeof(Source).Assembly.GetManifestResourceStream(location)
                    ?? throw new InputException($"There is no built-in network {location}. Try {ExamplePrefix}lesmis.")
            );
        }

        try
        {
            FileStream file = input.Own(File.Open(location, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
            CheckedStream.CheckSize(file.CanSeek ? file.Length : 0, input);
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
}
