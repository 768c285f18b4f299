using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Server.Security;

/// <summary>A node has a token for its API and certificates for its peers, unless told to trust all.</summary>
internal static class Exposure
{
    private static readonly string[] TlsKeys = ["node.tls.certificate", "node.tls.key", "node.tls.authority"];

    /// <summary>The settings, with the owner's credentials in place of any that a node on loopback lacks.</summary>
    /// <exception cref="InputException">The node would be open beyond loopback.</exception>
    public static Settings Guarded(Settings settings, bool apiOnLoopback)
    {
        bool lacksToken = Tokens.Read(settings) is null;
        bool lacksTls = TlsKeys.All(key => settings.Optional(key) is null);
        bool isTrusted = settings.Switch("node.trusted-network");
        if (isTrusted && lacksToken)
        {
            TryEnsure(settings);
        }

        if (isTrusted || (!lacksToken && !lacksTls))
        {
            return settings;
        }

        // An address that is no address at all is for the node to refuse.
        string bound = settings.Optional("node.bind") is { } bind
            ? Hosts.HostIn(bind)
            : Hosts.Parse(settings.Text("node.listen"))?.Host ?? "localhost";
        if (!apiOnLoopback || !Hosts.IsLoopback(bound))
        {
            string?[] lacks =
            [
                lacksToken ? "an API token (LINKPREDICT_TOKEN or --token-file)" : null,
                lacksTls ? "certificates for mutual TLS and HTTPS (node.tls.certificate, key and authority)" : null,
            ];
            throw new InputException(
                $"A node that listens beyond loopback needs {string.Join(" and ", lacks.OfType<string>())}. "
                    + "If everyone who can reach it may control it, say so with --trusted-network."
            );
        }

        var owner = new OwnerCredentials(settings);
        owner.Ensure();
        settings = settings.With("token-file", lacksToken ? owner.TokenFile : null);
        return TlsKeys.Aggregate(settings, (all, key) => all.With(key, lacksTls ? owner.CertificateFile : null));
    }

    private static void TryEnsure(Settings settings)
    {
        try
        {
            new OwnerCredentials(settings).Ensure();
        }
        catch (InputException)
        {
            // The node asks for no credentials. They would only let its owner's commands know it without a flag.
        }
    }
}
