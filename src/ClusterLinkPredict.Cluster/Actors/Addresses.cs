using Akka.Actor;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>Users know a node as HOST:PORT.</summary>
internal static class Addresses
{
    public static string Text(Address address) => $"{address.Host}:{address.Port}";
}
