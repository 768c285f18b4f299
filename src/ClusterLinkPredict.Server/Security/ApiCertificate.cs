using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using ClusterLinkPredict.Configuration;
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
            X509Certificate2Collection intermediates = [.. Pem.Certificates(chain).Skip(1)];
            return SslStreamCertificateContext.Create(Pem.WithKey(chain, key), intermediates, offline: true);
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
        try
        {
            return Pem.Trusting(SecretFile.Read(authorityPath, "the certificate authority"));
        }
        catch (CryptographicException)
        {
            throw new InputException(
                $"There is no PEM certificate in {authorityPath}. Give the certificate of the cluster's authority."
            );
        }
    }
}
