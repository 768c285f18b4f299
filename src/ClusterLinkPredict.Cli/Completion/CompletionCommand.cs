using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Cli.Completion;

/// <summary>
/// `completion`: a shell's script. The script asks this command about each line, so it stays right across upgrades.
/// </summary>
internal static class CompletionCommand
{
    private static readonly string[] Shells = ["bash", "zsh", "fish", "powershell"];

    private static readonly Argument<string> Shell = new("shell")
    {
        Description = "The shell to complete in.",
        HelpName = string.Join('|', Shells),
    };

    private static readonly Option<string> Line = new("--line") { Description = "The line so far.", Hidden = true };

    public static Command Create() =>
        new Command("completion", "Print a script that completes commands and options in a shell.")
            .With(Shell, Line)
            .Runs(Run);

    private static void Run(Invocation run)
    {
        string given = run.Value(Shell);
        string shell = Array.Find(Shells, name => name.Equals(given, StringComparison.OrdinalIgnoreCase))
            ?? throw new InputException($"There is completion for {string.Join(", ", Shells)}, but not for '{given}'.");
        if (run.Value(Line) is { } line)
        {
            var candidates = Candidates.For(run.Parsed.RootCommandResult.Command, line);
            run.Output.Stream.WriteText(string.Concat(candidates.Select(one => $"{one.Word}\t{one.Description}\n")));
            return;
        }

        using Stream script = typeof(CompletionCommand).Assembly.GetManifestResourceStream($"completion/{shell}")!;
        script.CopyTo(run.Output.Stream);
    }
}
