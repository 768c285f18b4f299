using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>What every worker scores with, embedded or on a node.</summary>
internal static class Scorers
{
    public static IPartitionScorer Create() => new JobScorer();
}
