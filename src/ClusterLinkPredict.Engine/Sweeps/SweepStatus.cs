using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

namespace ClusterLinkPredict.Engine.Sweeps;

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
/// <param name="Links">The user's network's own, so without those that a later file adds.</param>
/// <param name="FirstSideNodes">Present where the network is two-sided.</param>
/// <param name="TestLinks">How many there are, where they are given and not drawn.</param>
internal sealed record NetworkSummary(
    string Name,
    string Hash,
    int Nodes,
    int Links,
    long TwoStepPaths,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? FirstSideNodes = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] int? TestLinks = null
);

/// <param name="Failure">The cause, where the sweep failed, or where computing a completed one afresh did.</param>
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
    /// <summary>Of the code that computed it: see <see cref="State.Revisions"/>. Format 1 did not record it.</summary>
    public string? Revision { get; init; }

    /// <summary>The versions of linkpredict that computed it. Null before its first result, and in format 1.</summary>
    public string? ComputedBy { get; init; }

    /// <summary>How many repetitions' worth of work is done on those that have not finished.</summary>
    public double InProgress { get; init; }

    public bool HasEnded => Phase is SweepPhase.Completed or SweepPhase.Cancelled or SweepPhase.Failed;

    public NetworkSize Size
    {
        get
        {
            int testLinks = Network.TestLinks ?? HoldOut.Size(Network.Links, Settings.TestFraction);
            int links = Network.Links + (Settings.Trial == Trial.Later ? testLinks : 0);
            return new NetworkSize(Network.Nodes, links, Network.TwoStepPaths, testLinks, Network.FirstSideNodes ?? 0);
        }
    }
}
