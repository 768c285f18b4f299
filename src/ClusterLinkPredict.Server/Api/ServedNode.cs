using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Server.Api;

/// <summary>All that the routes may ask of a node.</summary>
/// <param name="IsCoordinator">A node that is only a worker serves health and metrics, and nothing else.</param>
internal sealed record ServedNode(
    IJobOperations Jobs,
    IUploadOperations Uploads,
    IClusterOperations Cluster,
    bool IsCoordinator,
    Func<NodeHealth> Health,
    JobLimits Limits
);
