using System.Runtime.InteropServices;

namespace ClusterLinkPredict.Cli.Frame;

/// <summary>Turns Ctrl-C, SIGTERM or SIGHUP into a cancellation. A second signal ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] registrations;

    public Interruption() =>
        registrations = [
            PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
            PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal),
        ];

    public CancellationToken Token => source.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        source.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        // A closing terminal can send SIGHUP twice, from the shell and from the system, and that is no impatience.
        signal.Cancel = signal.Signal == PosixSignal.SIGHUP || !source.IsCancellationRequested;
        _ = source.CancelAsync();
    }
}
