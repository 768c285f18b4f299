using System.Collections.Concurrent;
using System.Net.Http.Headers;
using System.Text;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Server.Api;
using ClusterLinkPredict.Server.Client;
using ClusterLinkPredict.Server.Telemetry;

namespace ClusterLinkPredict.Server.Tests;

/// <summary>
/// The real HTTP server on a free loopback port, in front of a <see cref="ScriptedCluster"/>. Unless a test says
/// otherwise, it trusts its network.
/// </summary>
internal sealed class TestApi : IAsyncDisposable
{
    public const string Token = "a-token-for-tests-only";

    private readonly HttpClient http = new(new SocketsHttpHandler { UseProxy = false });
    private ApiHost host;
    private Func<string, Task<ApiHost>> start;

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public ScriptedCluster Cluster { get; } = new();

    public ManualTime Time { get; } = new();

    public ConcurrentQueue<string> Log { get; } = new();

    public string Url { get; private set; }

    public string StatusPage => host.StatusPage;

    public static Settings SettingsOf(params (string Key, object Value)[] values) =>
        values.Aggregate(
            Settings.Defaults.With("api.listen", "127.0.0.1:0").With("credentials-dir", Repository.Credentials),
            (settings, value) => settings.With(value.Key, value.Value)
        );

    public static Task<TestApi> StartAsync(params (string Key, object Value)[] values) =>
        StartAsync(coordinator: true, values);

    public static async Task<TestApi> StartAsync(bool coordinator, params (string Key, object Value)[] values)
    {
        var api = new TestApi();
        var logs = new LogWriter(api.Log.Enqueue, AsJson: false, Verbose: true, () => []);
        Settings settings = SettingsOf([("node.trusted-network", true), .. values]);
        api.start = listen =>
            ApiHost.StartAsync(
                new ApiSettings(settings.With("api.listen", listen), logs.CreateLogger("Api"), api.Time),
                new ServedNode(
                    _ => api.Cluster,
                    _ => api.Cluster,
                    api.Cluster,
                    coordinator,
                    () => api.Cluster.Health,
                    new JobLimits(Threads: 1, Memory: 1L << 30)
                ),
                logs
            );
        api.host = await api.start("127.0.0.1:0");
        api.Url = api.host.Url;
        return api;
    }

    public ClusterClient Client(string token = null, Action<string> notice = null) =>
        new(new ClusterAddress(Url, token), notice);

    public async Task<Answer> SendAsync(
        string method,
        string path,
        HttpContent content = null,
        params (string Name, string Value)[] headers
    )
    {
        using var request = new HttpRequestMessage(new HttpMethod(method), Url + path) { Content = content };
        Array.ForEach(headers, header => request.Headers.TryAddWithoutValidation(header.Name, header.Value));
        using HttpResponseMessage response = await http.SendAsync(request, Cancellation);
        return new Answer(
            (int)response.StatusCode,
            await response.Content.ReadAsStringAsync(Cancellation),
            response.Headers.ToString()
        );
    }

    public Task<Answer> GetAsync(string path, string token = null) =>
        SendAsync("GET", path, null, token is null ? [] : [("Authorization", $"Bearer {token}")]);

    public Task<Answer> PostAsync(string path, string json) =>
        SendAsync("POST", path, new StringContent(json, Encoding.UTF8, "application/json"));

    /// <summary>Uploads a file to /v1/networks or /v1/files, and returns its hash.</summary>
    public async Task<string> UploadAsync(string route, string text)
    {
        var content = new StringContent(text, new MediaTypeHeaderValue("application/octet-stream"));
        return (string)(await SendAsync("POST", $"/v1/{route}", content)).Json["hash"];
    }

    public async Task StopAsync()
    {
        await (host?.DisposeAsync() ?? ValueTask.CompletedTask);
        host = null;
    }

    public async Task RestartAsync() => host = await start(new Uri(Url).Authority);

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await StopAsync();
    }
}

internal sealed record Answer(int Status, string Body, string Headers)
{
    public JsonNode Json => JsonNode.Parse(Body);

    public string Detail => (string)Json["detail"];
}
