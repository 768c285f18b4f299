using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Deployment.Tests.Docker;

[Trait("Speed", "Slow")]
public class ImageTests
{
    /// <summary>The local stand-ins get Microsoft's names, so the build names no base. Nothing is pulled.</summary>
    private const string Sdk = "mcr.microsoft.com/dotnet/sdk:10.0",
        Runtime = "mcr.microsoft.com/dotnet/aspnet:10.0-noble-chiseled";

    [Fact]
    public void The_image_builds_and_runs_a_sweep_as_its_own_user_without_a_shell()
    {
        Needs.Root();
        using var buildah = new Buildah();
        string dotnet = Site.DotnetRoot;

        // The SDK, and the packages that this checkout has restored, are mounted: vfs would copy them at every step.
        string[] packages =
        [
            .. JsonNode
                .Parse(File.ReadAllText(Repository.PathOf("artifacts/obj/ClusterLinkPredict.Cli/project.assets.json")))[
                    "packageFolders"
                ]
                .AsObject()
                .Select(folder => folder.Key.TrimEnd('/')),
        ];
        buildah.MakeBase(Runtime, [$"{dotnet}/host", $"{dotnet}/shared"], []);
        buildah.MakeBase(
            Sdk,
            [],
            ["/bin/sh", "/bin/mkdir"],
            $"PATH=/bin:{dotnet}",
            "HOME=/tmp",
            "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1",
            "DOTNET_NOLOGO=1",
            "DOTNET_CLI_TELEMETRY_OPTOUT=1",
            "DOTNET_CLI_WORKLOAD_UPDATE_NOTIFY_DISABLE=true",
            "DOTNET_GENERATE_ASPNET_CERTIFICATE=false",
            $"NUGET_FALLBACK_PACKAGES={string.Join(';', packages)}",
            "RestoreSources=/bin",
            "NuGetAudit=false"
        );

        // PackageTests covers compiling ahead of time, which is slow.
        string[] arguments = ["VERSION=1.2.3", "READY_TO_RUN=false"];
        buildah.Run([
            "bud",
            "--isolation",
            "chroot",
            "--pull-never",
            "--file",
            Dockerfile.Path,
            "--tag",
            "localhost/linkpredict",
            .. arguments.SelectMany(argument => new[] { "--build-arg", argument }),
            .. packages.Append(dotnet).SelectMany(path => new[] { "--volume", $"{path}:{path}:ro" }),
            Repository.Root,
        ]);

        JsonNode config = JsonNode.Parse(buildah.Run("inspect", "--type", "image", "localhost/linkpredict"))["OCIv1"][
            "config"
        ];
        string container = buildah.Run("from", "--pull-never", "localhost/linkpredict"),
            root = buildah.Run("mount", container);
        string Linkpredict(params string[] line) =>
            buildah.Run([
                "run",
                "--isolation",
                "chroot",
                container,
                "--",
                .. config["Entrypoint"].AsArray().Select(word => (string)word),
                .. line,
            ]);

        Assert.Equal("1.2.3", Linkpredict("--version"));
        Assert.Equal(
            Client.Embedded(),
            Client.IndicesOf(Linkpredict("sweep", "run", "example:lesmis", "--format", "json"))
        );
        string[] stored = Directory.GetFiles($"{root}/var/lib/linkpredict/data");
        Assert.Equal(
            ["1654:1654"],
            Shell.Run("stat", ["--format=%u:%g", .. stored]).Succeeded().Trim().Split('\n').Distinct()
        );
        Assert.False(
            Path.Exists($"{root}/source") || Path.Exists($"{root}/bin/sh"),
            "The build stage has leaked into the image."
        );
    }
}
