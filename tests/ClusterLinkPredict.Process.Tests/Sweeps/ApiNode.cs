using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Server.Security;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

/// <summary>A one-thread node with a token on free loopback ports, and the built command pointed at it.</summary>
internal sealed class ApiNode : IDisposable
{
    public const string Token = "a-token-for-tests-only";

    private readonly HttpClient http;

    /// <param name="authority">Where given, the node has a certificate from it, for other nodes and for HTTPS.</param>
    public ApiNode(string[] flags, Dictionary<string, string> environment = null, TestAuthority authority = null)
    {
        string api = $"127.0.0.1:{Ports.Free()}";
        Dictionary<string, string> all = authority?.NodeEnvironment("127.0.0.1") ?? [];
        all["LINKPREDICT_API_TLS_CERTIFICATE"] = all.GetValueOrDefault("LINKPREDICT_NODE_TLS_CERTIFICATE");
        all["LINKPREDICT_API_TLS_KEY"] = all.GetValueOrDefault("LINKPREDICT_NODE_TLS_KEY");
        all["LINKPREDICT_TOKEN"] = Token;
        all["OTEL_EXPORTER_OTLP_ENDPOINT"] = null;
        environment?.ToList().ForEach(variable => all[variable.Key] = variable.Value);

        Url = $"{(authority is null ? "http" : "https")}://{api}";
        Client = new() { ["LINKPREDICT_TOKEN"] = Token, ["LINKPREDICT_CA"] = authority?.Path };
        http = new(
            new SocketsHttpHandler
            {
                UseProxy = false,
                SslOptions =
                {
                    CertificateChainPolicy = authority is null ? null : ApiCertificate.Trusting(authority.Path),
                },
            }
        );
        Process = new NodeProcess(["node", "--listen", Address, "--api", api, "--threads", "1", .. flags], all);
    }

    public string Address { get; } = $"127.0.0.1:{Ports.Free()}";

    public string Url { get; }

    public NodeProcess Process { get; }

    /// <summary>The environment of a user's commands.</summary>
    public Dictionary<string, string> Client { get; }

    public ApiNode Ready()
    {
        try
        {
            Wait.Until(() => Process.HasExited || Get("/health/ready").Status == 200, () => Process.Log);
            return Process.HasExited ? throw new InvalidOperationException(Process.Log) : this;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Outcome Run(params string[] arguments) => RunWith(Client, arguments);

    public Outcome RunWith(Dictionary<string, string> environment, params string[] arguments) =>
        Shell.Run(Repository.Command, [.. arguments, "--cluster", Url], environment);

    public JsonNode Json(params string[] arguments) =>
        JsonNode.Parse(Run([.. arguments, "--format", "json"]).Succeeded());

    /// <summary>The status is 0 where nothing answers.</summary>
    public (int Status, string Body) Get(string path, string token = Token) => Send(HttpMethod.Get, path, null, token);

    public (int Status, string Body) Send(HttpMethod method, string path, HttpContent content, string token = Token)
    {
        using var request = new HttpRequestMessage(method, Url + path) { Content = content };
        request.Headers.Authorization = token is null ? null : new AuthenticationHeaderValue("Bearer", token);
        try
        {
            using HttpResponseMessage response = http.Send(request);
            using var body = new StreamReader(response.Content.ReadAsStream());
            return ((int)response.StatusCode, body.ReadToEnd());
        }
        catch (HttpRequestException error)
        {
            return (0, error.Message);
        }
    }

    public void Dispose()
    {
        Process.Dispose();
        http.Dispose();
    }
}
