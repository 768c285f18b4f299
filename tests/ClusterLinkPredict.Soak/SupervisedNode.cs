using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// A node that is started again whenever it exits, as systemd or Kubernetes would, unless a fault holds it down.
/// </summary>
internal sealed class SupervisedNode(NodeProcess process, string roles) : IDisposable
{
    private readonly Lock gate = new();
    private readonly List<int> ownExits = [];
    private bool held;

    public TestHost Host => process.Host;

    public string Address => $"{Host.Name}:4053";

    public string Url => $"https://{Host.Name}:8080";

    public bool IsCoordinator => roles.Contains("coordinator");

    public bool IsWorker => roles.Contains("worker");

    /// <summary>A fault has it, so clients should ask another.</summary>
    public bool IsAway { get; set; }

    public string Log => process.Log;

    /// <summary>The code of each exit that nobody asked for.</summary>
    public int[] OwnExits
    {
        get
        {
            lock (gate)
            {
                return [.. ownExits];
            }
        }
    }

    public void Supervise()
    {
        lock (gate)
        {
            if (!held && process.HasExited)
            {
                ownExits.Add(process.ExitCode());
                process.Start();
            }
        }
    }

    public void Kill() => Hold(process.Kill);

    public void Freeze() => Hold(() => process.Signal("STOP"));

    /// <summary>SIGTERM; returns the exit code.</summary>
    public int Terminate()
    {
        Hold(() => process.Signal("TERM"));
        return process.ExitCode();
    }

    /// <summary>Ends a kill, a freeze or a termination.</summary>
    public void Restore()
    {
        lock (gate)
        {
            if (process.HasExited)
            {
                process.Start();
            }
            else
            {
                process.Signal("CONT");
            }

            (held, IsAway) = (false, false);
        }
    }

    public void Dispose() => Hold(process.Dispose);

    private void Hold(Action fault)
    {
        lock (gate)
        {
            (held, IsAway) = (true, true);
            fault();
        }
    }
}
