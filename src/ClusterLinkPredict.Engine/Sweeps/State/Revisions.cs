using System.Reflection;
using ClusterLinkPredict.Engine.Catalog;

namespace ClusterLinkPredict.Engine.Sweeps.State;

/// <summary>
/// Which code computes a sweep. Its revision is that of each of its kinds of index, written "CN=2,Katz=1". Builds with
/// the same revision give the same bits, whatever their versions.
/// </summary>
internal static class Revisions
{
    /// <summary>This build's version, as --version prints it.</summary>
    public static string Version { get; } =
        typeof(Revisions).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    /// <summary>The revision that this build computes. A method from outside the catalogue has none.</summary>
    public static string Of(SweepSettings settings) =>
        string.Join(
            ',',
            settings
                .Indices.Select(index => (Kind: index.Split(':')[0], IndexCatalog.FamilyOf(index)?.Revision))
                .Where(index => index.Revision is not null)
                .Select(index => $"{index.Kind}={index.Revision}")
                .Distinct()
        );
}
