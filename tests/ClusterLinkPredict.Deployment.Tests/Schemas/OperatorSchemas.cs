using System.Text;

namespace ClusterLinkPredict.Deployment.Tests.Schemas;

/// <summary>The published schemas of KEDA's and the Prometheus Operator's kinds, which an API server lacks.</summary>
internal static class OperatorSchemas
{
    private const string Folder = "tests/ClusterLinkPredict.Deployment.Tests/Schemas";

    /// <summary>What the YAML's objects of those kinds break; empty where they are valid.</summary>
    public static string Problems(string yaml)
    {
        if (!Directory.Exists(Repository.PathOf($"{Folder}/node_modules")))
        {
            throw Needs.Missing($"`npm ci` in {Folder}");
        }

        string script = Repository.PathOf($"{Folder}/validate.js");
        return Shell.Run(Needs.Program("node"), [script], input: Encoding.UTF8.GetBytes(yaml)).Succeeded();
    }
}
