using ClusterLinkPredict.Engine.Options;

namespace ClusterLinkPredict.Cli.Jobs;

internal static class Suggestions
{
    /// <summary>
    /// A next command to paste. It repeats the flags that led to this run's store or cluster, or it would look in
    /// another.
    /// </summary>
    public static string Suggest(this Invocation run, string command)
    {
        var words =
            from option in JobConnection.Options.Append(CommonOptions.Config).Where(run.Given)
            from word in run.Parsed.GetResult(option)!.Tokens.Select(token => token.Value).Prepend(option.Name)
            select word;
        return $"linkpredict {command} {ShellText.Of(words)}".TrimEnd();
    }
}
