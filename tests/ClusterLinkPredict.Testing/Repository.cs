namespace ClusterLinkPredict.Testing;

/// <summary>Where things are, from a test or benchmark built in this checkout.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot(new DirectoryInfo(AppContext.BaseDirectory));

    /// <summary>
    /// The built command, in the caller's configuration. The caller's project must reference the Cli project.
    /// </summary>
    public static string Command =>
        Path.Combine(
            Root,
            "artifacts",
            "bin",
            "ClusterLinkPredict.Cli",
            new DirectoryInfo(AppContext.BaseDirectory).Name,
            OperatingSystem.IsWindows() ? "linkpredict.exe" : "linkpredict"
        );

    /// <summary>Where the tests' nodes make their credentials, so that the developer's own are left alone.</summary>
    public static string Credentials => PathOf("artifacts/test-credentials");

    public static string PathOf(string relative) => Path.GetFullPath(relative, Root);

    /// <summary>
    /// A script of tests/reference, which computes what the command does in plain SciPy. Run it with
    /// <see cref="Needs.Python"/>.
    /// </summary>
    public static string Reference(string script) => PathOf($"tests/reference/{script}");

    private static string FindRoot(DirectoryInfo? folder) =>
        folder is null
            ? throw new DirectoryNotFoundException("This program must run inside a checkout of ClusterLinkPredict.")
        : File.Exists(Path.Combine(folder.FullName, "ClusterLinkPredict.sln")) ? folder.FullName
        : FindRoot(folder.Parent);
}
