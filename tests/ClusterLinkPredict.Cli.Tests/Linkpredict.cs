using System.Text;
using ClusterLinkPredict.Cli.Frame;

namespace ClusterLinkPredict.Cli.Tests;

/// <summary>
/// Runs the command in the test's own process, with its own streams and none of the machine's environment.
/// </summary>
internal static class Linkpredict
{
    public static Task<Outcome> RunAsync(params string[] arguments) => RunAsync(arguments, input: null);

    public static async Task<Outcome> RunAsync(
        string[] arguments,
        byte[] input = null,
        Dictionary<string, string> environment = null,
        Func<Terminal, Terminal> change = null
    )
    {
        using MemoryStream output = new(),
            error = new();
        var terminal = new Terminal(new MemoryStream(input ?? []), output, error, name =>
            environment?.GetValueOrDefault(name)
        );
        int code = await CommandRunner.RunAsync(
            CommandList.Root,
            arguments,
            change?.Invoke(terminal) ?? terminal,
            TestContext.Current.CancellationToken
        );
        return new Outcome(code, Encoding.UTF8.GetString(output.ToArray()), Encoding.UTF8.GetString(error.ToArray()));
    }
}
