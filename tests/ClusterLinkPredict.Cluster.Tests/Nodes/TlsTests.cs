using System.Net;
using System.Net.Sockets;
using System.Security.Cryptography;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Membership;
using ClusterLinkPredict.Configuration;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

public sealed class TlsTests(Postgres postgres)
{
    [Fact]
    public async Task Only_a_node_with_a_certificate_from_the_clusters_authority_joins()
    {
        using TestAuthority ours = new(),
            foreign = new();
        using var folder = new ScratchFolder();

        // The stranger trusts our authority too, so that it is our side that must refuse.
        string both = folder.Write("both.pem", $"{File.ReadAllText(ours.Path)}\n{File.ReadAllText(foreign.Path)}");
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode coordinator = nodes.Start("coordinator", null, Tls(ours, ours.Path));
        await nodes.ReadyAsync();
        ClusterNode stranger = nodes.Start("worker", null, Tls(foreign, both)),
            plain = nodes.Start("worker");
        await nodes.UntilAsync(() => nodes.Log.Contains("A peer was refused"));

        nodes.Start("worker", null, Tls(ours, ours.Path));
        await coordinator.Jobs.RunAndCheckAsync(Request(partitions: 2));
        Assert.Equal(2, (await coordinator.Cluster.ShowAsync(Stop)).Members.Length);
        Assert.Equal((false, false), (stranger.Health.Ready, plain.Health.Ready));
    }

    /// <summary>The manual's rotation, at the point where one node has its new certificate and one does not.</summary>
    [Fact]
    public async Task Nodes_with_different_intermediates_form_a_cluster_where_both_are_listed()
    {
        using TestAuthority root = new(),
            old = new(root, "Old"),
            next = new(root, "Next");
        using var folder = new ScratchFolder();
        string Listing(params TestAuthority[] all) =>
            folder.Write($"{all.Length}.pem", string.Join('\n', all.Select(one => File.ReadAllText(one.Path))));
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode coordinator = nodes.Start("coordinator", null, Tls(old, Listing(old, next)));
        nodes.Start("worker", null, Tls(next, Listing(root, old, next)));
        await nodes.ReadyAsync();
        await coordinator.Jobs.RunAndCheckAsync(Request());
    }

    [Fact]
    public void An_intermediate_alone_is_an_authority_for_what_it_signed_and_for_nothing_else()
    {
        using TestAuthority root = new(),
            ours = new(root, "Ours"),
            sibling = new(root, "Sibling");
        string Refusal((string Certificate, string Key) own)
        {
            Settings settings = Settings.Defaults.With("node.tls.certificate", own.Certificate);
            settings = settings.With("node.tls.key", own.Key).With("node.tls.authority", ours.Path);
            return Record.Exception(() => NodeTls.From(settings, null))?.Message;
        }

        Assert.Null(Refusal(ours.Issue("localhost")));
        Assert.Contains("expired", Refusal(ours.Issue(TimeSpan.FromHours(-1), "localhost")));
        Assert.Contains("must list every intermediate", Refusal(sibling.Issue("localhost")));

        (string Certificate, string Key) chained = sibling.Issue("localhost");
        File.AppendAllText(chained.Certificate, $"\n{File.ReadAllText(sibling.Path)}\n{File.ReadAllText(root.Path)}");
        Assert.Contains("would refuse", Refusal(chained));

        (string Certificate, string Key) damaged = ours.Issue("localhost");
        byte[] bytes = Pem.Certificates(File.ReadAllText(damaged.Certificate))[0].RawData;
        bytes[^1] ^= 1;
        File.WriteAllText(damaged.Certificate, PemEncoding.WriteString("CERTIFICATE", bytes));
        Assert.Contains("signature", Refusal(damaged));
    }

    [Fact]
    public async Task A_node_outlives_a_peer_that_dies_in_mid_handshake()
    {
        using var authority = new TestAuthority();
        using var dying = new TcpListener(IPAddress.Loopback, 0);
        dying.Start();
        await using var nodes = new TestNodes(postgres.NewUrl());
        ClusterNode node = nodes.Start(
            "coordinator,worker",
            null,
            [.. Tls(authority, authority.Path), ("node.join", $"{nodes.Seed},{dying.LocalEndpoint}")]
        );
        using (Socket peer = await dying.AcceptSocketAsync(Stop))
        {
            await peer.ReceiveAsync(new byte[4096], Stop);
        }

        await nodes.UntilAsync(() => nodes.Log.Contains("TLS handshake failed"));
        await nodes.ReadyAsync();
        await node.Jobs.RunAndCheckAsync(Request());
    }

    [Fact]
    public void The_transport_that_is_wrapped_is_the_one_that_Akka_itself_would_make()
    {
        var defaults = Akka.Configuration.ConfigurationFactory.FromResource<Akka.Remote.RemoteSettings>(
            "Akka.Remote.Configuration.Remote.conf"
        );
        Assert.Equal(
            Type.GetType(defaults.GetString("akka.remote.dot-netty.tcp.transport-class"), throwOnError: true),
            Type.GetType(IsolatedTcpTransport.AkkasClass, throwOnError: true)
        );
    }

    private static (string, object)[] Tls(TestAuthority issuer, string trusted)
    {
        (string certificate, string key) = issuer.Issue("localhost");
        return [("node.tls.certificate", certificate), ("node.tls.key", key), ("node.tls.authority", trusted)];
    }
}
