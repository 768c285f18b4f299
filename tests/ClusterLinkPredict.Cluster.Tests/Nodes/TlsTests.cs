using System.Net;
using System.Net.Sockets;
using ClusterLinkPredict.Cluster.Hosting;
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
