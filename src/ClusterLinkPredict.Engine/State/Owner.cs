using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.State;

/// <summary>Someone who has asked for a job, and has not let go of it.</summary>
/// <param name="Wish">
/// It is running, paused or cancelled by this user's last command, or completed once someone else computes it afresh.
/// </param>
/// <param name="Network">What this user calls the network, where another named it first.</param>
internal sealed record Owner(string Name, JobPhase Wish = JobPhase.Running, NetworkSummary? Network = null)
{
    /// <summary>Stands for every token that has no name. No token can have this one.</summary>
    public const string Operator = "(operator)";
}
