using System.Text;

namespace ClusterLinkPredict.Formats.Readers;

/// <summary>The words and marks of Graphviz's DOT language, without its comments.</summary>
internal sealed class DotTokens(TextReader text, Reading reading)
{
    private const int End = -1;

    private readonly StringBuilder word = new();
    private int ahead = text.Read();
    private long line = 1;

    /// <summary>An id without its quotes, or a mark; empty at the end of the file.</summary>
    public string Text { get; private set; } = "";

    public bool IsId { get; private set; }

    public bool IsQuoted { get; private set; }

    /// <summary>Whether the token is this mark, or this keyword in any case.</summary>
    public bool Is(string token) => !IsQuoted && Text.Equals(token, StringComparison.OrdinalIgnoreCase);

    /// <summary>Moves on if the token is this one.</summary>
    public bool Takes(string token)
    {
        bool taken = Is(token);
        if (taken)
        {
            Next();
        }

        return taken;
    }

    public string TakeId()
    {
        string id = IsId ? Text : throw Unexpected("a name");
        Next();
        return id;
    }

    public InputException Unexpected(string wanted) =>
        reading.Fault(
            Is("")
                ? "the file ends before its graph does. Check that it is not cut off."
                : $"DOT has {wanted} here, not {Reading.Quote(Text)}. Put a name with marks in double quotes."
        );

    public void Next()
    {
        SkipSpace();
        word.Clear();
        (reading.Line, IsQuoted, IsId) = (line, ahead is '"' or '<', ahead is '"' or '<' || IsLetter(ahead));
        if (ahead == '"')
        {
            ReadQuoted();
        }
        else if (ahead == '<')
        {
            ReadHtml();
        }
        else if (ahead != End)
        {
            // A minus begins a link's mark or a number.
            bool minus = Keep(Take()) == '-';
            IsId |= minus && IsLetter(ahead);
            if (minus && ahead is '-' or '>')
            {
                Keep(Take());
            }

            while (
                IsId
                && (
                    IsLetter(ahead)
                    || (ahead is '-' or '+' && IsBeforeExponent() && char.IsAsciiDigit((char)text.Peek()))
                )
            )
            {
                Keep(Take());
            }
        }

        Text = word.ToString();
    }

    private static bool IsLetter(int letter) =>
        letter is '_' or '.' or > 127 || (letter > 0 && char.IsAsciiLetterOrDigit((char)letter));

    private bool IsBeforeExponent() => word[^1] is 'e' or 'E' && word[0] is (>= '0' and <= '9') or '.' or '-';

    /// <summary>The only escapes are of a quote and of a line's end. A plus joins two strings.</summary>
    private void ReadQuoted()
    {
        do
        {
            Take();
            for (char next = Take(); next != '"'; next = Take())
            {
                if (next != '\\' || ahead is not ('"' or '\\' or '\n' or '\r'))
                {
                    Keep(next);
                }
                else if (Take() is var escaped and ('"' or '\\'))
                {
                    word.Append(escaped == '"' ? "" : "\\");
                    Keep(escaped);
                }
                else if (ahead == '\n')
                {
                    Take();
                }
            }

            SkipSpace();
        } while (JoinsAnother());
    }

    private bool JoinsAnother()
    {
        if (ahead != '+')
        {
            return false;
        }

        Take();
        SkipSpace();
        return ahead == '"';
    }

    private void ReadHtml()
    {
        Take();
        for (int open = 1; open > 0;)
        {
            char next = Take();
            open +=
                next == '<' ? 1
                : next == '>' ? -1
                : 0;
            if (open > 0)
            {
                Keep(next);
            }
        }
    }

    private void SkipSpace()
    {
        while (ahead is '#' or (>= 0 and <= ' ') || (ahead == '/' && text.Peek() is '/' or '*'))
        {
            char first = Take();
            if (first == '/' && Take() == '*')
            {
                while (Take() != '*' || ahead != '/') { }

                Take();
            }
            else
            {
                while (first > ' ' && ahead is not ('\n' or '\r' or End))
                {
                    Take();
                }
            }
        }
    }

    private char Keep(char letter)
    {
        word.Append(
            word.Length < reading.Limits.LineBytes
                ? letter
                : throw reading.PastLimit("a text runs past", reading.Limits.LineBytes, "bytes a line", "line-size")
        );
        return letter;
    }

    private char Take()
    {
        char taken =
            ahead != End
                ? (char)ahead
                : throw reading.Fault("a quote or comment is not closed. Check that the file is not cut off.");
        ahead = text.Read();
        line += taken == '\n' || (taken == '\r' && ahead != '\n') ? 1 : 0;
        return taken;
    }
}
