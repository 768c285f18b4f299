using System.Net;
using System.Net.Sockets;

namespace ClusterLinkPredict.Testing;

internal static class Ports
{
    private const int First = 10_000,
        Blocks = 40,
        BlockSize = 500;

    /// <summary>
    /// Holds the first port of this process's block. A server takes its port only seconds after it is given one, and
    /// tests in another process could be given the same meanwhile.
    /// </summary>
    private static readonly TcpListener Claim = Enumerable
        .Range(0, Blocks)
        .Select(block => Listen(First + (block * BlockSize)))
        .First(listener => listener is not null)!;

    private static int given;

    /// <summary>
    /// A loopback port that is free now. It lies below those that the system gives to outgoing connections, so it stays
    /// free while the server that has it restarts.
    /// </summary>
    public static int Free()
    {
        while (true)
        {
            int port = ((IPEndPoint)Claim.LocalEndpoint).Port + (Interlocked.Increment(ref given) % BlockSize);
            using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
            if (Takes(() => socket.Bind(new IPEndPoint(IPAddress.Loopback, port))))
            {
                return port;
            }
        }
    }

    private static TcpListener? Listen(int port)
    {
        var listener = new TcpListener(IPAddress.Loopback, port);
        return Takes(listener.Start) ? listener : null;
    }

    private static bool Takes(Action binding)
    {
        try
        {
            binding();
            return true;
        }
        catch (SocketException e) when (e.SocketErrorCode == SocketError.AddressAlreadyInUse)
        {
            return false;
        }
    }
}
