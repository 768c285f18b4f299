using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>
/// What all the nodes of a cluster have in common. Builds made without git history share one version, so the messages'
/// schemas and the indices' revisions count too.
/// </summary>
internal static class WireVersion
{
    /// <summary>It is part of the actor system's name, so Akka delivers no message between two wire versions.</summary>
    public static string Hash { get; } =
        Convert.ToHexStringLower(
            SHA256.HashData([
                .. Encoding.UTF8.GetBytes(JobSettings.BuildVersion),
                .. Encoding.UTF8.GetBytes(new PredictionSettings { Tried = IndexCatalog.Names }.Revision),
                .. MessagesReflection.Descriptor.SerializedData,
                .. NodesReflection.Descriptor.SerializedData,
                .. StoredReflection.Descriptor.SerializedData,
            ])[..4]
        );

    /// <summary>A coordinator's claim on the database holds this, so that a node can say why it may not join.</summary>
    public static string Name { get; } = $"linkpredict {JobSettings.BuildVersion}, wire version {Hash}";
}
