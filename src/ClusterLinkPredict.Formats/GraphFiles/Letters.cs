using System.Text;

namespace ClusterLinkPredict.Formats.GraphFiles;

/// <summary>A text a letter at a time, for formats in which a whole file may be one line.</summary>
internal abstract class Letters(StreamReader text, Input input)
{
    protected const int End = -1;

    protected Input Input => input;

    /// <summary>The letter that <see cref="Take"/> gives next.</summary>
    protected int Ahead { get; private set; } = text.Read();

    protected int AfterAhead => text.Peek();

    protected long Line { get; private set; } = 1;

    /// <summary>The letters that were kept.</summary>
    protected StringBuilder Word { get; } = new();

    protected char Keep(char letter)
    {
        Input.CheckLength(Word.Append(letter).Length, "a text");
        return letter;
    }

    protected char Take()
    {
        char taken = Ahead != End
            ? (char)Ahead
            : throw Input.Fault("a quote or comment is not closed. Check that the file is not cut off.");
        Ahead = text.Read();
        Line += taken == '\n' || (taken == '\r' && Ahead != '\n') ? 1 : 0;
        return taken;
    }

    /// <summary>Passes over the rest of the line.</summary>
    protected void SkipLine()
    {
        while (Ahead is not ('\n' or '\r' or End))
        {
            Take();
        }
    }
}
