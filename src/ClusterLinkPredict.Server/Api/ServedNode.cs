using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Server.Api;

/// <summary>All that the routes may ask of a node.</summary>
/// <param name="IsCoordinator">A node that is only a worker serves health and metrics, and nothing else.</param>
/// <param name="Memory">The bytes that giving a prediction its weights may take.</param>
internal sealed record ServedNode(
    ISweepOperations Sweeps,
    IUploadOperations Uploads,
    IClusterOperations Cluster,
    bool IsCoordinator,
    Func<NodeHealth> Health,
    WeightFitter FitWeights,
    long Memory
);
