using System.Reflection;
using System.Security.Cryptography;
using System.Text;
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

    /// <summary>The revision that this build computes.</summary>
    public static string Of(SweepSettings settings) =>
        string.Join(',', ByKind(settings).Select(kind => $"{kind.Name}={kind.Revision}"));

    /// <summary>The id of a sweep whose usual id holds the results of another revision.</summary>
    public static string SecondId(string id, string revision) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes($"{id} {revision}")), 0, 8);

    private static List<(string Name, int Revision)> ByKind(SweepSettings settings) =>
        [
            .. settings
                .Indices.Select(IndexCatalog.Spec)
                .Select(spec => (spec.Kind.Name, spec.Family.Revision))
                .Distinct(),
        ];
}
