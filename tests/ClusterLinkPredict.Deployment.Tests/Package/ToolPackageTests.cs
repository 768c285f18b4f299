using System.IO.Compression;

namespace ClusterLinkPredict.Deployment.Tests.Package;

[Collection(nameof(Release))]
public class ToolPackageTests(Release release)
{
    [Fact]
    public void The_tool_installs_takes_its_version_from_the_tag_and_runs_the_first_sweep()
    {
        using var home = new ScratchFolder();
        string tools = home.PathOf("tools");
        string Run(string program, params string[] arguments) =>
            Shell.Run(program, arguments, Release.NewUser(home), folder: home.Path).Succeeded();
        string Linkpredict(params string[] arguments) => Run(Path.Combine(tools, "linkpredict"), arguments);

        Run("dotnet", "tool", "install", "ClusterLinkPredict", "--tool-path", tools, "--source", release.Packages);

        Assert.Equal(release.FullVersion, Linkpredict("--version").Trim());
        Assert.Contains("rWRA", Linkpredict("sweep", "run", "example:lesmis"));
        Assert.Equal(
            Client.Embedded(),
            Client.IndicesOf(Linkpredict("sweep", "run", "example:lesmis", "--format", "json"))
        );
        Assert.True(Directory.Exists(home.PathOf(".local/share/ClusterLinkPredict")));
        Assert.Contains("complete ", Linkpredict("completion", "bash"));
    }

    [Fact]
    public void It_is_one_package_under_the_plain_id_with_the_notices()
    {
        string path = Assert.Single(Directory.GetFiles(release.Packages, "*.nupkg"));
        using ZipArchive package = ZipFile.OpenRead(path);

        Assert.Equal($"ClusterLinkPredict.{Release.Version}.nupkg", Path.GetFileName(path));
        Assert.Contains(package.Entries, entry => entry is { Name: "THIRD-PARTY-NOTICES.txt", Length: > 1000 });
    }
}
