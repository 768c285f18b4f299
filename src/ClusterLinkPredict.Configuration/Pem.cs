using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace ClusterLinkPredict.Configuration;

/// <summary>PEM text as what TLS needs. Bad text is a CryptographicException or an ArgumentException.</summary>
internal static class Pem
{
    public static X509Certificate2Collection Certificates(string text)
    {
        var certificates = new X509Certificate2Collection();
        certificates.ImportFromPem(text);
        return certificates.Count > 0 ? certificates : throw new CryptographicException();
    }

    /// <summary>It goes through PKCS #12, because Windows cannot serve with a key that was never stored.</summary>
    public static X509Certificate2 WithKey(string certificate, string key)
    {
        using var pair = X509Certificate2.CreateFromPem(certificate, key);
        return X509CertificateLoader.LoadPkcs12(pair.Export(X509ContentType.Pkcs12), password: null);
    }

    /// <summary>Trusts these authorities and no other, and fetches nothing.</summary>
    public static X509ChainPolicy Trusting(string authorities)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(Certificates(authorities));
        return policy;
    }

    /// <summary>
    /// Whether a chain that failed under <see cref="Trusting"/> is sound all the same. .NET ends a chain only at a
    /// root, but here an authority may be an intermediate whose root is not given.
    /// </summary>
    public static bool LacksOnlyRoot(X509Chain chain)
    {
        bool IsAuthority(X509ChainElement link) =>
            chain.ChainPolicy.CustomTrustStore.Any(one => one.RawData.SequenceEqual(link.Certificate.RawData));

        return chain.ChainStatus is [{ Status: var only }]
            && only is X509ChainStatusFlags.PartialChain or X509ChainStatusFlags.UntrustedRoot
            && chain.ChainElements.Skip(1).Any(IsAuthority);
    }
}
