using System.Net;
using System.Net.Sockets;

namespace ClusterLinkPredict.Testing;

internal static class Ports
{
    private const int First = 10_000,
        Count = 20_000;

    private static int next = Random.Shared.Next(Count);

    /// <summary>
    /// A loopback port that is free now. It lies below those that the system gives to outgoing connections, so it stays
    /// free while the server that has it restarts.
    /// </summary>
    public static int Free()
    {
        while (true)
        {
            int port = First + (Interlocked.Increment(ref next) % Count);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            try
            {
                socket.Bind(new IPEndPoint(IPAddress.Loopback, port));
                return port;
            }
            catch (SocketException e) when (e.SocketErrorCode == SocketError.AddressAlreadyInUse)
            {
                // Try the next.
            }
        }
    }
}
