using System.Text;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Bytes;

/// <summary>
/// Finds a text's encoding: its byte-order mark, else --encoding, else UTF-16's zeros or an XML declaration, else
/// UTF-8.
/// </summary>
internal static partial class TextDecoding
{
    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8,
        Encoding.UTF32,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        new UTF32Encoding(true, true),
    ];

    static TextDecoding() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding Legacy => Encoding.GetEncoding(1252);

    public static Encoding? Named(string name)
    {
        name = name.Trim().ToLowerInvariant();
        try
        {
            return int.TryParse(name.StartsWith("cp", StringComparison.Ordinal) ? name[2..] : name, out int page)
                ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(
                    name switch
                    {
                        "utf8" or "utf-8-sig" => "utf-8",
                        "utf16" => "utf-16",
                        "latin-1" => "latin1",
                        _ => name,
                    }
                );
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    public static PeekStream ToUtf8(PeekStream bytes, Reading reading)
    {
        Encoding? marked = Array.Find(Marked, encoding => bytes.Head.StartsWith(encoding.Preamble));
        bytes.Skip(marked?.Preamble.Length ?? 0);
        Encoding found = marked ?? reading.Options.Encoding ?? Unmarked(bytes.Head) ?? Encoding.UTF8;
        Stream utf8 = bytes;
        if (found.CodePage != Encoding.UTF8.CodePage)
        {
            reading.Layout.Add(found.WebName);
            var strict = Encoding.GetEncoding(
                found.CodePage,
                EncoderFallback.ExceptionFallback,
                DecoderFallback.ExceptionFallback
            );
            utf8 = reading.Own(Encoding.CreateTranscodingStream(bytes, strict, Encoding.UTF8));
        }

        var text = new PeekStream(new Utf8Stream(utf8, found.WebName, reading));
        int controls = 0;
        foreach (byte b in text.Head)
        {
            controls += b is < 9 or (> 13 and < 26) ? 1 : 0;
        }

        return controls > 4 + (text.Head.Length / 32)
            ? throw reading.Fault(
                "this is not text in a known encoding, nor a workbook. If it is text, give --encoding."
            )
            : text;
    }

    private static Encoding? Unmarked(ReadOnlySpan<byte> head)
    {
        int even = 0,
            odd = 0;
        for (int i = 0; i + 1 < head.Length; i += 2)
        {
            (even, odd) = (even + (head[i] == 0 ? 1 : 0), odd + (head[i + 1] == 0 ? 1 : 0));
        }

        if (Math.Max(even, odd) > Math.Max(1, head.Length / 16) && Math.Max(even, odd) > 4 * Math.Min(even, odd))
        {
            return odd > even ? Encoding.Unicode : Encoding.BigEndianUnicode;
        }

        // A declaration that can be read a byte a letter is not in UTF-16, whatever it says.
        Match declared = XmlDeclaration().Match(Encoding.Latin1.GetString(head[..Math.Min(head.Length, 200)]));
        return
            declared.Success
            && Named(declared.Groups[1].Value) is { } named and not (UnicodeEncoding or UTF32Encoding or ASCIIEncoding)
            ? named
            : null;
    }

    [GeneratedRegex("""\A\s*<\?xml[^>]*encoding\s*=\s*["']([\w-]+)""")]
    private static partial Regex XmlDeclaration();
}
