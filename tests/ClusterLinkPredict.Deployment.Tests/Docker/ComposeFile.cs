using System.Text;
using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Deployment.Tests.Docker;

/// <summary>docker/compose.yaml, as Docker Compose itself checks and resolves it. That needs no engine.</summary>
internal sealed class ComposeFile(Secrets secrets)
{
    private readonly JsonNode project = JsonNode.Parse(Resolve(Text, secrets).Succeeded());

    public static string Text { get; } = File.ReadAllText(Repository.PathOf("docker/compose.yaml"));

    public JsonObject Services => project["services"].AsObject();

    /// <param name="secrets">Stands for the folder `secrets` at the repository's root.</param>
    public static Outcome Resolve(string text, Secrets secrets)
    {
        string folder = Directory.CreateDirectory(Path.Combine(secrets.Folder, "../docker")).FullName;
        return Shell.Run(
            Needs.Program("docker-compose"),
            ["--project-directory", folder, "--file", "-", "config", "--format", "json"],
            new Dictionary<string, string> { ["DOCKER_HOST"] = $"unix://{folder}/none", ["DOCKER_CONFIG"] = folder },
            Encoding.UTF8.GetBytes(text)
        );
    }

    public static Dictionary<string, string> EnvironmentOf(JsonNode service) =>
        service["environment"].AsObject().ToDictionary(variable => variable.Key, variable => (string)variable.Value);

    public Container ContainerOf(JsonNode service, Site site)
    {
        Mount MountOf(JsonNode secret) =>
            new((string)project["secrets"][(string)secret["source"]]["file"], (string)secret["target"], ReadOnly: true);
        Mount[] mounts =
        [
            .. service["secrets"].AsArray().Select(MountOf),
            .. Words(service["tmpfs"]).Select(tmpfs => new Mount(site.NewFolder(), tmpfs.Split(':')[0], false)),
        ];
        return new Container(Words(service["command"]), EnvironmentOf(service), mounts)
        {
            Command = Words(service["entrypoint"]),
            User = (string)service["user"],
            ReadOnlyRoot = (bool?)service["read_only"] == true,
            Cores = (int)service["cpus"],
            Memory = long.Parse((string)service["mem_limit"], null),
        };
    }

    private static string[] Words(JsonNode list) => list?.AsArray().GetValues<string>().ToArray();
}
