using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Deployment.Tests.Package;

[Collection(nameof(Release))]
public class ArchiveTests(Release release)
{
    private const string Name = $"linkpredict-{Release.Version}-linux-x64";

    private static readonly string[] WithoutDotnet =
    [
        "--mount",
        Repository.PathOf("tests/ClusterLinkPredict.Deployment.Tests/Package/without-dotnet.sh"),
        Site.DotnetRoot,
    ];

    [Fact]
    public void With_no_dotnet_and_no_icu_it_sweeps_learns_and_serves()
    {
        Needs.Root();
        string unshare = Needs.Program("unshare");
        using var home = new ScratchFolder();
        string[] command = [.. WithoutDotnet, Path.Combine(Unpack(home), "linkpredict")];
        string Linkpredict(params string[] arguments) =>
            Shell.Run(unshare, [.. command, .. arguments], Release.NewUser(home), folder: home.Path).Succeeded();
        string[] sweep = ["sweep", "run", "example:lesmis", "--format", "json"];
        string[] predict = ["predict", home.Write("links.tsv", Communities.Text(1)), "--index", "learned"];
        string expected = Client.Embedded();

        Assert.Contains(".NET", Shell.Run(unshare, [.. WithoutDotnet, Repository.Command, "--version"]).Error);
        Assert.Equal(release.FullVersion, Linkpredict("--version").Trim());
        Assert.Equal(expected, Client.IndicesOf(Linkpredict(sweep)));

        JsonNode predicted = JsonNode.Parse(Linkpredict([.. predict, "--top", "3", "--format", "json"]));
        Assert.Equal(("learned", 3), ((string)predicted["index"], predicted["links"].AsArray().Count));

        string api = $"127.0.0.1:{Ports.Free()}";
        string[] serve = ["node", "--listen", $"127.0.0.1:{Ports.Free()}", "--api", api];
        using var node = new NodeProcess(
            [.. command, .. serve, "--data-dir", home.PathOf("node")],
            Release.NewUser(home),
            command: unshare
        );
        Wait.Until(
            () => Shell.Run(Needs.Program("curl"), ["--fail", $"http://{api}/health/ready"]).ExitCode == 0,
            () => node.Log
        );
        Assert.Equal(expected, Client.IndicesOf(Linkpredict([.. sweep, "--cluster", $"http://{api}"])));
    }

    [Fact]
    public void The_notices_name_every_library_in_it_and_give_each_licence_in_full()
    {
        using var home = new ScratchFolder();
        string folder = Unpack(home);
        string notices = File.ReadAllText(Path.Combine(folder, "THIRD-PARTY-NOTICES.txt"));
        JsonNode dependencies = JsonNode.Parse(File.ReadAllText(Path.Combine(folder, "linkpredict.deps.json")));
        string[] bundled =
        [
            .. dependencies["targets"][(string)dependencies["runtimeTarget"]["name"]]
                .AsObject()
                .Where(library => (library.Value["runtime"] ?? library.Value["native"]) is not null)
                .Where(library => (string)dependencies["libraries"][library.Key]["type"] != "project")
                .Select(library => library.Key.Replace("runtimepack.", "").Replace('/', ' ')),
        ];

        Assert.Contains(bundled, library => library.StartsWith("Microsoft.NETCore.App.", StringComparison.Ordinal));
        Assert.All(bundled, library => Assert.Contains($"\n{library}\n", notices));
        Assert.Contains("Akka.NET Team", notices);
        Assert.Contains("======== Apache-2.0 ========\n\nApache License", notices);
        Assert.Contains("======== PostgreSQL ========", notices);
    }

    private string Unpack(ScratchFolder home)
    {
        Shell.Run("tar", ["-xzf", Path.Combine(release.Packages, $"{Name}.tar.gz")], folder: home.Path).Succeeded();
        return home.PathOf(Name);
    }
}
