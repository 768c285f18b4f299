using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using System.Text;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Client;
using ClusterLinkPredict.Server.Security;
using static ClusterLinkPredict.Server.Tests.TestApi;

namespace ClusterLinkPredict.Server.Tests.Security;

/// <summary>A node and a command that are given no token.</summary>
public sealed class OwnerTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Credentials => folder.PathOf("credentials");

    private Settings Owner => Settings.Defaults.With("credentials-dir", Credentials);

    public void Dispose() => folder.Dispose();

    [Fact]
    public void Nodes_that_start_together_get_the_same_credentials()
    {
        var tokens = new ConcurrentBag<string>();
        Parallel.For(0, 16, _ =>
        {
            var owner = new OwnerCredentials(Owner);
            owner.Ensure();
            tokens.Add(owner.Token);
        });

        Assert.Matches("^[0-9a-f]{64}$", Assert.Single(tokens.Distinct()));
        Assert.Equal([Credentials], Directory.GetFileSystemEntries(folder.Path));
    }

    [Fact]
    public void Credentials_that_others_can_read_are_refused()
    {
        var owner = new OwnerCredentials(Owner);
        owner.Ensure();
        Shell.Run(Needs.Program("chmod"), ["755", Credentials]).Succeeded();

        Assert.Contains("open to other users", Assert.Throws<InputException>(owner.Ensure).Message);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task The_owners_command_is_served_and_another_users_sends_nothing(bool trustedNetwork)
    {
        await using TestApi api = await StartOwnAsync(trustedNetwork);
        Settings other = Settings.Defaults.With("credentials-dir", folder.PathOf("other"));

        await ListAsync(Owner, api.Url);
        await RefusedAsync(other, api.Url);
        new OwnerCredentials(other).Ensure();
        await RefusedAsync(other, api.Url);
        Assert.Single(api.Cluster.Calls);
    }

    [Fact]
    public async Task A_port_that_passes_everything_on_to_the_real_node_gets_only_the_challenge()
    {
        await using TestApi api = await StartOwnAsync();
        using var relay = new TcpListener(IPAddress.Loopback, 0);
        relay.Start();
        Task refused = RefusedAsync(Owner, $"http://{relay.LocalEndpoint}");

        using TcpClient command = await relay.AcceptTcpClientAsync(Cancellation),
            node = new("127.0.0.1", new Uri(api.Url).Port);
        _ = node.GetStream().CopyToAsync(command.GetStream(), Cancellation);
        var (heard, buffer) = (new StringBuilder(), new byte[4096]);
        while (await command.GetStream().ReadAsync(buffer, Cancellation) is > 0 and var read)
        {
            heard.Append(Encoding.ASCII.GetString(buffer, 0, read));
            await node.GetStream().WriteAsync(buffer.AsMemory(0, read), Cancellation);
        }

        await refused;
        Assert.Matches(@"\AHEAD /proof/\w+ HTTP/1.1\r\nHost: localhost\r\n\r\n\z", heard.ToString());
    }

    [Fact]
    public async Task The_printed_link_opens_reading_alone_and_only_until_the_node_stops()
    {
        await using TestApi api = await StartOwnAsync();
        string page = new Uri(api.StatusPage).AbsolutePath;

        Assert.Contains("<main", (await api.GetAsync(page)).Body);
        Assert.Equal(200, (await api.GetAsync($"{page}v1/sweeps")).Status);
        Assert.Equal(401, (await api.SendAsync("DELETE", $"{page}v1/sweeps/{ScriptedCluster.Id}")).Status);
        Assert.Equal(401, (await api.GetAsync("/")).Status);
        Assert.Equal(401, (await api.GetAsync($"{page[..^2]}x/")).Status);

        await api.StopAsync();
        await api.RestartAsync();
        Assert.Equal(401, (await api.GetAsync(page)).Status);
    }

    [Fact]
    public async Task A_node_that_is_given_a_token_prints_no_key()
    {
        await using TestApi api = await StartAsync(("token", Token));
        Assert.Equal($"{api.Url}/", api.StatusPage);
    }

    private static async Task ListAsync(Settings user, string url)
    {
        using var client = new ClusterClient(ClusterAddress.Read(user.With("cluster", url)));
        await client.ShowAsync(Cancellation);
    }

    private static async Task RefusedAsync(Settings user, string url) =>
        Assert.Contains(
            "did not prove that it is your own node",
            (await Assert.ThrowsAsync<OperationException>(() => ListAsync(user, url))).Message
        );

    private Task<TestApi> StartOwnAsync(bool trustedNetwork = false) =>
        StartAsync(("credentials-dir", Credentials), ("node.trusted-network", trustedNetwork));
}
