using System.CommandLine.Invocation;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>How a command is put together: <c>new Command(…).With(its parts).Runs(run => …)</c>.</summary>
internal static class CommandBuilding
{
    public static Command With(this Command command, params IEnumerable<Symbol> parts)
    {
        parts.OfType<Argument>().ToList().ForEach(command.Add);
        parts.OfType<Option>().ToList().ForEach(command.Add);
        parts.OfType<Command>().ToList().ForEach(command.Add);
        return command;
    }

    /// <param name="misused">It is run in place of the body where the command line has a mistake.</param>
    public static Command Runs(
        this Command command,
        Func<Invocation, Task<int>> body,
        Func<Invocation, string, Task>? misused = null
    )
    {
        command.Action = new CommandBody(body, misused);
        return command;
    }

    public static Command Runs(this Command command, Func<Invocation, Task> body) =>
        command.Runs(async run =>
        {
            await body(run);
            return ExitCode.Done;
        });

    public static Command Runs(this Command command, Action<Invocation> body) =>
        command.Runs(run => Task.Run(() => body(run)));
}

/// <summary>Carries a command's code to <see cref="CommandRunner"/>, which gives it its invocation.</summary>
internal sealed class CommandBody(Func<Invocation, Task<int>> run, Func<Invocation, string, Task>? misused)
    : AsynchronousCommandLineAction
{
    public Func<Invocation, Task<int>> Run { get; } = run;

    /// <summary>The mistake has been told already, so whatever it makes go wrong here is not.</summary>
    public async Task NoteMisuseAsync(Func<Invocation> start, string problem) =>
        await Task.Run(() => misused?.Invoke(start(), problem) ?? Task.CompletedTask)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);

    public override Task<int> InvokeAsync(ParseResult parseResult, CancellationToken cancellationToken = default) =>
        throw new InvalidOperationException($"Commands are run by {nameof(CommandRunner)}.");
}
