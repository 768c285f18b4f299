using System.Text;

namespace ClusterLinkPredict.Server.Tests.Security;

public class GateTests
{
    private const string Pause = $"/v1/sweeps/{ScriptedCluster.Id}/pause";

    [Fact]
    public async Task Every_documented_route_refuses_a_missing_or_wrong_token_and_reaches_nothing()
    {
        await using TestApi api = await TestApi.StartAsync(
            ("token", TestApi.Token),
            ("api.requests-per-second", 10_000)
        );
        var routes = (await api.GetAsync("/openapi.json", TestApi.Token))
            .Json["paths"]
            .AsObject()
            .SelectMany(path =>
                path.Value.AsObject()
                    .Select(method =>
                        (Method: method.Key.ToUpperInvariant(), Path: path.Key.Replace("{id}", ScriptedCluster.Id))
                    )
            )
            .Concat([("GET", "/openapi.json"), ("GET", "/"), ("GET", "/no-such-route")])
            .ToList();

        Assert.True(routes.Count > 15);
        foreach ((string method, string path) in routes)
        {
            foreach (
                string offered in new[]
                {
                    "",
                    "Bearer",
                    $"Bearer {TestApi.Token}x",
                    $"Bearer {TestApi.Token[..^1]}",
                    TestApi.Token,
                    "Basic !!",
                }
            )
            {
                Answer answer = await api.SendAsync(method, path, null, ("Authorization", offered));
                Assert.Equal((path, 401), (path, answer.Status));
                Assert.DoesNotContain(TestApi.Token[..^1], answer.Body + answer.Headers);
            }
        }

        Assert.Empty(api.Cluster.Calls);
        Assert.DoesNotContain(api.Log, line => line.Contains(TestApi.Token[..^1]));
        Assert.Equal(200, (await api.GetAsync("/v1/sweeps", TestApi.Token)).Status);
    }

    [Fact]
    public async Task A_browser_may_read_with_the_token_as_its_password_but_not_write()
    {
        await using TestApi api = await TestApi.StartAsync(("token", TestApi.Token));
        static (string, string) Basic(string credentials) =>
            ("Authorization", $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes(credentials))}");

        Assert.Contains("WWW-Authenticate: Basic", (await api.GetAsync("/v1/sweeps")).Headers);
        Assert.Equal(200, (await api.SendAsync("GET", "/v1/sweeps", null, Basic($"anyone:{TestApi.Token}"))).Status);
        Assert.Equal(401, (await api.SendAsync("GET", "/v1/sweeps", null, Basic($"{TestApi.Token}:wrong"))).Status);
        Assert.Equal(401, (await api.SendAsync("POST", Pause, null, Basic($"anyone:{TestApi.Token}"))).Status);
        Assert.Equal(["list"], api.Cluster.Calls);
    }

    [Fact]
    public async Task A_web_page_cannot_drive_a_node_that_has_no_token()
    {
        await using TestApi api = await TestApi.StartAsync();

        Assert.Equal(403, (await api.SendAsync("GET", "/v1/sweeps", null, ("Host", "rebound.example"))).Status);
        Assert.Equal(403, (await api.SendAsync("GET", "/v1/sweeps", null, ("Host", "127.0.0.1.example"))).Status);
        Assert.Equal(403, (await api.SendAsync("POST", Pause, null, ("Origin", "https://page.example"))).Status);
        Assert.Equal(403, (await api.SendAsync("POST", Pause, null, ("Origin", "null"))).Status);
        Assert.Equal(403, (await api.SendAsync("POST", Pause, new FormUrlEncodedContent([]))).Status);
        Assert.Equal(403, (await api.SendAsync("POST", Pause, new MultipartFormDataContent())).Status);
        Assert.Equal(403, (await api.SendAsync("POST", Pause, new StringContent("{}"))).Status);
        Assert.Equal(
            415,
            (
                await api.SendAsync(
                    "POST",
                    "/v1/cluster/down",
                    new StringContent("""{"address":"a"}""", Encoding.UTF8, "text/csv")
                )
            ).Status
        );
        Assert.Empty(api.Cluster.Calls);

        Assert.Equal(200, (await api.SendAsync("GET", "/v1/sweeps", null, ("Host", "localhost:1"))).Status);
        Assert.Equal(200, (await api.SendAsync("GET", "/v1/sweeps", null, ("Host", "[::1]:1"))).Status);
        Assert.Equal(200, (await api.SendAsync("POST", Pause)).Status);
    }

    [Fact]
    public async Task A_flood_without_the_token_is_refused_and_shuts_out_neither_users_nor_probes()
    {
        await using TestApi api = await TestApi.StartAsync(("token", TestApi.Token), ("api.requests-per-second", 1));

        Answer[] flood = await Task.WhenAll(Enumerable.Range(0, 40).Select(_ => api.GetAsync("/v1/sweeps", "wrong")));
        Answer[] probes = await Task.WhenAll(Enumerable.Range(0, 10).Select(_ => api.GetAsync("/health/live")));

        Answer refused = flood.First(answer => answer.Status == 429);
        Assert.Contains("linkpredict.api.requests-per-second", refused.Detail);
        Assert.Contains("Retry-After: 1", refused.Headers);
        Assert.All(probes, probe => Assert.Equal(200, probe.Status));
        Assert.Equal(200, (await api.GetAsync("/v1/sweeps", TestApi.Token)).Status);
    }

    [Fact]
    public async Task A_token_is_rotated_through_its_file_with_no_moment_when_neither_works()
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("token", "old\n");
        await using TestApi api = await TestApi.StartAsync(("token-file", file));
        async Task<(int Old, int New)> AfterAsync(Action change)
        {
            change();
            api.Time.Advance(1);
            return ((await api.GetAsync("/v1/sweeps", "old")).Status, (await api.GetAsync("/v1/sweeps", "new")).Status);
        }

        Assert.Equal((200, 401), await AfterAsync(() => { }));
        Assert.Equal((200, 200), await AfterAsync(() => File.WriteAllText(file, "new\r\nold\r\n")));
        Assert.Equal((401, 200), await AfterAsync(() => File.WriteAllText(file, "new")));

        // A file caught half written, or gone, neither opens the API nor locks everyone out.
        Assert.Equal((401, 200), await AfterAsync(() => File.WriteAllText(file, "")));
        Assert.Equal((401, 200), await AfterAsync(() => File.Delete(file)));
        Assert.Equal((401, 200), await AfterAsync(() => { }));
        Assert.Equal(2, api.Log.Count(line => line.Contains("keeps its old tokens")));
    }
}
