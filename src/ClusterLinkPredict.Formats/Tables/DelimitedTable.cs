using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using ClusterLinkPredict.Formats.Bytes;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Formats.Tables;

/// <summary>
/// Splits lines into cells where they lie in the buffer. Unquoted cells are trimmed; quoted ones may hold anything.
/// </summary>
/// <param name="delimiter">
/// One character, or <see cref="Delimiters.Spaces"/> or <see cref="Delimiters.Words"/>, of which a run counts once.
/// </param>
internal sealed class DelimitedTable(Source source, char delimiter) : Table(source.Input)
{
    private const byte Quote = (byte)'"';

    private readonly LineReader lines = new(source.Text, source.Input);
    private readonly bool runs = delimiter is Delimiters.Spaces or Delimiters.Words;
    private readonly SearchValues<byte> separators = SearchValues.Create(
        delimiter switch
        {
            Delimiters.Spaces => " \t"u8,
            Delimiters.Words => " \t,="u8,
            _ => [(byte)delimiter],
        }
    );

    private bool begun;

    public char Delimiter => delimiter;

    /// <summary>Whether the end of a line also ends a quote, as in formats that know no escapes.</summary>
    public bool QuotesEndWithLine { get; init; }

    /// <summary>Whether a quote is a character like any other, as in formats with free text and no escapes.</summary>
    public bool QuotesAreText { get; set; }

