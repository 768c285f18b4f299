using System.Reflection;

namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>What is recorded of the code that computed a job, beside <see cref="JobSettings.Revision"/>.</summary>
internal static class Revisions
{
    /// <summary>This build's version, as --version prints it.</summary>
    public static string Version { get; } =
        typeof(Revisions).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;
}
