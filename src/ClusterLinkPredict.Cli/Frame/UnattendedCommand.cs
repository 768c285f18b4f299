using System.CommandLine.Parsing;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>A command, or a group, that scripts run as a gate. Under --format json its errors are JSON too.</summary>
internal sealed class UnattendedCommand(string name, string description) : Command(name, description)
{
    /// <summary>It goes by the words as typed, so it holds for a command line that has a mistake too.</summary>
    public static void WriteError(ParseResult parsed, Terminal terminal, string message, int exitCode)
    {
        Command command = parsed.CommandResult.Command;
        bool wantsJson =
            parsed.GetResult(CommonOptions.Format) is OptionResult { Tokens: [.., var format] }
            && format.Value.Equals("json", StringComparison.OrdinalIgnoreCase);
        if (wantsJson && command.Parents.Append(command).Any(each => each is UnattendedCommand))
        {
            try
            {
                new Output(terminal, OutputFormat.Json, _ => { })
                    .Show(View.Of(("error", message), ("exit_code", exitCode)));
            }
            catch (IOException)
            {
                // Standard output may be the very thing that failed, and standard error has the message.
            }
        }
    }
}
