using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Deployment.Tests.Docker;

/// <summary>
/// buildah with a store of its own, and base images made from the installed .NET. It needs no engine and no registry.
/// </summary>
internal sealed partial class Buildah : IDisposable
{
    private readonly string program = Needs.Program("buildah");
    private readonly ScratchFolder store = new();

    public string Run(params string[] arguments) =>
        Shell
            .Run(
                program,
                [
                    "--root",
                    store.PathOf("root"),
                    "--runroot",
                    store.PathOf("run"),
                    "--storage-driver",
                    "vfs",
                    .. arguments,
                ],
                limit: TimeSpan.FromMinutes(30)
            )
            .Succeeded()
            .Trim();

    /// <summary>
    /// Commits an image of these files and folders, with the libraries that .NET and the given programs load.
    /// </summary>
    public void MakeBase(string name, string[] paths, string[] programs, params string[] environment)
    {
        string container = Run("from", "scratch"),
            root = Run("mount", container);
        string[] native =
        [
            .. programs,
            .. Directory.GetFiles(System.Runtime.InteropServices.RuntimeEnvironment.GetRuntimeDirectory(), "*.so"),
            .. Directory
                .GetDirectories("/usr/lib", "*-linux-gnu")
                .SelectMany(folder => Directory.GetFiles(folder, "libssl.so.*")),
        ];
        string[] libraries =
        [
            .. Library()
                .Matches(Shell.Run("ldd", native).Output)
                .Select(found => found.Value)
                .Concat(native[^1..])
                .Distinct(),
        ];
        Shell
            .Run("cp", ["--recursive", "--dereference", "--parents", .. paths, .. programs, .. libraries, root])
            .Succeeded();
        Shell.Run("mkdir", ["-m", "1777", "-p", $"{root}/tmp"]).Succeeded();

        // MSBuild's processes wait for each other for ever if their user has no name.
        File.WriteAllText(
            Path.Combine(Directory.CreateDirectory($"{root}/etc").FullName, "passwd"),
            "root:x:0:0::/tmp:/bin/sh\n"
        );
        Run([
            "config",
            .. environment.Append($"DOTNET_ROOT={Site.DotnetRoot}").SelectMany(variable => new[] { "--env", variable }),
            container,
        ]);
        Run("commit", "--quiet", "--rm", container, name);
    }

    public void Dispose() => store.Dispose();

    /// <summary>In ldd's output, a path before its load address.</summary>
    [GeneratedRegex(@"/\S+(?= \(0x)")]
    private static partial Regex Library();
}
