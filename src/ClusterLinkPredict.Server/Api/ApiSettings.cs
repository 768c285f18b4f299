using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Server.Security;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Server.Api;

/// <summary>Where and how a node serves HTTP. Reading them refuses any that would expose the node.</summary>
internal sealed class ApiSettings
{
    /// <exception cref="InputException">A setting is wrong, or the node would be open beyond loopback.</exception>
    public ApiSettings(Settings settings, ILogger log, TimeProvider time)
    {
        Endpoint = Resolve(settings);
        Owner = Security.Tokens.Read(settings) is null ? new OwnerCredentials(settings) : null;
        Guarded = settings = Exposure.Guarded(settings, IsLoopback);
        MostUploadBytes = settings.Bytes("api.upload-size");
        MostSpooledBytes = settings.Bytes("api.spool-size");
        StallTimeout = settings.Duration("api.stall-timeout") is { TotalDays: <= 1 } stall
            ? stall
            : throw settings.Invalid("api.stall-timeout", "at most a day");
        RequestsPerSecond = settings.Number("api.requests-per-second");
        Tokens = Security.Tokens.Follow(settings, log, time);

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
                "certificate",
                () => [SecretFile.Read(chain, "the certificate"), SecretFile.Read(key, "the key")],
                texts => ApiCertificate.ForServer(texts[0], texts[1], chain),
                log,
                time
            );
        }
    }

    /// <summary>What the whole node runs with: see <see cref="Exposure.Guarded"/>.</summary>
    public Settings Guarded { get; }

    /// <summary>Null where the node was given a token, which its users are then given too.</summary>
    public OwnerCredentials? Owner { get; }

    public IPEndPoint Endpoint { get; }

    public bool IsLoopback => IPAddress.IsLoopback(Endpoint.Address);

    /// <summary>Null where the API is open to whoever reaches it.</summary>
    public Reloading<Tokens>? Tokens { get; }

    /// <summary>Null for plain HTTP.</summary>
    public Reloading<SslStreamCertificateContext>? Certificate { get; }

    public long MostUploadBytes { get; }

    public long MostSpooledBytes { get; }

    public TimeSpan StallTimeout { get; }

    /// <summary>What bounds an uploaded file, as it bounds one that the command reads.</summary>
    public Formats.ReadLimits ReadLimits { get; init; } = new();

    public int RequestsPerSecond { get; }

    private static IPEndPoint Resolve(Settings settings)
    {
        (string host, int port) = Hosts.Parse(settings.Text("api.listen"))
            ?? throw settings.Invalid("api.listen", "HOST:PORT, such as 127.0.0.1:8080");
        try
        {
            IPAddress[] known = IPAddress.TryParse(host, out IPAddress? given) ? [given] : Dns.GetHostAddresses(host);
            return new IPEndPoint(known.OrderBy(address => address.AddressFamily).First(), port);
        }
        catch (SocketException)
        {
            throw settings.Invalid("api.listen", "an address or a known name of this machine");
        }
    }
}
