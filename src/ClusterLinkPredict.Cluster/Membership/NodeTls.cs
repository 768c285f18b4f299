using System.Collections.Concurrent;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Akka.Remote.Transport.DotNetty;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>
/// Mutual TLS between nodes. A peer is whoever the cluster's own authority has signed for; the system's authorities
/// count for nothing.
/// </summary>
internal static class NodeTls
{
    private static readonly string[] Keys = ["node.tls.certificate", "node.tls.key", "node.tls.authority"];

    /// <summary>Null where TLS is not configured.</summary>
    /// <param name="warn">
    /// Hears why a peer was refused, once a minute for each reason, since the peer keeps trying.
    /// </param>
    public static DotNettySslSetup? From(Settings settings, Action<string>? warn)
    {
        string[] missing = [.. Keys.Where(key => settings.Optional(key) is null)];
        if (missing.Length > 0)
        {
            return missing.Length == Keys.Length
                ? null
                : throw new InputException($"Mutual TLS between nodes also needs {string.Join(" and ", missing)}.");
        }

        X509Certificate2Collection own = Read(settings, Keys[0], Pem.Certificates);
        X509ChainPolicy trust = Read(settings, Keys[2], Pem.Trusting);
        X509Certificate2 certificate = Read(settings, Keys[1], key => Pem.WithKey(own[0].ExportCertificatePem(), key));
        trust.ExtraStore.AddRange(own);
        if (Problem(certificate, trust) is { } problem)
        {
            throw new InputException(
                $"Other nodes would refuse node.tls.certificate, given node.tls.authority: {problem}."
            );
        }

        var warned = new ConcurrentDictionary<string, long>();
        return new DotNettySslSetup(
            certificate,
            suppressValidation: false,
            requireMutualAuthentication: true,
            (peer, _, _, _, _) =>
            {
                string? refusal = peer is null ? "it has no certificate" : Problem(peer, trust);
                if (
                    refusal is not null
                    && (!warned.TryGetValue(refusal, out long last) || Environment.TickCount64 - last > 60_000)
                )
                {
                    warned[refusal] = Environment.TickCount64;
                    warn?.Invoke($"A peer was refused: {refusal}.");
                }

                return refusal is null;
            }
        );
    }

    private static string? Problem(X509Certificate2 certificate, X509ChainPolicy trust)
    {
        using var chain = new X509Chain { ChainPolicy = trust.Clone() };
        if (chain.Build(certificate) || Pem.LacksOnlyRoot(chain))
        {
            return null;
        }

        // Akka sends a node's own certificate alone, so its peers must have the intermediates already.
        string Cause(X509ChainStatus fault) =>
            fault.Status == X509ChainStatusFlags.PartialChain
                ? "its issuer is not known. Each node's node.tls.authority must list every intermediate in use"
                : fault.StatusInformation.Trim().TrimEnd('.');
        return string.Join("; ", chain.ChainStatus.Select(Cause));
    }

    /// <summary>The error leaves out the value, in case the key itself was given in place of its path.</summary>
    private static T Read<T>(Settings settings, string key, Func<string, T> read)
    {
        try
        {
            return read(File.ReadAllText(settings.Text(key)));
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            throw settings.Invalid(key, "the path of a file that this user can read");
        }
        catch (Exception e) when (e is CryptographicException or ArgumentException)
        {
            throw settings.Invalid(
                key,
                key == Keys[1]
                    ? "a PEM file with the certificate's private key, not encrypted"
                    : "a PEM file of certificates"
            );
        }
    }
}
