using Akka.Actor;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>Users know a node as HOST:PORT.</summary>
internal static class Addresses
{
    public static string Text(Address address) => $"{address.Host}:{address.Port}";

    /// <summary>Null where the text is not HOST:PORT. The host comes back in lower case, as Akka compares it.</summary>
    public static (string Host, int Port)? Parse(string text) =>
        Uri.TryCreate($"tcp://{text}", UriKind.Absolute, out Uri? uri)
        && uri is { Port: >= 0, UserInfo: "", PathAndQuery: "/", Fragment: "", Host.Length: > 0 }
            ? (uri.Host, uri.Port)
            : null;
}
