namespace ClusterLinkPredict.Engine.Operations;

/// <param name="Live">False only once the node has stopped: restarting one that is waiting would not help it.</param>
/// <param name="Ready">It is a member, and if it is a coordinator it may write to the database.</param>
internal sealed record NodeHealth(bool Live, bool Ready, string Detail);

/// <summary>What a node may do in its cluster, as --roles spells it.</summary>
internal static class NodeRoles
{
    public const string Coordinator = "coordinator";
    public const string Worker = "worker";
}

internal static class NodeMetrics
{
    /// <summary>The meter that a node writes its metrics to, and that its server exports.</summary>
    public const string MeterName = "ClusterLinkPredict";
}
