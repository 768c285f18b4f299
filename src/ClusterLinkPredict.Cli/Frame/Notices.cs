namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// Standard error: lines that stay, and below them at most one that is redrawn in place. Any thread may write.
/// </summary>
internal sealed class Notices(Terminal terminal)
{
    private readonly Lock writing = new();
    private string live = "";

    public bool CanRedraw => terminal.Animation;

    /// <summary>Columns that a redrawn line may fill. Writing to the last one would wrap.</summary>
    public int Width => terminal.Width() - 1;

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
            string erase = Erase;
            live = line;
            Send(erase + live);
        }
    }

    private string Erase => live.Length > 0 ? "\r\e[K" : "";

    private void Send(string text)
    {
        try
        {
            terminal.Error.Write(PlainText.Utf8.GetBytes(text));
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // With standard error full or closed there is nowhere to say so, and the results may still be wanted.
        }
    }
}
