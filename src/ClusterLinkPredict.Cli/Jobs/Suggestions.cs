using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Cli.Jobs;

internal static class Suggestions
{
    /// <summary>
    /// A next command to paste. It repeats the flags that led to this run's store or cluster, or it would look in
    /// another.
    /// </summary>
    public static string Suggest(this Invocation run, string command) =>
        string.Join(
            ' ',
            JobConnection
                .Options.Append(CommonOptions.Config)
                .Where(run.Given)
                .Select(option =>
                    option switch
                    {
                        Option<string> text => $"{option.Name} {ShellText.Quote(run.Value(text) ?? "")}",
                        Option<bool> flag when !run.Value(flag) => $"{option.Name} false",
                        _ => option.Name,
                    }
                )
                .Prepend($"linkpredict {command}")
        );
}
