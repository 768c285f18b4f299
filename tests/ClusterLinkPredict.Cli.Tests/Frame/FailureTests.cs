using System.CommandLine;
using System.Text;
using ClusterLinkPredict.Cli.Frame;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cli.Tests.Frame;

public class FailureTests
{
    [Fact]
    public async Task Each_kind_of_failure_has_its_exit_code_and_no_stack_trace()
    {
        (Exception Thrown, int Code, string Says)[] cases =
        [
            (new InputException("Bad input."), 2, "Bad input."),
            (new AggregateException(new InputException("Bad input.")), 2, "Bad input."),
            (new OperationException(Refusal.NotFound, "No such sweep."), 2, "No such sweep."),
            (new OperationException(Refusal.Unavailable, "No answer."), 1, "No answer."),
            (new IOException("No space left on device"), 1, "No space left on device. Check that the disk has room"),
            (
                new UnauthorizedAccessException("Access to the path '/x' is denied."),
                1,
                "'/x' is denied. Check its permissions"
            ),
            (
                new InvalidOperationException("Broken.\n   at Somewhere()"),
                1,
                "fault of its own (InvalidOperationException): Broken."
            ),
            (new InputException("A name \e[2J in a file."), 2, @"A name \u001b[2J in a file."),
        ];

        foreach ((Exception thrown, int code, string says) in cases)
        {
            (int exit, string error) = await RunAsync(_ => throw thrown, TestContext.Current.CancellationToken);
            Assert.Equal(code, exit);
            Assert.Contains(says, Assert.Single(error.TrimEnd().Split('\n')));
        }
    }

    [Fact]
    public async Task Ctrl_C_ends_a_command_that_is_blocked()
    {
        using var interruption = new CancellationTokenSource();
        var release = new TaskCompletionSource();

        (int exit, string error) = await RunAsync(
            run =>
            {
                run.TimeToStop = TimeSpan.Zero;
                interruption.Cancel();
                return release.Task;
            },
            interruption.Token
        );

        release.SetResult();
        Assert.Equal((130, ""), (exit, error));
    }

    private static async Task<(int, string)> RunAsync(Func<Invocation, Task> body, CancellationToken cancellation)
    {
        using var error = new MemoryStream();
        var root = new RootCommand { new Command("try").Runs(body) };
        int exit = await CommandRunner.RunAsync(
            root,
            ["try"],
            new Terminal(Stream.Null, Stream.Null, error, _ => null),
            cancellation
        );
        return (exit, Encoding.UTF8.GetString(error.ToArray()));
    }
}
