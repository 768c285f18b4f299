using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;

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
