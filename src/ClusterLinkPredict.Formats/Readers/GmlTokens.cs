using System.Buffers;
using System.Net;
using System.Text;
using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.Readers;

/// <summary>GML as nested lists of keys and values. It goes by bytes, since a whole file may be one line.</summary>
internal sealed class GmlTokens(Source source)
{
    private readonly Reading reading = source.Reading;
    private readonly byte[] buffer = new byte[1 << 16];
    private readonly ArrayBufferWriter<byte> token = new();
    private int at,
        end,
        depth,
        previous;
    private long line = 1;

    /// <summary>
    /// The next entry of the current list, or null at its end. A null value opens a list, which must be read or skipped
    /// next.
    /// </summary>
    public (string Key, string? Value)? Next()
    {
        (int kind, string key) = Token();
        if (kind == -1 ? depth == 0 : kind == ']' && depth > 0)
        {
            depth--;
            return null;
        }

        (int valueKind, string value) = kind == 'w' ? Token() : (kind, key);
        if (kind != 'w' || valueKind is -1 or ']')
        {
            throw reading.Fault(
                valueKind == -1 ? "the file ends inside a list. Check that it is not cut off."
                : kind == 'w' ? $"the key {Reading.Quote(key)} has no value."
                : "a key should stand here. Check the brackets and quotes before it."
            );
        }

        if (valueKind == '[' && ++depth > reading.Limits.Nesting)
        {
            throw reading.PastLimit("lists are nested past", reading.Limits.Nesting, "levels of nesting", "nesting");
        }

        return (key, valueKind == '[' ? null : value);
    }

    public void SkipList()
    {
        for (int outer = depth - 1; depth > outer;)
        {
            Next();
        }
    }

    /// <returns>The kind is a bracket, a quote for a string, w for a word, or −1 at the end.</returns>
    private (int Kind, string Text) Token()
    {
        for (bool comment = false; Peek() is >= 0 and var next && (next <= ' ' || next == '#' || comment); Take())
        {
            comment = next == '#' || (comment && next is not ('\n' or '\r'));
        }

        int first = Peek();
        reading.Line = first < 0 ? reading.Line : line;
        if (first is -1 or '[' or ']')
        {
            return (Take(), "");
        }

        token.ResetWrittenCount();
        bool quoted = first == '"' && Take() == '"';
        while (Peek() is >= 0 and var next && (quoted ? next != '"' : next is > ' ' and not ('[' or ']' or '"')))
        {
            token.GetSpan(1)[0] =
                token.WrittenCount < reading.Limits.LineBytes
                    ? (byte)Take()
                    : throw reading.PastLimit(
                        "a value runs past",
                        reading.Limits.LineBytes,
                        "bytes a line",
                        "line-size"
                    );
            token.Advance(1);
        }

        string text = Encoding.UTF8.GetString(token.WrittenSpan);
        return !quoted ? ('w', text)
            : Take() == '"' ? ('"', WebUtility.HtmlDecode(text))
            : throw reading.Fault("a quote opens here and is not closed.");
    }

    private int Peek()
    {
        if (at == end)
        {
            (at, end) = (0, source.Text.Read(buffer));
        }

        return at < end ? buffer[at] : -1;
    }

    private int Take()
    {
        int taken = Peek();
        line += taken == '\r' || (taken == '\n' && previous != '\r') ? 1 : 0;
        at += taken < 0 ? 0 : 1;
        return previous = taken;
    }
}
