using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Server.Api;

/// <summary>All that the routes may ask of a node.</summary>
/// <param name="JobsOf">Gives the operations of a user, or for null of an operator.</param>
/// <param name="IsCoordinator">A node that is only a worker serves health and metrics, and nothing else.</param>
internal sealed record ServedNode(
    Func<string?, IJobOperations> JobsOf,
    Func<string?, IUploadOperations> UploadsOf,
    IClusterOperations Cluster,
    bool IsCoordinator,
    Func<NodeHealth> Health,
    JobLimits Limits
);
