using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>Options that mean the same in every command that takes them.</summary>
internal static class CommonOptions
{
    public static Option<string> Config { get; } =
        new("--config")
        {
            Description = "A HOCON file of settings. Flags and environment variables override it.",
            HelpName = "FILE",
            Recursive = true,
        };

    public static Option<bool> Verbose { get; } =
        new("--verbose") { Description = "Show the framework's log lines.", Recursive = true };

    public static Option<OutputFormat?> Format { get; } =
        Flag.Choice<OutputFormat>("--format", "How results are written. Default: table.");

    public static Option<int?> Threads { get; } =
        Flag.Count("--threads", "Threads that score in this process. Default: one a core.").Sets("threads");
}
