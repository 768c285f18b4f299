using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Server.Telemetry;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// What is logged to standard error. Without --verbose, a node logs its own events, and other commands log nothing.
/// </summary>
internal static class Logs
{
    public static ILoggerFactory? OfCommand(Invocation run) => run.Verbose ? OfNode(run, () => []) : null;

    public static ILoggerFactory OfNode(Invocation run, Func<IEnumerable<string>> tokens)
    {
        string[] passwords = [.. PostgresSettings.Passwords(run.Settings.Text("database"))];
        return new LogWriter(
            run.Notice,
            FormatOf(run),
            category => Least(category, run.Verbose),
            () => tokens().Concat(passwords)
        );
    }

    public static LogFormat FormatOf(Invocation run) =>
        run.Settings.Text("log-format").ToLowerInvariant() switch
        {
            "text" => LogFormat.Text,
            "json" => LogFormat.Json,
            _ => throw run.Settings.Invalid("log-format", "text or json"),
        };

    private static LogLevel Least(string category, bool verbose) =>
        category.StartsWith("ClusterLinkPredict", StringComparison.Ordinal)
            ? verbose
                ? LogLevel.Debug
                : LogLevel.Information
            : verbose
                ? LogLevel.Information
                : LogLevel.None;
}