    public override string[]? CommentedHeader(SampleRow below)
    {
        string text = Comments.LastOrDefault()?.TrimStart('#', '%', ' ') ?? "";
        string[] names = runs
            ? text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries)
            : text.TrimEnd(delimiter).Split(delimiter, StringSplitOptions.TrimEntries);
        return names.Length >= below.Cells.Length && names.Length <= below.Width ? names : null;
    }

    // What runs for each row is optimised at once, since a file is half read before the runtime would do so.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override bool Read()
    {
        if (!lines.Next())
        {
            return false;
        }

        // Files joined by cat keep their byte-order marks.
        Span<byte> line = lines.Line;
        int at = line is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        if (IsComment(line[SkipPadding(line, at)..]))
        {
            return true;
        }

        while (at <= line.Length)
        {
            // Most cells begin with a letter or a digit and have no padding, and so need no closer look.
            int length = line[at..].IndexOfAny(separators) is >= 0 and var found ? found : line.Length - at;
            if (length > 0 && char.IsAsciiLetterOrDigit((char)line[at]) && line[at + length - 1] is > 0x20 and < 0x80)
            {
                Add(at, length);
                at += length + 1;
                continue;
            }

            at = SkipPadding(line, at);
            if (at == line.Length && runs)
            {
                break;
            }

            int end = at < line.Length && line[at] == Quote && !QuotesAreText ? AddQuoted(at) : -1;
            line = lines.Line;
            at = 1 + (end >= 0 ? end : AddPlain(line, at));
        }

        Place(lines.Buffer, lines.Start);
        begun |= Count > 0 && !IsTagged;
        return true;
    }

    private bool IsComment(ReadOnlySpan<byte> line)
    {
        IsTagged = false;
        if (line is not ([(byte)'#' or (byte)'%', ..] or [(byte)'`', (byte)'`', (byte)'`', ..]))
        {
            return false;
        }

        IsTagged =
            KeepsTags
            && line is [not (byte)'`', > (byte)' ' and not ((byte)'#' or (byte)'%'), ..]
            && line.Count(Quote) % 2 == 0;
        LaterComments += begun && !IsTagged ? 1 : 0;
        if (!begun)
        {
            // The first comments may declare the format, and the last may name the columns.
            Comments.RemoveRange(Math.Min(Comments.Count, 30), Comments.Count > 30 ? 1 : 0);
            Comments.Add(Encoding.UTF8.GetString(line[..Math.Min(line.Length, 1 << 14)]));
        }

        return !IsTagged;
    }

    /// <summary>Spaces, NULs that pad a fixed width, and the Ctrl-Z that ends a DOS file.</summary>
    private bool IsPadding(byte b) => b is (byte)' ' or 0 or 0x1A or 0x0C || (b == '\t' && delimiter != '\t');

    /// <summary>Whether the text after a quote goes on with the same cell.</summary>
    private bool GoesOn(ReadOnlySpan<byte> rest) =>
        rest is [not Quote and var next, ..] && !separators.Contains(next) && !IsPadding(next);

    private int SkipPadding(ReadOnlySpan<byte> line, int at)
    {
        while (
            at < line.Length
            && (IsPadding(line[at]) || (delimiter == Delimiters.Words && separators.Contains(line[at])))
        )
        {
            at++;
        }

        return at;
    }

    /// <returns>Where the cell's separator stands, or the line's length.</returns>
    private int AddPlain(ReadOnlySpan<byte> line, int start)
    {
        // NetworkX ends a line with a Python dictionary, which holds spaces and commas.
        bool dictionary = Width == 2 && line[start..] is [(byte)'{', ..] && line.TrimEnd((byte)' ')[^1] == '}';
        bool isTuple = delimiter == Delimiters.Spaces && line[start..] is [(byte)'(', ..];
        int from = start + (isTuple ? Delimiters.TupleLength(line[start..]) : 0),
            found = dictionary ? -1 : line[from..].IndexOfAny(separators),
            end = found < 0 ? line.Length : from + found,
            last = end;
        while (last > start && (IsPadding(line[last - 1]) || line[start..last] is [.., 0xC2, 0xA0]))
        {
            last -= line[last - 1] == 0xA0 ? 2 : 1;
        }

        while (line[start..last] is [0xC2, 0xA0, ..])
        {
            start += 2;
        }

        Add(start, last - start);
        return end;
    }

    /// <returns>
    /// Where the cell's separator stands, or −1 where the quote turns out to be part of an unquoted cell.
    /// </returns>
    private int AddQuoted(int open)
    {
        long first = lines.Number;
        bool backslashes = false;
        for (int at = open + 1; ;)
        {
            Span<byte> line = lines.Line;
            int found = line[at..].IndexOf(Quote),
                close = at + found;
            if (found < 0)
            {
                at = !QuotesEndWithLine && lines.Extend() ? line.Length : throw Unclosed();
            }
            else if (line[close - 1] == '\\' && (backslashes || GoesOn(line[(close + 1)..])))
            {
                // R's write.table escapes a quote as \". Until a cell shows that it does, a backslash before its end is
                // only text.
                (at, backslashes) = (close + 1, true);
            }
            else if (line[close..] is [_, Quote, ..])
            {
                at = close + 2;
            }
            else if (
                (runs ? close + 1 : SkipPadding(line, close + 1)) is var end
                && (end == line.Length || separators.Contains(line[end]))
            )
            {
                if (lines.Number > first)
                {
                    Input.Note("some quoted cells run over several lines");
                }

                int length = Unescape(line[(open + 1)..close], backslashes ? (byte)'\\' : Quote),
                    guard = FormulaGuard.IsGuarded(line.Slice(open + 1, length)) ? 1 : 0;
                MarkQuoted();
                Add(open + 1 + guard, length - guard);
                return end;
            }
            else if (runs && line[(close + 1)..].Contains(Quote))
            {
                at = close + 1;
            }
            else
            {
                return lines.Number == first ? -1 : throw Unclosed();
            }
        }
    }

    private static int Unescape(Span<byte> cell, byte escape)
    {
        int length = 0;
        for (int at = 0; at < cell.Length; at++)
        {
            at += cell[at..] is [var mark, Quote, ..] && mark == escape ? 1 : 0;
            cell[length++] = cell[at];
        }

        return length;
    }

    private InputException Unclosed() =>
        Input.Fault("a quote opens here and is not closed. Close it, or check that the file is not cut off.");
}
