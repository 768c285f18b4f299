using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ClusterLinkPredict.Testing;

/// <summary>A certificate authority made for one test, with its PEM files in a scratch folder.</summary>
internal sealed class TestAuthority : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly X509Certificate2 root;

    /// <param name="parent">Makes this an intermediate of that one.</param>
    public TestAuthority(TestAuthority? parent = null, string name = "Test authority")
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        request.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        root = parent?.root is { } signer
            ? request.Create(signer, signer.NotBefore, signer.NotAfter, [1]).CopyWithPrivateKey(key)
            : request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
        Path = folder.Write("ca.pem", root.ExportCertificatePem());
    }

    /// <summary>Of the authority's own certificate.</summary>
    public string Path { get; }

    /// <summary>Paths of a certificate for both ends of a connection, and of its key.</summary>
    /// <param name="names">Host names and addresses.</param>
    public (string Certificate, string Key) Issue(params string[] names) => Issue(TimeSpan.FromDays(1), names);

    /// <param name="life">From now; less than zero for a certificate that has expired.</param>
    public (string Certificate, string Key) Issue(TimeSpan life, params string[] names)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=linkpredict", key, HashAlgorithmName.SHA256);
        var alternatives = new SubjectAlternativeNameBuilder();
        foreach (string name in names)
        {
            if (IPAddress.TryParse(name, out IPAddress? address))
            {
                alternatives.AddIpAddress(address);
            }
            else
            {
                alternatives.AddDnsName(name);
            }
        }

        request.CertificateExtensions.Add(alternatives.Build());
        request.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension(
                [new Oid("1.3.6.1.5.5.7.3.1"), new Oid("1.3.6.1.5.5.7.3.2")],
                critical: false
            )
        );
        request.CertificateExtensions.Add(
            X509AuthorityKeyIdentifierExtension.CreateFromCertificate(
                root,
                includeKeyIdentifier: true,
                includeIssuerAndSerial: false
            )
        );
        using X509Certificate2 issued = request.Create(
            root,
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow + life,
            RandomNumberGenerator.GetBytes(12)
        );
        return (
            folder.Write($"{issued.SerialNumber}.pem", issued.ExportCertificatePem()),
            folder.Write($"{issued.SerialNumber}.key", key.ExportPkcs8PrivateKeyPem())
        );
    }

    /// <summary>The environment that gives a node a new certificate, and this authority to trust.</summary>
    public Dictionary<string, string?> NodeEnvironment(params string[] names)
    {
        (string certificate, string key) = Issue(names);
        return new()
        {
            ["LINKPREDICT_NODE_TLS_CERTIFICATE"] = certificate,
            ["LINKPREDICT_NODE_TLS_KEY"] = key,
            ["LINKPREDICT_NODE_TLS_AUTHORITY"] = Path,
        };
    }

    public void Dispose()
    {
        root.Dispose();
        folder.Dispose();
    }
}
