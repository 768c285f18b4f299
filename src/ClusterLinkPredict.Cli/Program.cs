using System.Runtime.InteropServices;
using ClusterLinkPredict.Cli;

// Ctrl-C, SIGTERM or SIGHUP becomes a cancellation, and a second signal ends the process at once.
using var interruption = new CancellationTokenSource();
using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal);
using var terminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal);
using var hangUp = PosixSignalRegistration.Create(PosixSignal.SIGHUP, OnSignal);
return await CommandRunner.RunAsync(CommandList.Root, args, Terminal.OfProcess(), interruption.Token);

void OnSignal(PosixSignalContext signal)
{
    // A closing terminal can send SIGHUP twice, from the shell and from the system, and that is no impatience.
    signal.Cancel = signal.Signal == PosixSignal.SIGHUP || !interruption.IsCancellationRequested;
    _ = interruption.CancelAsync();
}
