using System.Data.Common;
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
        string[] passwords = [.. PasswordIn(run.Settings.Text("database"))];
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

    private static IEnumerable<string> PasswordIn(string database)
    {
        try
        {
            IEnumerable<string?> found =
                Uri.TryCreate(database, UriKind.Absolute, out Uri? url)
                && url.UserInfo.Split(':', 2) is [_, var password]
                    ? [password, Uri.UnescapeDataString(password)]
                    :
                    [
                        new DbConnectionStringBuilder { ConnectionString = database }.TryGetValue(
                            "password",
                            out object? value
                        )
                            ? value.ToString()
                            : null,
                    ];
            return found.OfType<string>().Where(secret => secret.Length > 0);
        }
        catch (ArgumentException)
        {
            // The node refuses such a connection string, in words that do not repeat it.
            return [];
        }
    }
}
