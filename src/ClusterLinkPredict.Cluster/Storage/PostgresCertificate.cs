using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Npgsql;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Npgsql says only that a server's certificate was rejected. This begins one more handshake to see why, and always
/// breaks it off, so no password is sent.
/// </summary>
internal static class PostgresCertificate
{
    /// <summary>A sentence for each host whose certificate fails the check that the settings ask for.</summary>
    public static async Task<List<string>> FaultsAsync(string connectionString, CancellationToken cancellation)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString);
        var faults = new List<string>();
        foreach (string host in settings.SslMode >= SslMode.VerifyCA ? PostgresSettings.Servers(settings) : [])
        {
            var builder = new NpgsqlDataSourceBuilder
            {
                ConnectionStringBuilder =
                {
                    Host = host,
                    Port = settings.Port,
                    Timeout = settings.Timeout,
                    SslMode = SslMode.Require,
                    SslNegotiation = settings.SslNegotiation,
                    GssEncryptionMode = GssEncryptionMode.Disable,
                    Pooling = false,
                },
            };
            builder.UseSslClientAuthenticationOptionsCallback(options =>
                options.RemoteCertificateValidationCallback = (_, certificate, chain, errors) =>
                {
                    if (certificate is X509Certificate2 shown && Fault(settings, shown, chain!, errors) is { } fault)
                    {
                        faults.Add($"The certificate of {host} {fault}");
                    }

                    return false;
                }
            );
            await using NpgsqlDataSource source = builder.Build();
            Task opening = source.OpenConnectionAsync(cancellation).AsTask();
            await opening.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return faults;
    }

    private static string? Fault(
        NpgsqlConnectionStringBuilder settings,
        X509Certificate2 certificate,
        X509Chain chain,
        SslPolicyErrors errors
    )
    {
        string? roots = PostgresSettings.RootCertificate(settings);
        if (roots is not null)
        {
            chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
            try
            {
                chain.ChainPolicy.CustomTrustStore.ImportFromPemFile(roots);
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException or CryptographicException)
            {
                return "cannot be checked, since sslrootcert is not a PEM file that this user can read";
            }
        }

        if (!chain.Build(certificate))
        {
            return chain.ChainStatus.Any(status => status.Status == X509ChainStatusFlags.NotTimeValid)
                    ? "has expired, or is not yet valid"
                : roots is null ? "is not from an authority that the system trusts. Name its authority in sslrootcert"
                : "is not from an authority in sslrootcert";
        }

        if (settings.SslMode != SslMode.VerifyFull || !errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
        {
            return null;
        }

        return $"is for another name, such as {certificate.GetNameInfo(X509NameType.DnsName, forIssuer: false)}";
    }
}
