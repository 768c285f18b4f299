using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Cluster.Membership;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using static ClusterLinkPredict.Cluster.Tests.Sweep;

namespace ClusterLinkPredict.Cluster.Tests.Nodes;

public sealed class StartTests
{
    [Fact]
    public async Task Nodes_that_start_together_before_their_database_wait_for_it_and_form_one_cluster()
    {
        using var server = new PostgresServer();
        server.Stop();
        await using var nodes = new TestNodes(server.Url("later"));
        ClusterNode[] all = [nodes.Start("coordinator,worker"), nodes.Start("coordinator"), nodes.Start("worker")];
        await nodes.UntilAsync(() =>
            all.All(node =>
                node.Health is { Live: true, Ready: false } health && health.Detail.Contains("Failed to connect")
            )
        );
        await RefusedAsync(Refusal.Unavailable, () => all[0].Jobs.SubmitAsync(Request(), Stop));

        server.Start();
        await nodes.UntilAsync(() => all.All(node => node.Health.Detail.Contains("database \"later\" does not exist")));
        server.Query("postgres", "create database later");
        await nodes.ReadyAsync();
        await all[1].Jobs.RunAndCheckAsync(Request());
        Assert.Equal(3, (await all[0].Cluster.ShowAsync(Stop)).Members.Length);
        Assert.DoesNotContain(server.Password, nodes.Log);
    }

    [Theory]
    [InlineData("node.listen", "10.53.0.1:4053", "needs mutual TLS")]
    [InlineData("node.bind", "0.0.0.0", "needs mutual TLS")]
    [InlineData("node.listen", "0.0.0.0:4053", "node.bind")]
    [InlineData("node.listen", "4053", "HOST:PORT")]
    [InlineData("node.join", "127.0.0.1", "HOST:PORT")]
    [InlineData("node.join", "127.0.0.1:4054", "--database")]
    [InlineData("node.join", "database", "--database")]
    [InlineData("node.roles", "worker", "--join")]
    [InlineData("node.roles", "leader", "coordinator, worker, or both")]
    [InlineData("node.tls.key", "node.key", "node.tls.certificate and node.tls.authority")]
    public void Settings_that_are_wrong_or_unsafe_are_refused_before_anything_starts(
        string key,
        string value,
        string named
    ) =>
        Assert.Contains(
            named,
            Assert.Throws<InputException>(() => new NodeOptions(Settings.Defaults.With(key, value))).Message
        );

    [Fact]
    public void A_trusted_network_needs_no_certificate() =>
        Assert.Null(
            new NodeOptions(
                Settings.Defaults.With("node.listen", "10.53.0.1:4053").With("node.trusted-network", true)
            ).Tls
        );
}
