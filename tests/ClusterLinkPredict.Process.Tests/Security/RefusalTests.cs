using System.Net.Security;
using System.Net.Sockets;
using System.Security.Authentication;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Process.Tests.Sweeps;
using ClusterLinkPredict.Server.Security;

namespace ClusterLinkPredict.Process.Tests.Security;

/// <summary>Each test ends with the node finishing a sweep, to the bits of an embedded run.</summary>
public sealed class RefusalTests : IDisposable
{
    private static readonly string[] Sweep =
    [
        "run",
        "example:lesmis",
        "--repetitions",
        "5",
        "--format",
        "json",
        "--per-repetition",
    ];

    private readonly SweepFolder folder = new();
    private readonly TestAuthority ours = new(),
        foreign = new();

    [Fact]
    public void A_wrong_token_an_untrusted_certificate_and_corrupt_or_oversized_uploads_are_refused()
    {
        using ApiNode node = new ApiNode(
            ["--data-dir", folder.Files.PathOf("node"), "--verbose"],
            new() { ["LINKPREDICT_API_UPLOAD_SIZE"] = "64 KiB" },
            ours
        ).Ready();
        void Refused(string variable, string value, string cause)
        {
            Outcome outcome = node.RunWith(
                new(node.Client) { [variable] = value },
                "sweep",
                "submit",
                "example:lesmis"
            );
            Assert.Equal((1, ""), (outcome.ExitCode, outcome.Output));
            Assert.Contains(cause, outcome.Error);
            Assert.DoesNotContain("not-the-token", outcome.Error);
        }

        Refused("LINKPREDICT_TOKEN", "not-the-token", "refused the token");
        Refused("LINKPREDICT_TOKEN", null, "needs a token");
        Refused("LINKPREDICT_CA", foreign.Path, "not trusted");

        Outcome oversized = node.Run(
            "sweep",
            "submit",
            folder.Files.Write("large.tsv", Sample.Text(Sample.Random(1, 1000, 20_000)))
        );
        Assert.Equal(2, oversized.ExitCode);
        Assert.Contains("limit of 65,536 bytes", oversized.Error);

        Network network = Sample.Random(2, 50, 200);
        byte[] Bytes(Network of) => [.. BlobFormat.Chunks(of).SelectMany(chunk => chunk)];
        byte[] whole = Bytes(network),
            flipped = Bytes(network);
        flipped[^9] ^= 1;
        int Put(byte[] bytes) =>
            node.Send(
                HttpMethod.Put,
                $"/v1/uploads/{network.Hash}",
                new ByteArrayContent(bytes) { Headers = { ContentType = new("application/octet-stream") } }
            ).Status;
        Assert.All(
            [flipped, whole[..^10], [.. whole, 0], [], "a b 1\n"u8.ToArray(), Bytes(Sample.Random(3, 50, 200))],
            (byte[] corrupt) => Assert.Equal(400, Put(corrupt))
        );
        Assert.False((bool)JsonNode.Parse(node.Get($"/v1/uploads/{network.Hash}").Body)["stored"]);
        Assert.Empty(JsonNode.Parse(node.Get("/v1/sweeps").Body)["sweeps"].AsArray());
        Assert.Equal(204, Put(whole));

        StillWorks(node);
        Assert.DoesNotMatch($"{ApiNode.Token}|not-the-token|PRIVATE KEY", node.Process.Log);
    }

    [Fact]
    public void Only_a_node_with_a_certificate_from_the_clusters_authority_can_join()
    {
        using var postgres = new PostgresServer();
        var database = new Dictionary<string, string>
        {
            ["LINKPREDICT_DATABASE"] = postgres.Url(postgres.NewDatabase()),
        };
        using ApiNode coordinator = new ApiNode(["--roles", "coordinator", "--verbose"], database, ours).Ready();
        string[] join = ["--roles", "worker", "--join", coordinator.Address, "--verbose"];

        // The stranger trusts both authorities, so that the refusal is the coordinator's.
        string both = folder.Files.Write(
            "both.pem",
            $"{File.ReadAllText(ours.Path)}\n{File.ReadAllText(foreign.Path)}"
        );
        using var stranger = new ApiNode(join, new(database) { ["LINKPREDICT_NODE_TLS_AUTHORITY"] = both }, foreign);
        using var plain = new ApiNode([.. join, "--trusted-network"], database);
        coordinator.Process.Logged("A peer was refused");
        plain.Process.Logged($"@{coordinator.Address}");
        OfferNoCertificate(coordinator.Address);
        coordinator.Process.Logged("client did not provide a certificate");

        using var worker = new ApiNode(join, database, ours);
        StillWorks(coordinator);
        Assert.Equal(
            new[] { coordinator.Address, worker.Address }.Order(),
            JsonNode
                .Parse(coordinator.Get("/v1/cluster").Body)["members"]
                .AsArray()
                .Select(member => (string)member["address"])
                .Order()
        );
        Assert.All([stranger, plain], node => Assert.NotEqual(200, node.Get("/health/ready").Status));
        Assert.All([coordinator, stranger, plain, worker], node =>
            Assert.DoesNotMatch($"{ApiNode.Token}|{postgres.Password}|PRIVATE KEY", node.Process.Log)
        );
    }

    public void Dispose() => Array.ForEach<IDisposable>([folder, ours, foreign], each => each.Dispose());

    /// <summary>Returns once the node has hung up.</summary>
    private void OfferNoCertificate(string address)
    {
        using var socket = new TcpClient("127.0.0.1", new Uri($"tcp://{address}").Port) { ReceiveTimeout = 120_000 };
        using var tls = new SslStream(socket.GetStream());
        try
        {
            tls.AuthenticateAsClient(
                new SslClientAuthenticationOptions
                {
                    TargetHost = "127.0.0.1",
                    CertificateChainPolicy = ApiCertificate.Trusting(ours.Path),
                }
            );
            Assert.Equal(-1, tls.ReadByte());
        }
        catch (Exception error)
            when (error
                    is AuthenticationException
                        or IOException { InnerException: not SocketException { SocketErrorCode: SocketError.TimedOut } }
            )
        {
            // Whether the refusal comes in the handshake or after it depends on the version of TLS.
        }
    }

    private void StillWorks(ApiNode node) =>
        Assert.Equal(
            SweepFolder.Figures(folder.Run(Sweep).Succeeded()),
            SweepFolder.Figures(node.Run(["sweep", .. Sweep]).Succeeded())
        );
}
