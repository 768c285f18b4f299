using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Server.Security;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Api;

/// <summary>Where and how a node serves HTTP. Reading them refuses any that would expose the node.</summary>
internal sealed partial class ApiSettings
{
    private const int UsualPort = 8080;

    /// <exception cref="InputException">A setting is wrong, or the node would be open beyond loopback.</exception>
    public ApiSettings(Settings settings, ILogger log, TimeProvider time)
    {
        Endpoint = settings.Optional("api.listen") is { } listen
            ? Resolve(listen, settings)
            : new(IPAddress.Loopback, IsFree(UsualPort) ? UsualPort : 0);
        (MostUploadBytes, RequestsPerSecond) = (
            settings.Bytes("api.upload-size"),
            settings.Number("api.requests-per-second")
        );
        if (Security.Tokens.Read(settings) is not null)
        {
            Tokens = new(
                () => [Security.Tokens.Text(settings)!],
                texts => Security.Tokens.Parse(texts[0], Security.Tokens.Source(settings)),
                Tell("tokens"),
                time
            );
        }

        string tls =
            IsLoopback || (settings.Optional("api.tls.certificate") ?? settings.Optional("api.tls.key")) is not null
                ? "api.tls"
                : "node.tls";
        (string? chain, string? key) = (settings.Optional($"{tls}.certificate"), settings.Optional($"{tls}.key"));
        if ((chain is null) != (key is null))
        {
            throw chain is null
                ? settings.Invalid($"{tls}.certificate", "set, since its key is")
                : settings.Invalid($"{tls}.key", "set, since its certificate is");
        }

        if (chain is not null && key is not null)
        {
            Certificate = new(
                () => [SecretFile.Read(chain, "the certificate"), SecretFile.Read(key, "the key")],
                texts => ApiCertificate.ForServer(texts[0], texts[1], chain),
                Tell("certificate"),
                time
            );
        }

        RefuseExposure(settings);

        Action<Exception?> Tell(string what) =>
            problem =>
            {
                if (problem is null)
                {
                    Replaced(log, what);
                }
                else
                {
                    Kept(log, what, problem.Message);
                }
            };
    }

    public IPEndPoint Endpoint { get; }

    public bool IsLoopback => IPAddress.IsLoopback(Endpoint.Address);

    /// <summary>Null where the API is open to whoever reaches it.</summary>
    public Reloading<Tokens>? Tokens { get; }

    /// <summary>Null for plain HTTP.</summary>
    public Reloading<SslStreamCertificateContext>? Certificate { get; }

    public long MostUploadBytes { get; }

    /// <summary>What bounds an uploaded file, as it bounds one that the command reads.</summary>
    public Formats.ReadLimits ReadLimits { get; init; } = new();

    public int RequestsPerSecond { get; }

    private void RefuseExposure(Settings settings)
    {
        string remoting = settings.Optional("node.bind") ?? settings.Text("node.listen");

        // An address that is no address at all is for the node to refuse.
        string host =
            IPAddress.TryParse(remoting, out _) ? remoting
            : Uri.TryCreate($"tcp://{remoting}", UriKind.Absolute, out Uri? peer) ? peer.Host
            : "localhost";
        bool exposed = !IsLoopback || !Gate.NamesLoopback(host);
        string?[] lacks =
        [
            Tokens is null ? "an API token (LINKPREDICT_TOKEN or --token-file)" : null,
            settings.Optional("node.tls.certificate") is null
                ? "certificates for mutual TLS and HTTPS (linkpredict.node.tls.certificate, key and authority)"
                : null,
        ];
        if (exposed && !settings.Switch("node.trusted-network") && lacks.OfType<string>().ToArray() is [_, ..] missing)
        {
            throw new InputException(
                $"A node that listens beyond loopback needs {string.Join(" and ", missing)}. "
                    + "If everyone who can reach it may control it, say so with --trusted-network."
            );
        }
    }

    private static IPEndPoint Resolve(string listen, Settings settings)
    {
        if (
            !Uri.TryCreate($"tcp://{listen}", UriKind.Absolute, out Uri? url)
            || url is not { Port: >= 0, UserInfo: "", PathAndQuery: "/" }
        )
        {
            throw settings.Invalid("api.listen", "HOST:PORT, such as 127.0.0.1:8080");
        }

        try
        {
            return new IPEndPoint(
                IPAddress.TryParse(url.Host, out IPAddress? address)
                    ? address
                    : Dns.GetHostAddresses(url.Host).OrderBy(found => found.AddressFamily).First(),
                url.Port
            );
        }
        catch (SocketException)
        {
            throw settings.Invalid("api.listen", "an address or a known name of this machine");
        }
    }

    private static bool IsFree(int port)
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        try
        {
            socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    [LoggerMessage(Level = LogLevel.Information, Message = "The API now uses its new {What}.")]
    private static partial void Replaced(ILogger log, string what);

    [LoggerMessage(Level = LogLevel.Warning, Message = "The API keeps its old {What}. {Problem}")]
    private static partial void Kept(ILogger log, string what, string problem);
}
