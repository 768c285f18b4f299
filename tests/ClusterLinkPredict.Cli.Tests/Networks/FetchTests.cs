using System.IO.Compression;
using System.Text;

namespace ClusterLinkPredict.Cli.Tests.Networks;

/// <summary>Every test names a server of its own, so none reaches STRING.</summary>
public sealed class FetchTests : IDisposable
{
    private const string Links = "protein1 protein2 combined_score\na b 490\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_file_is_fetched_from_its_place_once_and_then_comes_from_the_cache()
    {
        using var server = new FileServer(new Reply(200, Gzip(Links)));
        string[] flags = ["--species", "4932", "--version", "11.5", "--kind", "physical.links"];

        string path = (await FetchAsync(server, flags)).Succeeded().TrimEnd('\n');
        Outcome again = await FetchAsync(server, [.. flags, "--out", folder.PathOf("yeast.txt")]);

        Assert.Equal(["/download/protein.physical.links.v11.5/4932.protein.physical.links.v11.5.txt.gz"], server.Paths);
        Assert.Equal(Gzip(Links), File.ReadAllBytes(path));
        Assert.Contains("The cache already holds", again.Error);
        Assert.Equal(Links, File.ReadAllText(folder.PathOf("yeast.txt")));
    }

    [Fact]
    public async Task Fresh_downloads_again()
    {
        using var server = new FileServer(new Reply(200, Gzip("old")), new Reply(200, Gzip(Links)));

        Assert.Equal("old", (await FetchAsync(server, "--species", "9606", "--out", "-")).Succeeded());
        Assert.Equal(Links, (await FetchAsync(server, "--species", "9606", "--out", "-", "--fresh")).Succeeded());
    }

    [Theory]
    [InlineData(404, "--species 1", 2, "Check --species")]
    [InlineData(403, "--species 1", 1, "the server answered 403")]
    [InlineData(200, "--version 12.0", 2, "Say which species")]
    [InlineData(200, "--species 1 --version latest", 2, "--version takes")]
    [InlineData(200, "--species 1 --kind sequences", 2, "--kind takes")]
    public async Task A_failure_is_named_and_leaves_no_file(int status, string flags, int code, string message)
    {
        using var server = new FileServer(new Reply(status));

        Outcome outcome = await FetchAsync(server, flags.Split(' '));

        Assert.Equal((code, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Error);
        Assert.Empty(Directory.GetFiles(folder.Path, "*", SearchOption.AllDirectories));
    }

    [Theory]
    [InlineData(2, 0, "Trying again in 2 s")]
    [InlineData(3600, 1, "Try again in 60 minutes")]
    public async Task Retry_After_is_waited_for_or_passed_on(int seconds, int code, string message)
    {
        Reply later = new(429) { Headers = $"Retry-After: {seconds}\r\n" };
        using var server = new FileServer(later, new Reply(200, Gzip(Links)));

        Outcome outcome = await FetchAsync(server, "--species", "1");

        Assert.Equal((code, 2 - code), (outcome.ExitCode, server.Paths.Count));
        Assert.Contains(message, outcome.Error);
    }

    private static byte[] Gzip(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return packed.ToArray();
    }

    private Task<Outcome> FetchAsync(FileServer server, params string[] flags) =>
        Linkpredict.RunAsync(["network", "fetch", "--server", server.Address, "--data-dir", folder.Path, .. flags]);
}
