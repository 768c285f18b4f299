using System.Collections.Concurrent;
using System.Globalization;
using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Deployment.Tests.Containers;

/// <summary>
/// A user with the token and the authority, whose localhost:8080 is forwarded to a node as the docs say.
/// </summary>
/// <param name="forwarded">The node's address and port at this moment.</param>
internal sealed class Client(Site site, Secrets secrets, Func<(TestHost Host, int Port)> forwarded)
{
    private static readonly ConcurrentDictionary<string, Lazy<string>> EmbeddedRuns = new();

    private readonly string curl = Needs.Program("curl");

    /// <summary>A sweep's `indices`, as the command computes them without a cluster.</summary>
    public static string Embedded(params string[] options) =>
        EmbeddedRuns.GetOrAdd(string.Join(' ', options), _ => new(() => RunEmbedded(options))).Value;

    private static string RunEmbedded(string[] options)
    {
        using var folder = new ScratchFolder();
        return IndicesOf(
            Shell
                .Run(
                    Repository.Command,
                    ["sweep", "run", "example:lesmis", "--format", "json", "--data-dir", folder.Path, .. options]
                )
                .Succeeded()
        );
    }

    public static string IndicesOf(string results) => JsonNode.Parse(results)["indices"].ToJsonString();

    public string Linkpredict(params string[] arguments)
    {
        (TestHost host, int port) = forwarded();
        var environment = new Dictionary<string, string>
        {
            ["LINKPREDICT_CLUSTER"] = $"https://localhost:{port}",
            ["LINKPREDICT_TOKEN_FILE"] = secrets.PathOf("token"),
            ["LINKPREDICT_CA"] = secrets.PathOf("ca.crt"),
        };
        Outcome outcome = host.Run([Repository.Command, .. arguments, "--format", "json"], environment);
        Assert.True(outcome.ExitCode == 0, outcome.Error + site.Logs);
        return outcome.Output;
    }

    /// <summary>By curl, which starts faster than the command. Status 0 is no answer.</summary>
    public (int Status, string Body) Call(string path, string token, params string[] options)
    {
        (TestHost host, int port) = forwarded();
        return Curl(
            site.User,
            [
                "--cacert",
                secrets.PathOf("ca.crt"),
                "--resolve",
                $"localhost:{port}:{host.Address}",
                "-H",
                $"Authorization: Bearer {token}",
                .. options,
                $"https://localhost:{port}{path}",
            ]
        );
    }

    /// <summary>Null unless the answer is 200.</summary>
    public JsonNode Get(string path) => Call(path, secrets.Token) is (200, var body) ? JsonNode.Parse(body) : null;

    /// <summary>The addresses of the members, in order, once all are up and reachable.</summary>
    public string[] Members() =>
        Get("/v1/cluster")?["members"].AsArray() is { } members
        && members.All(member => (string)member["status"] == "up" && (bool)member["reachable"])
            ? [.. members.Select(member => (string)member["address"]).Order(StringComparer.Ordinal)]
            : [];

    public (int Status, string Body) Curl(TestHost from, params string[] arguments)
    {
        string output = from.Run([
            curl,
            "-q",
            "--silent",
            "--noproxy",
            "*",
            "--max-time",
            "60",
            "--write-out",
            "%{http_code}",
            .. arguments,
        ]).Output;
        return (int.Parse(output[^3..], CultureInfo.InvariantCulture), output[..^3]);
    }
}
