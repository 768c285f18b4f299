using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Deployment.Tests.Package;

public class PackageTests
{
    /// <summary>It packs the last commit, so a change counts here only once it is committed.</summary>
    [Fact]
    public void A_package_from_a_clone_installs_takes_its_version_from_the_tag_and_runs_the_first_sweep()
    {
        string git = Needs.Program("git");
        _ = Path.Exists(Repository.PathOf(".git")) ? 0 : throw Needs.Missing("a checkout with its git history");
        using var folder = new ScratchFolder();
        string clone = folder.PathOf("clone"),
            packages = folder.PathOf("packages"),
            tools = folder.PathOf("tools");
        Shell.Run(git, ["clone", "--quiet", "--no-tags", new Uri(Repository.Root).AbsoluteUri, clone]).Succeeded();
        Shell.Run(git, ["tag", "v7.8.9"], folder: clone).Succeeded();
        string commit = Shell.Run(git, ["rev-parse", "HEAD"], folder: clone).Succeeded().Trim();

        Shell
            .Run(
                "dotnet",
                [
                    "pack",
                    "src/ClusterLinkPredict.Cli",
                    "--use-current-runtime",
                    "--output",
                    packages,
                    "--disable-build-servers",
                    "-p:RunAnalyzers=false",
                ],
                folder: clone,
                limit: TimeSpan.FromMinutes(30)
            )
            .Succeeded();
        Directory.Delete(clone, recursive: true);
        Assert.Equal(["ClusterLinkPredict.7.8.9.nupkg"], Directory.GetFiles(packages).Select(Path.GetFileName));

        // With a home of its own, nothing that an earlier run cached can stand in for the package.
        var home = new Dictionary<string, string>
        {
            ["HOME"] = folder.Path,
            ["DOTNET_CLI_HOME"] = folder.Path,
            ["XDG_DATA_HOME"] = null,
            ["LINKPREDICT_DATA_DIR"] = null,
        };
        Shell
            .Run(
                "dotnet",
                ["tool", "install", "ClusterLinkPredict", "--tool-path", tools, "--source", packages, "--prerelease"],
                home,
                folder: folder.Path
            )
            .Succeeded();
        Directory.Delete(packages, recursive: true);
        string Linkpredict(params string[] arguments) =>
            Shell.Run(Path.Combine(tools, "linkpredict"), arguments, home, folder: folder.Path).Succeeded();

        Assert.Equal($"7.8.9+{commit}", Linkpredict("--version").Trim());
        Assert.Contains("rWRA", Linkpredict("sweep", "run", "example:lesmis"));
        Assert.Equal(
            Client.Embedded(),
            Client.IndicesOf(Linkpredict("sweep", "run", "example:lesmis", "--format", "json"))
        );
        Assert.True(Directory.Exists(folder.PathOf(".local/share/ClusterLinkPredict")));
        Assert.Equal(
            3,
            JsonNode
                .Parse(
                    Linkpredict("predict", "example:lesmis", "--index", "learned", "--top", "3", "--format", "json")
                )["links"]
                .AsArray()
                .Count
        );
        Assert.Contains("complete ", Linkpredict("completion", "bash"));
    }
}
