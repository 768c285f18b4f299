using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Security;

/// <summary>
/// Any user can listen on a loopback port, so a command first has the other end of each connection prove that it has
/// the owner's token. The proof is a keyed hash of a random challenge and of the address at which the node was reached.
/// A stranger who passes the challenge on to the real node therefore gets the proof for another address.
/// </summary>
internal static class OwnerProof
{
    private const string Header = "Linkpredict-Proof";
    private const int MostAnswerBytes = 4096;

    public static void Map(IEndpointRouteBuilder routes, OwnerCredentials owner) =>
        routes
            .MapMethods("/proof/{challenge}", ["HEAD"], context =>
            {
                var reached = new IPEndPoint(context.Connection.LocalIpAddress!, context.Connection.LocalPort);
                string challenge = (string)context.GetRouteValue("challenge")!;
                context.Response.Headers[Header] = Of(owner.Token, challenge, context.Request.IsHttps ? null : reached);
                return Task.CompletedTask;
            })
            .WithMetadata(new OpenRoute(Unlimited: true));

    /// <summary>
    /// Runs on a new connection before HttpClient uses it. A request of its own could go by another connection.
    /// </summary>
    /// <param name="token">Null where the user has never run a node, and so nothing can be proved.</param>
    /// <exception cref="StrangerException">The other end gave no proof.</exception>
    public static async ValueTask<Stream> DemandAsync(Stream connection, string? token, CancellationToken cancellation)
    {
        string challenge = RandomNumberGenerator.GetHexString(32);
        byte[] request = Encoding.ASCII.GetBytes($"HEAD /proof/{challenge} HTTP/1.1\r\nHost: localhost\r\n\r\n");
        await connection.WriteAsync(request, cancellation);
        (byte[] answer, int length, int read) = (new byte[MostAnswerBytes], 0, 1);
        while (read > 0 && !answer.AsSpan(0, length).EndsWith("\r\n\r\n"u8))
        {
            length += read = await connection.ReadAsync(answer.AsMemory(length), cancellation);
        }

        var reached = (IPEndPoint?)(connection as NetworkStream)?.Socket.RemoteEndPoint;
        return Of(token, challenge, reached) is { } proof && Encoding.ASCII.GetString(answer).Contains(proof)
            ? connection
            : throw new StrangerException();
    }

    /// <param name="reached">Null under TLS, where the certificate keeps anyone from standing in between.</param>
    private static string? Of(string? token, string challenge, IPEndPoint? reached)
    {
        byte[] signed = Encoding.UTF8.GetBytes($"{challenge} {reached?.Address.MapToIPv6()} {reached?.Port}");
        return token is null ? null : Convert.ToHexString(HMACSHA256.HashData(Encoding.UTF8.GetBytes(token), signed));
    }
}

internal sealed class StrangerException : Exception;
