namespace ClusterLinkPredict.Core.Sweeps;

internal enum SweepPhase
{
    Queued,
    Running,
    Paused,
    Completed,
    Cancelled,
    Failed,
}

/// <param name="Name">As the user knows it: the file's name without folder or extensions.</param>
internal sealed record NetworkSummary(string Name, string Hash, int Nodes, int Links, long TwoStepPaths);

/// <param name="Failure">The cause, where the sweep failed.</param>
internal sealed record SweepStatus(
    string Id,
    SweepPhase Phase,
    NetworkSummary Network,
    SweepSettings Settings,
    int CompletedRepetitions,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? EndedAt = null,
    string? Failure = null
)
{
    public bool HasEnded => Phase is SweepPhase.Completed or SweepPhase.Cancelled or SweepPhase.Failed;
}
