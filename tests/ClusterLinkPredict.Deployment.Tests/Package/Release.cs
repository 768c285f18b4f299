namespace ClusterLinkPredict.Deployment.Tests.Package;

/// <summary>
/// What a release gives its users, built once for all the tests of packages: from a clone of the last commit, tagged
/// v7.8.9. So a change counts here only once it is committed. The clone is gone before any package runs.
/// </summary>
public sealed class Release : IDisposable
{
    public const string Version = "7.8.9";

    private readonly ScratchFolder folder = new();
    private readonly Lazy<string> commit;

    public Release() => commit = new(Build);

    /// <summary>What `linkpredict --version` should print.</summary>
    public string FullVersion => $"{Version}+{commit.Value}";

    /// <summary>The folder that holds the archive, the wheel and the tool package.</summary>
    public string Packages
    {
        get
        {
            _ = commit.Value;
            return folder.PathOf("packages");
        }
    }

    public void Dispose() => folder.Dispose();

    /// <summary>A user's own home, where nothing that an earlier run cached can stand in for a package.</summary>
    internal static Dictionary<string, string> NewUser(ScratchFolder home) =>
        new()
        {
            ["HOME"] = home.Path,
            ["DOTNET_CLI_HOME"] = home.Path,
            ["XDG_DATA_HOME"] = null,
            ["PYTHONPATH"] = null,
            ["LINKPREDICT_DATA_DIR"] = null,
            ["LINKPREDICT_CREDENTIALS_DIR"] = null,
            ["LINKPREDICT_COMMAND"] = null,
        };

    /// <summary>Returns the commit.</summary>
    private string Build()
    {
        string git = Needs.Program("git");
        Needs.Program("npm");
        Needs.Program("python3");
        if (System.Runtime.InteropServices.RuntimeInformation.RuntimeIdentifier != "linux-x64")
        {
            throw Needs.Missing("Microsoft's .NET for linux-x64");
        }

        if (!Path.Exists(Repository.PathOf(".git")))
        {
            throw Needs.Missing("a checkout with its git history");
        }

        string clone = folder.PathOf("clone");
        string packages = folder.PathOf("packages");
        string Run(string program, params string[] arguments) =>
            Shell.Run(program, arguments, folder: clone, limit: TimeSpan.FromMinutes(30)).Succeeded().Trim();

        Shell.Run(git, ["clone", "--quiet", "--no-tags", new Uri(Repository.Root).AbsoluteUri, clone]).Succeeded();
        Run(git, "tag", $"v{Version}");
        Run(Path.Combine(clone, ".ci/package"), packages, "linux-x64");

        // This reuses the archive's Release build. Compiling ahead of time would start afresh, and is covered above.
        string[] pack = ["pack", "src/ClusterLinkPredict.Cli", "--use-current-runtime", "--output", packages];
        Run("dotnet", [.. pack, "--disable-build-servers", "-p:RunAnalyzers=false", "-p:PublishReadyToRun=false"]);
        string head = Run(git, "rev-parse", "HEAD");
        Directory.Delete(clone, recursive: true);
        return head;
    }
}

[CollectionDefinition(nameof(Release))]
public sealed class SharedRelease : ICollectionFixture<Release>;
