using System.Diagnostics;

namespace ClusterLinkPredict.Testing;

/// <summary>Runs a program to its end, with arguments passed as they are.</summary>
internal static class Shell
{
    public static Outcome Run(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null,
        byte[]? input = null,
        string? folder = null,
        TimeSpan? limit = null
    )
    {
        using Process process = Start(program, arguments, environment, folder);
        Task<string> output = process.StandardOutput.ReadToEndAsync(),
            error = process.StandardError.ReadToEndAsync();
        process.StandardInput.BaseStream.Write(input ?? []);
        process.StandardInput.Close();
        if (!process.WaitForExit(limit ?? TimeSpan.FromMinutes(10)))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException(
                $"{program} {string.Join(' ', arguments)} did not end. It wrote: {error.Result}"
            );
        }

        return new Outcome(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>
    /// Starts a program with its three streams redirected. A null in the environment removes that variable.
    /// </summary>
    public static Process Start(
        string program,
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? folder = null
    )
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = folder ?? "",
        };
        start.Environment["LINKPREDICT_CREDENTIALS_DIR"] = Repository.Credentials;
        foreach ((string name, string? value) in environment ?? new Dictionary<string, string?>())
        {
            start.Environment[name] = value;
        }

        return Process.Start(start)!;
    }
}

internal sealed record Outcome(int ExitCode, string Output, string Error)
{
    /// <summary>Standard output, where the program succeeded.</summary>
    public string Succeeded() =>
        ExitCode == 0 ? Output : throw new InvalidOperationException($"Exit code {ExitCode}: {Error}{Output}");
}
