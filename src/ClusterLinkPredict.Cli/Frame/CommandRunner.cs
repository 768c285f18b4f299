using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>Parses a command line, runs it, and turns whatever goes wrong into a sentence and an exit code.</summary>
internal static class CommandRunner
{
    // No response files and no bundling: a node's name may start with @ or -.
    private static readonly ParserConfiguration Parser =
        new() { ResponseFileTokenReplacer = null, EnablePosixBundling = false };
    private static readonly Lock Parsing = new();

    public static async Task<int> RunAsync(
        RootCommand root,
        string[] arguments,
        Terminal terminal,
        CancellationToken cancellation
    )
    {
        var notices = new Notices(terminal);
        ParseResult parsed = Parse(root, arguments);
        Invocation? run = null;
        int Fail(string message, int code)
        {
            notices.Write($"error: {message}");
            UnattendedCommand.WriteError(parsed, terminal, message, code);
            return code;
        }

        try
        {
            if (UsageError.Of(parsed, arguments) is { } problem)
            {
                int code = Fail(problem, ExitCode.BadInput);
                if (parsed.CommandResult.Command.Action is CommandBody meant)
                {
                    await meant.NoteMisuseAsync(() => new(parsed, terminal, notices, cancellation), problem);
                }

                return code;
            }

            if (parsed.Action is not CommandBody body)
            {
                return await RunBuiltInAsync(parsed, terminal);
            }

            run = new Invocation(parsed, terminal, notices, cancellation);
            return await RunToEndAsync(body, run);
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            UnattendedCommand.WriteError(parsed, terminal, "It was interrupted.", ExitCode.Interrupted);
            return ExitCode.Interrupted;
        }
        catch (Exception exception)
        {
            Failure failure = Failure.Of(exception);
            int code = Fail(failure.Message, run?.FailureCode ?? failure.Code);
            if (run?.Verbose == true && failure.Code != ExitCode.BadInput)
            {
                notices.Write(exception.ToString());
            }

            return code;
        }
    }

    public static ParseResult Parse(RootCommand root, string[] arguments)
    {
        lock (Parsing)
        {
            return root.Parse(arguments, Parser);
        }
    }

    private static async Task<int> RunToEndAsync(CommandBody body, Invocation run)
    {
        Task<int> work = Task.Run(async () =>
        {
            // The file is read now, so that a mistake in it is an error for every command, whether it is used or not.
            if (run.Given(CommonOptions.Config))
            {
                _ = run.Settings;
            }

            int code = await body.Run(run);
            run.Output.Stream.Flush();
            return code;
        });

        try
        {
            return await work.WaitAsync(run.Cancellation);
        }
        catch (OperationCanceledException) when (run.Cancellation.IsCancellationRequested)
        {
            // A command that is blocked, on standard input say, must not outlast Ctrl-C.
            return await work.WaitAsync(run.TimeToStop);
        }
    }

    /// <summary>
    /// Help, the version, or completions. A group named without a command shows its help, as a usage error.
    /// </summary>
    private static async Task<int> RunBuiltInAsync(ParseResult parsed, Terminal terminal)
    {
        bool incomplete = parsed.Action is null or ParseErrorAction;
        Stream stream = incomplete ? terminal.Error : terminal.Output;
        await using var writer = new StreamWriter(stream, PlainText.Utf8, leaveOpen: true);
        if (incomplete || parsed.Action is HelpAction)
        {
            bool isScreen = incomplete ? terminal.ErrorIsScreen : terminal.OutputIsScreen;
            await writer.WriteAsync(Help.Of(parsed.CommandResult.Command, isScreen ? terminal.Width() : 120));
            return incomplete ? ExitCode.BadInput : ExitCode.Done;
        }

        lock (Parsing)
        {
            return parsed.Invoke(new() { Output = writer, Error = writer, EnableDefaultExceptionHandler = false });
        }
    }
}
