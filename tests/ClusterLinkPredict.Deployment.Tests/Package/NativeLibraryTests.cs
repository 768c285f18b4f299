namespace ClusterLinkPredict.Deployment.Tests.Package;

/// <summary>
/// A build for no one runtime holds the native libraries of all, so it shows what each archive would lack.
/// </summary>
public class NativeLibraryTests
{
    [Theory]
    [InlineData("linux-arm64")]
    [InlineData("linux-musl-x64")]
    [InlineData("osx-arm64")]
    [InlineData("win-x64")]
    public void Each_platform_has_every_native_library_that_linux_has(string runtime)
    {
        Assert.Contains("e_sqlite3", LibrariesOf("linux-x64"));
        Assert.Empty(LibrariesOf("linux-x64").Except(LibrariesOf(runtime)));
    }

    // LMDB is never loaded, and publishing leaves it out.
    private static IEnumerable<string> LibrariesOf(string runtime) =>
        Directory
            .GetFiles(Path.Combine(Path.GetDirectoryName(Repository.Command), "runtimes", runtime, "native"))
            .Select(file => Path.GetFileName(file).Split('.')[0])
            .Select(name => name.StartsWith("lib", StringComparison.Ordinal) ? name[3..] : name)
            .Where(name => name != "lmdb");
}
