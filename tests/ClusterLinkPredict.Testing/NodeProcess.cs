using System.Collections.Concurrent;
using System.Diagnostics;

namespace ClusterLinkPredict.Testing;

/// <summary>
/// A running `linkpredict node` with its log, which a test can signal and start again. It is killed when disposed.
/// </summary>
internal sealed class NodeProcess : IDisposable
{
    private readonly ConcurrentQueue<string> lines = new(),
        output = new();
    private readonly Func<Process> start;
    private Process process = null!;

    /// <param name="arguments">All of them, beginning with "node".</param>
    /// <param name="command">The program; null for the one built in this checkout.</param>
    public NodeProcess(
        IEnumerable<string> arguments,
        IReadOnlyDictionary<string, string?>? environment = null,
        TestHost? host = null,
        string? command = null
    )
    {
        Host = host ?? TestHost.Loopback;
        start = () => Host.Start([command ?? Repository.Command, .. arguments], environment);
        Start();
    }

    public TestHost Host { get; }

    /// <summary>Both streams, of every start so far.</summary>
    public string Log => string.Join('\n', lines);

    /// <summary>Standard output alone, since the log mixes the two streams in no fixed order.</summary>
    public string Output => string.Join('\n', output);

    public bool HasExited => process.HasExited;

    public TimeSpan ProcessorTime => process.TotalProcessorTime;

    /// <summary>Once it has exited, starts it again as before.</summary>
    public void Start()
    {
        process?.WaitForExit();
        process?.Dispose();
        process = start();
        process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data ?? "");
        process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <param name="name">Such as TERM, STOP or CONT.</param>
    public void Signal(string name) =>
        Shell.Run("sh", ["-c", """kill -s "$0" "$1" """, name, $"{process.Id}"]).Succeeded();

    /// <summary>kill -9.</summary>
    public void Kill()
    {
        process.Kill();
        process.WaitForExit();
    }

    /// <summary>Waits for it to exit, and returns its exit code.</summary>
    public int ExitCode(TimeSpan? limit = null)
    {
        Until(() => HasExited, "exit", limit);
        process.WaitForExit();
        return process.ExitCode;
    }

    /// <summary>Waits for a line of the log that holds this text, and returns the last such.</summary>
    public string Logged(string text, TimeSpan? limit = null)
    {
        Until(() => lines.Any(line => line.Contains(text)), $"log '{text}'", limit);
        return lines.Last(line => line.Contains(text));
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }

    private void Until(Func<bool> reached, string what, TimeSpan? limit) =>
        Wait.Until(reached, () => $"The node did not {what}. Its log:\n{Log}", limit);
}
