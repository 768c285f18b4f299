using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;

namespace ClusterLinkPredict.Testing;

/// <param name="Length">The length that is announced, where it is not the body's.</param>
/// <param name="Stalls">Whether the connection then stays open, with nothing more to come.</param>
internal sealed record Reply(int Status, byte[]? Body = null, int? Length = null, bool Stalls = false)
{
    /// <summary>Further lines of its head, each ending in CR LF.</summary>
    public string Headers { get; init; } = "";
}

/// <summary>
/// An HTTP server on loopback that gives these replies in turn, and the last one for ever. It can break the protocol as
/// real ones do.
/// </summary>
internal sealed class FileServer : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Reply[] replies;

    public FileServer(params Reply[] replies)
    {
        this.replies = replies;
        listener.Start();
        Address = $"http://{listener.LocalEndpoint}/download";
        _ = AnswerAsync();
    }

    public string Address { get; }

    /// <summary>What has been asked for.</summary>
    public ConcurrentQueue<string> Paths { get; } = [];

    public void Dispose() => listener.Dispose();

    private async Task AnswerAsync()
    {
        // Disposing of the listener ends this chain, with an exception that nobody awaits.
        using TcpClient client = await listener.AcceptTcpClientAsync();
        _ = AnswerAsync();
        using var request = new StreamReader(client.GetStream());
        Paths.Enqueue((await request.ReadLineAsync())!.Split(' ')[1]);
        while (await request.ReadLineAsync() is { Length: > 0 }) { }

        Reply reply = replies[Math.Min(Paths.Count, replies.Length) - 1];
        byte[] body = reply.Body ?? [],
            head = Encoding.ASCII.GetBytes(
                $"HTTP/1.1 {reply.Status} X\r\nContent-Length: {reply.Length ?? body.Length}\r\nConnection: "
                    + $"close\r\n{reply.Headers}\r\n"
            );
        await client.GetStream().WriteAsync((byte[])[.. head, .. body]);
        if (reply.Stalls)
        {
            await request.ReadLineAsync();
        }
    }
}
