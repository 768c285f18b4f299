using ClusterLinkPredict.Core;
using ClusterLinkPredict.Formats.Preparation;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class StringDownloadTests : IDisposable
{
    private static readonly byte[] Whole = Read.Gzip(Read.Utf8("protein1 protein2 combined_score / a b 490"));

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_busy_server_a_broken_connection_and_a_cut_file_are_tried_again()
    {
        using var server = new FileServer(
            new Reply(503),
            new Reply(200, Whole[..20], Length: Whole.Length),
            new Reply(200, Whole[..^3]),
            new Reply(200, Whole)
        );
        List<string> notices = [];
        List<(long, long)> progress = [];

        await SaveAsync(
            Download(server) with
            {
                Notice = notices.Add,
                Progress = (done, total) => progress.Add((done, total)),
            }
        );

        Assert.Equal(Whole, File.ReadAllBytes(Assert.Single(Directory.GetFiles(folder.Path))));
        Assert.Equal(
            ["the server answered 503", "the connection broke", "what came is not a whole gzip file"],
            notices.Select(notice => notice.Split(':', '.')[1].Trim())
        );
        Assert.Equal((Whole.Length, Whole.Length), progress[^1]);
    }

    [Theory]
    [InlineData(500, 4, "the server answered 500")]
    [InlineData(403, 1, "the server answered 403")]
    [InlineData(200, 4, "not a whole gzip file")]
    public async Task A_failed_download_leaves_what_was_there(int status, int requests, string cause)
    {
        using var server = new FileServer(new Reply(status, Read.Utf8("<html>Sign in</html>")));
        string old = folder.Write("links.gz", "old");

        Assert.Contains(
            cause,
            (await Assert.ThrowsAsync<HttpRequestException>(() => SaveAsync(Download(server)))).Message
        );
        Assert.Equal(requests, server.Paths.Count);
        Assert.Equal([old], Directory.GetFiles(folder.Path));
        Assert.Equal("old", File.ReadAllText(old));
    }

    [Fact]
    public async Task A_silent_server_is_given_up()
    {
        using var server = new FileServer(new Reply(200, Whole[..20], Length: Whole.Length, Stalls: true));

        var failure = await Assert.ThrowsAsync<HttpRequestException>(() =>
            SaveAsync(Download(server) with { Patience = TimeSpan.FromMilliseconds(100) })
        );

        Assert.Contains("stopped answering", failure.Message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public async Task An_interrupted_download_leaves_no_half_file()
    {
        using var server = new FileServer(new Reply(200, Whole[..20], Length: Whole.Length, Stalls: true));
        using var stop = new CancellationTokenSource();

        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            SaveAsync(
                Download(server) with
                {
                    Progress = (_, _) => stop.Cancel(),
                },
                new ReadContext { Cancellation = stop.Token }
            )
        );

        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    [Fact]
    public async Task A_file_past_the_limit_on_size_is_not_kept()
    {
        using var server = new FileServer(new Reply(200, Read.Gzip(new byte[100_000])));

        var refusal = await Assert.ThrowsAsync<InputException>(() =>
            SaveAsync(Download(server), new ReadContext { Limits = new() { UnpackedBytes = 50_000 } })
        );

        Assert.Contains("limits.unpacked-size", refusal.Message);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }

    private static StringDownload Download(FileServer server) =>
        StringDownload.Of(9606, "12.0", "links", server.Address) with
        {
            Pause = TimeSpan.Zero,
        };

    private Task SaveAsync(StringDownload download, ReadContext context = null) =>
        download.SaveAsync(folder.PathOf("links.gz"), context ?? new ReadContext());
}
