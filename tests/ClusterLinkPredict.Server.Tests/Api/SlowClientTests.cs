using System.IO.Compression;
using System.Net.Sockets;
using System.Text;
using ClusterLinkPredict.Engine.Operations;
using static ClusterLinkPredict.Server.Tests.TestApi;

namespace ClusterLinkPredict.Server.Tests.Api;

public class SlowClientTests
{
    private const string Links = "a b\nb c\n";

    [Theory]
    [InlineData("networks")]
    [InlineData("files")]
    public async Task Uploads_that_stop_halfway_hold_up_no_other(string route)
    {
        await using TestApi api = await StartAsync(("api.stall-timeout", "1h"));
        var stopped = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => HalfAsync(api, $"POST /v1/{route}")));

        Assert.Equal(64, (await api.UploadAsync(route, Links)).Length);

        Assert.All(stopped, client => Assert.Equal(0, client.Available));
        Array.ForEach(stopped, client => client.Dispose());
    }

    [Theory]
    [InlineData("POST /v1/networks", "application/octet-stream")]
    [InlineData("POST /v1/files", "application/octet-stream")]
    [InlineData("POST /v1/sweeps", "application/json")]
    public async Task An_upload_that_stalls_is_ended_with_the_reason(string request, string type)
    {
        await using TestApi api = await StartAsync(("api.stall-timeout", "200ms"));
        using TcpClient client = await HalfAsync(api, request, type);

        string answer = await LinesAsync(client, until: "detail");

        Assert.StartsWith("HTTP/1.1 408", answer);
        Assert.Matches(@"The upload stalled: after [\d,]+ bytes, nothing more came for 0.2 s", answer);
    }

    [Fact]
    public async Task A_client_that_stops_reading_is_cut_off_and_its_answer_is_never_made_whole()
    {
        await using TestApi api = await StartAsync(("api.stall-timeout", "200ms"));
        var links = new Counted(ScriptedCluster.Prediction.Links[0]);
        api.Cluster.Answered = ScriptedCluster.Prediction with { Links = links };

        using TcpClient client = await SendAsync(api, $"GET /v1/predictions/{ScriptedCluster.Id}/links", "\r\n");

        Assert.InRange(await links.Given.Task.WaitAsync(TimeSpan.FromMinutes(3), Cancellation), 1, links.Count / 10);
    }

    [Fact]
    public async Task A_full_node_still_takes_a_small_upload_and_tells_a_large_one_when_to_try_again()
    {
        await using TestApi api = await StartAsync();
        using MemoryShare job = api.Cluster.Memory.Open((this, 0));
        await api.Cluster.Memory.TakeAsync(job, api.Cluster.Memory.Total, Cancellation);

        Assert.Equal(64, (await api.UploadAsync("networks", Links)).Length);
        Answer large = await PostAsync(api, "files", new byte[3 << 20]);

        Assert.Equal(429, large.Status);
        Assert.Contains("Retry-After", large.Headers);
        Assert.Contains("memory is taken", large.Detail);
    }

    [Fact]
    public async Task A_file_that_must_be_spooled_fits_the_limit_or_is_refused_and_gives_its_room_back()
    {
        await using TestApi api = await StartAsync(("api.spool-size", "200 KiB"));

        Answer refused = await PostAsync(api, "networks", Zip(lines: 60_000));

        Assert.Equal(413, refused.Status);
        Assert.Contains("api.spool-size", refused.Detail);
        Assert.Equal(200, (await PostAsync(api, "networks", Zip(lines: 40_000))).Status);
        Assert.Equal(200, (await PostAsync(api, "networks", Zip(lines: 40_000))).Status);
    }

    /// <summary>A line takes four bytes.</summary>
    private static byte[] Zip(int lines)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        using (var text = new StreamWriter(zip.CreateEntry("links.txt", CompressionLevel.NoCompression).Open()))
        {
            text.Write(string.Concat(Enumerable.Repeat(Links, lines / 2)));
        }

        return bytes.ToArray();
    }

    private static Task<Answer> PostAsync(TestApi api, string route, byte[] bytes) =>
        api.SendAsync(
            "POST",
            $"/v1/{route}",
            new ByteArrayContent(bytes) { Headers = { ContentType = new("application/octet-stream") } }
        );

    /// <summary>It sends enough to satisfy Kestrel's own limit on the average rate for minutes.</summary>
    private static Task<TcpClient> HalfAsync(TestApi api, string request, string type = "application/octet-stream") =>
        SendAsync(api, request, $"Content-Type: {type}\r\nContent-Length: 200000\r\n\r\n{new string('\n', 60_000)}");

    private static async Task<TcpClient> SendAsync(TestApi api, string request, string rest)
    {
        var client = new TcpClient("127.0.0.1", new Uri(api.Url).Port);
        byte[] bytes = Encoding.ASCII.GetBytes($"{request} HTTP/1.1\r\nHost: 127.0.0.1\r\n{rest}");
        await client.GetStream().WriteAsync(bytes, Cancellation);
        return client;
    }

    private static async Task<string> LinesAsync(TcpClient client, string until)
    {
        using var reader = new StreamReader(client.GetStream());
        string text = "";
        while (!text.Contains(until) && await reader.ReadLineAsync(Cancellation) is { } line)
        {
            text += line;
        }

        return text;
    }

    /// <summary>Ten million links, which tell how many of them were asked for.</summary>
    private sealed class Counted(Engine.PredictedLink link) : IReadOnlyList<Engine.PredictedLink>
    {
        public TaskCompletionSource<int> Given { get; } = new();

        public int Count => 10_000_000;

        public Engine.PredictedLink this[int index] => link;

        public IEnumerator<Engine.PredictedLink> GetEnumerator()
        {
            int given = 0;
            try
            {
                for (; given < Count; given++)
                {
                    yield return link;
                }
            }
            finally
            {
                Given.SetResult(given);
            }
        }

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
