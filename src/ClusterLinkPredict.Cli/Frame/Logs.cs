using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Server.Telemetry;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>
/// What is logged to standard error. Without --verbose, a node logs its own events, and other commands log nothing.
/// </summary>
internal static class Logs
{
    public static ILoggerFactory Of(Invocation run, Func<IEnumerable<string>> tokens)
    {
        string[] passwords = [.. PostgresSettings.Passwords(run.Settings.Text("database"))];
        bool asJson = run.Settings.Text("log-format").ToLowerInvariant() switch
        {
            "text" => false,
            "json" => true,
            _ => throw run.Settings.Invalid("log-format", "text or json"),
        };
        return new LogWriter(run.NoticeLines, asJson, run.Verbose, () => tokens().Concat(passwords));
    }
}
