using System.Runtime.CompilerServices;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Predictions;
using ClusterLinkPredict.Learning;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>What every worker scores with, embedded or on a node.</summary>
internal static class Scorers
{
    public static IPartitionScorer Create() => new JobScorer();

    /// <summary>Runs before any command is built, since help and completion list the indices.</summary>
    [ModuleInitializer]
    internal static void ListIndices() => FittedIndices.AddToCatalog();
}
