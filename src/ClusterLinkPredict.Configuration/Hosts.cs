using System.Net;

namespace ClusterLinkPredict.Configuration;

/// <summary>Hosts and addresses as settings give them. No name is looked up.</summary>
internal static class Hosts
{
    public static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out IPAddress? address) && IPAddress.IsLoopback(address));

    /// <summary>Gives null where the text is not HOST:PORT. The host is in lower case, as Akka compares it.</summary>
    public static (string Host, int Port)? Parse(string text) =>
        Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out Uri? uri)
        && uri is { Port: >= 0, UserInfo: "", PathAndQuery: "/", Fragment: "", Host.Length: > 0 }
            ? (uri.Host, uri.Port)
            : null;

    /// <summary>The host of HOST or HOST:PORT.</summary>
    public static string HostIn(string text) => Parse(text)?.Host ?? text;
}
