using System.Text;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// A file's text, as one <see cref="StreamReader"/> decodes it, and in UTF-8, which the readers split. Bytes that do
/// not decode become <see cref="Input.Undecoded"/>, so a comment may hold any, and a name that does is refused.
/// </summary>
internal sealed partial class TextDecoding(StreamReader text) : ForwardStream
{
    private const int BlockChars = 1 << 14;

    private readonly Encoding asked = text.CurrentEncoding;
    private readonly Encoder encoder = Encoding.UTF8.GetEncoder();
    private readonly char[] letters = new char[BlockChars];
    private readonly byte[] block = new byte[Encoding.UTF8.GetMaxByteCount(BlockChars)];
    private ReadOnlyMemory<byte> pending;

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <summary>Takes .NET's names for an encoding, a code page's number, and the names that Python uses.</summary>
    public static Encoding? Named(string name)
    {
        name = name.Trim().ToLowerInvariant() switch
        {
            "utf8" or "utf-8-sig" => "utf-8",
            "utf16" => "utf-16",
            "latin-1" => "latin1",
            var other => other,
        };
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name);
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>The encoding is a byte-order mark's, else --encoding, else XML's declared one, else UTF-8.</summary>
    public static PeekStream ToUtf8(PeekStream bytes, Input input)
    {
        var encoding = (Encoding)(input.Options.Encoding ?? Declared(bytes.Head) ?? Encoding.UTF8).Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback($"{Input.Undecoded}");
        StreamReader reader = input.Own(new StreamReader(bytes, encoding, bufferSize: BlockChars));
        var text = new PeekStream(new TextDecoding(reader));
        input.Traits.AddRange(reader.CurrentEncoding is UTF8Encoding ? [] : [reader.CurrentEncoding.WebName]);
        return text;
    }

    public override int Read(Span<byte> buffer)
    {
        while (pending.IsEmpty && text.Read(letters) is > 0 and var count)
        {
            // The encoding that a byte-order mark chooses has the framework's own mark for what did not decode.
            if (!ReferenceEquals(text.CurrentEncoding, asked))
            {
                letters.AsSpan(0, count).Replace('\uFFFD', Input.Undecoded);
            }

            pending = block.AsMemory(0, encoder.GetBytes(letters.AsSpan(0, count), block, flush: false));
        }

        return Drain(ref pending, buffer);
    }

    /// <summary>A declaration that can be read a byte a letter is not in UTF-16, whatever it says.</summary>
    private static Encoding? Declared(ReadOnlySpan<byte> head) =>
        XmlDeclaration().Match(Encoding.Latin1.GetString(head[..Math.Min(head.Length, 200)])) is { Success: true } found
        && Named(found.Groups[1].Value) is { } named and not (UnicodeEncoding or UTF32Encoding or ASCIIEncoding)
            ? named
            : null;

    [GeneratedRegex("""\A\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
