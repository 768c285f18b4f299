using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Server.Security;

/// <summary>PEM files as what TLS needs, for the API's two ends.</summary>
internal static class ApiCertificate
{
    /// <param name="chain">The node's certificate, then any intermediates.</param>
    public static SslStreamCertificateContext ForServer(string chain, string key, string path)
    {
        try
        {
            var certificates = new X509Certificate2Collection();
            certificates.ImportFromPem(chain);
            using var paired = X509Certificate2.CreateFromPem(chain, key);

            // Through PKCS #12, because Windows cannot serve with a key that was never stored.
            X509Certificate2 served = X509CertificateLoader.LoadPkcs12(
                paired.Export(X509ContentType.Pkcs12),
                password: null
            );
            return SslStreamCertificateContext.Create(served, [.. certificates.Skip(1)], offline: true);
        }
        catch (Exception exception) when (exception is CryptographicException or ArgumentException)
        {
            throw new InputException(
                $"The API's certificate {path} and its key must be PEM files that match, the key with no password.",
                exception
            );
        }
    }

    /// <summary>Trusts this authority and no other. The server's name is still checked.</summary>
    public static X509ChainPolicy Trusting(string authorityPath)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        var unreadable = new InputException(
            $"There is no PEM certificate in {authorityPath}. Give the certificate of the cluster's authority."
        );
        try
        {
            policy.CustomTrustStore.ImportFromPem(SecretFile.Read(authorityPath, "the certificate authority"));
        }
        catch (CryptographicException)
        {
            throw unreadable;
        }

        return policy.CustomTrustStore.Count > 0 ? policy : throw unreadable;
    }
}
