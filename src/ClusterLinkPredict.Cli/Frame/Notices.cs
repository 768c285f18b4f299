namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Standard error: lines that stay, and below them at most one that is redrawn in place. Any thread may write.
/// With LINKPREDICT_PROGRESS=lines, each redrawing is a line of its own that begins with "progress:", for a program
/// such as the Python package to draw.
/// </summary>
internal sealed class Notices(Terminal terminal)
{
    private readonly Lock writing = new();
    private readonly bool redrawsAsLines = terminal.Variable("LINKPREDICT_PROGRESS") == "lines";
    private string live = "";

    public bool CanRedraw => redrawsAsLines || terminal.Animation;

    /// <summary>Columns that a redrawn line may fill. Writing to the last one would wrap.</summary>
    public int Width => (redrawsAsLines ? 80 : terminal.Width()) - 1;

    public void Write(string text)
    {
        lock (writing)
        {
            Send($"{Erase}{PlainText.Lines(text)}\n{live}");
        }
    }

    /// <summary>Replaces the redrawn line; an empty one removes it.</summary>
    public void Redraw(string line)
    {
        lock (writing)
        {
            Send(redrawsAsLines ? $"progress: {line}\n" : Erase + line);
            live = redrawsAsLines ? "" : line;
        }
    }

    private string Erase => live.Length > 0 ? "\r\e[K" : "";

    private void Send(string text)
    {
        try
        {
            terminal.Error.WriteText(text);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // With standard error full or closed there is nowhere to say so, and the results may still be wanted.
        }
    }
}
