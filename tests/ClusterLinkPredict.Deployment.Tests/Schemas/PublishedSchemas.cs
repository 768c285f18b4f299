using System.Text;

namespace ClusterLinkPredict.Deployment.Tests.Schemas;

internal static class PublishedSchemas
{
    private const string Folder = "tests/ClusterLinkPredict.Deployment.Tests/Schemas";

    /// <summary>What the YAML breaks of its schemas; empty where it is valid.</summary>
    /// <param name="kind">kubernetes or compose.</param>
    public static string Problems(string kind, string yaml) =>
        Directory.Exists(Repository.PathOf($"{Folder}/node_modules"))
            ? Shell
                .Run(
                    Needs.Program("node"),
                    [Repository.PathOf($"{Folder}/validate.js"), kind],
                    input: Encoding.UTF8.GetBytes(yaml)
                )
                .Succeeded()
            : throw Needs.Missing($"`npm ci` in {Folder}");
}
