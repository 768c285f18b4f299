using ClusterLinkPredict.Formats.Bytes;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>The words and marks of Graphviz's DOT language, without its comments.</summary>
internal sealed class DotTokens(Source source)
    : Letters(source.Input.Own(new StreamReader(source.Text)), source.Input)
{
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
        Input.Fault(
            Is("")
                ? "the file ends before its graph does. Check that it is not cut off."
                : $"DOT has {wanted} here, not {Input.Quote(Text)}. Put a name with marks in double quotes."
        );

    public void Next()
    {
        SkipSpace();
        Word.Clear();
        (Input.Line, IsQuoted, IsId) = (Line, Ahead is '"' or '<', Ahead is '"' or '<' || IsLetter(Ahead));
        if (Ahead == '"')
        {
            ReadQuoted();
        }
        else if (Ahead == '<')
        {
            ReadHtml();
        }
        else if (Ahead != End)
        {
            // A minus begins a link's mark or a number.
            bool minus = Keep(Take()) == '-';
            IsId |= minus && IsLetter(Ahead);
            if (minus && Ahead is '-' or '>')
            {
                Keep(Take());
            }

            while (IsId && (IsLetter(Ahead) || IsAtExponentSign()))
            {
                Keep(Take());
            }
        }

        Text = Word.ToString();
    }

    private static bool IsLetter(int letter) =>
        letter is '_' or '.' or > 127 || (letter > 0 && char.IsAsciiLetterOrDigit((char)letter));

    private bool IsAtExponentSign() =>
        (Word[0], Word[^1], Ahead, AfterAhead)
            is ((>= '0' and <= '9') or '.' or '-', 'e' or 'E', '-' or '+', >= '0' and <= '9');

    /// <summary>The only escapes are of a quote and of a line's end. A plus joins two strings.</summary>
    private void ReadQuoted()
    {
        do
        {
            Take();
            for (char next = Take(); next != '"'; next = Take())
            {
                if (next != '\\' || Ahead is not ('"' or '\\' or '\n' or '\r'))
                {
                    Keep(next);
                }
                else if (Take() is var escaped and ('"' or '\\'))
                {
                    Word.Append(escaped == '"' ? "" : "\\");
                    Keep(escaped);
                }
                else if (Ahead == '\n')
                {
                    Take();
                }
            }

            SkipSpace();
        } while (Passes('+') && Ahead == '"');
    }

    private void ReadHtml()
    {
        Take();
        for (int open = 1; (open += (Ahead == '<' ? 1 : 0) - (Ahead == '>' ? 1 : 0)) > 0;)
        {
            Keep(Take());
        }

        Take();
    }

    /// <summary>Passes over this mark and the space after it, if it stands ahead.</summary>
    private bool Passes(char mark)
    {
        bool stands = Ahead == mark && Take() == mark;
        SkipSpace();
        return stands;
    }

    private void SkipSpace()
    {
        while (Ahead is '#' or (>= 0 and <= ' ') || (Ahead == '/' && AfterAhead is '/' or '*'))
        {
            char first = Take();
            if (first == '/' && Take() == '*')
            {
                while (Take() != '*' || Ahead != '/') { }

                Take();
            }
            else if (first > ' ')
            {
                SkipLine();
            }
        }
    }
}
