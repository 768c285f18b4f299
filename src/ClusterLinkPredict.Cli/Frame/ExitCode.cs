namespace ClusterLinkPredict.Cli.Frame;

internal static class ExitCode
{
    /// <summary>Done.</summary>
    public const int Done = 0;

    /// <summary>The work failed or was cancelled, or the cluster could not be reached or refused the token.</summary>
    public const int Failed = 1;

    /// <summary>Bad usage or input, an unknown id, or a network past a limit. No job was stored.</summary>
    public const int BadInput = 2;

    /// <summary>Interrupted by Ctrl-C, SIGTERM or SIGHUP. A second Ctrl-C ends the process at once.</summary>
    public const int Interrupted = 130;
}
