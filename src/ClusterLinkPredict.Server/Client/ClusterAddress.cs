using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Server.Security;

namespace ClusterLinkPredict.Server.Client;

/// <summary>
/// Where a cluster is, and what is needed to be let in. Not a record, so that the token is never printed.
/// </summary>
internal sealed class ClusterAddress
{
    /// <param name="urls">Of one coordinator or several, parted by commas.</param>
    /// <param name="trustedNetwork">Whether the token may cross the network in the clear.</param>
    public ClusterAddress(string urls, string? token = null, string? authorityPath = null, bool trustedNetwork = false)
    {
        Urls = [.. urls.Split(',', StringSplitOptions.TrimEntries).Select(Parse)];
        (Token, AuthorityPath) = (token, authorityPath);
        if (
            token is not null
            && !trustedNetwork
            && Urls.FirstOrDefault(url => url.Scheme == "http" && !url.IsLoopback) is { } exposed
        )
        {
            throw new InputException(
                $"The token would go to {exposed.Authority} unencrypted. "
                    + "Use https://, or pass --trusted-network if no one else can use the network."
            );
        }
    }

    public IReadOnlyList<Uri> Urls { get; }

    public string? Token { get; private set; }

    /// <summary>
    /// A PEM file of the authority that signed the nodes' certificates. Null trusts the system's authorities.
    /// </summary>
    public string? AuthorityPath { get; }

    /// <summary>
    /// The user gave no token, so the cluster must prove that it is the user's own before anything is sent to it.
    /// </summary>
    public bool MustBeOwn { get; private set; }

    /// <summary>Null where the settings name no cluster.</summary>
    public static ClusterAddress? Read(Settings settings)
    {
        if (settings.Optional("cluster") is not { } urls)
        {
            return null;
        }

        string? authority = settings.Optional("ca") ?? settings.Optional("node.tls.authority");
        bool isTrusted = settings.Switch("node.trusted-network");
        var address = new ClusterAddress(urls, Tokens.Read(settings)?.All[0], authority, isTrusted);
        if (address.Token is null && !isTrusted && address.Urls.All(url => url.IsLoopback))
        {
            (address.Token, address.MustBeOwn) = (new OwnerCredentials(settings).Token, true);
        }

        return address;
    }

    // No message repeats the text, which may hold a password.
    private static Uri Parse(string text) =>
        !Uri.TryCreate(
            (text.Contains("://") ? text : $"http://{text}").TrimEnd('/') + "/",
            UriKind.Absolute,
            out Uri? url
        ) || url.Scheme is not ("http" or "https")
            ? throw new InputException("--cluster takes the URL of a node's API, such as http://127.0.0.1:8080.")
        : url is { UserInfo: "", Query: "", Fragment: "" } ? url
        : throw new InputException(
            "The cluster's URL takes no user, password or query. Put the token in LINKPREDICT_TOKEN."
        );
}
