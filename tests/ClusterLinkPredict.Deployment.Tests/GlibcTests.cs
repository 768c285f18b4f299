using System.Text;
using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Deployment.Tests;

public partial class GlibcTests
{
    /// <summary>
    /// A library names each version of glibc's symbols that it needs, and the loader checks them all.
    /// </summary>
    [Theory]
    [InlineData("linux-x64")]
    [InlineData("linux-arm64")]
    public void No_bundled_library_needs_a_newer_glibc_than_RHEL_8_has(string runtime)
    {
        string folder = Path.Combine(Path.GetDirectoryName(Repository.Command), "runtimes", runtime, "native");

        // LMDB is left out of every package.
        string[] libraries = [.. Directory.GetFiles(folder, "*.so").Where(path => !path.Contains("lmdb."))];
        Assert.Contains(libraries, path => path.EndsWith("libe_sqlite3.so", StringComparison.Ordinal));
        Assert.All(libraries, path =>
            Assert.InRange(
                Glibc().Matches(File.ReadAllText(path, Encoding.Latin1)).Max(name => new Version(name.Groups[1].Value)),
                new Version(2, 0),
                new Version(2, 28)
            )
        );
    }

    [GeneratedRegex(@"\0GLIBC_(\d+\.\d+)")]
    private static partial Regex Glibc();
}
