namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// A command's streams and environment. They are passed in, so that a test can run a command in its own process.
/// </summary>
internal sealed record Terminal(Stream Input, Stream Output, Stream Error, Func<string, string?> Variable)
{
    public bool OutputIsScreen { get; init; }

    public bool ErrorIsScreen { get; init; }

    /// <summary>Whether its screens act on escape codes, and do not print them.</summary>
    public bool TakesEscapeCodes { get; init; } = true;

    /// <summary>It is asked each time, since a window can be resized.</summary>
    public Func<int> Width { get; init; } = () => 80;

    public bool Colour => OutputIsScreen && AllowsEffects;

    public bool Animation => ErrorIsScreen && AllowsEffects;

    private bool AllowsEffects =>
        TakesEscapeCodes && string.IsNullOrEmpty(Variable("NO_COLOR")) && Variable("TERM") != "dumb";

    public static Terminal OfProcess()
    {
        if (OperatingSystem.IsWindows() && !(Console.IsOutputRedirected && Console.IsErrorRedirected))
        {
            Console.OutputEncoding = PlainText.Utf8;
        }

        (Stream output, Stream error) = (Console.OpenStandardOutput(), Console.OpenStandardError());
        return new(Console.OpenStandardInput(), output, error, Environment.GetEnvironmentVariable)
        {
            OutputIsScreen = !Console.IsOutputRedirected,
            ErrorIsScreen = !Console.IsErrorRedirected,
            TakesEscapeCodes =
                !OperatingSystem.IsWindows()
                || WindowsConsole.TurnOnEscapeCodes(
                    Console.IsOutputRedirected ? WindowsConsole.Error : WindowsConsole.Output
                ),
            Width = () => Console.WindowWidth is > 0 and var width ? width : 80,
        };
    }
}
