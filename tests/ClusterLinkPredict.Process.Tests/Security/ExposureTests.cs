using ClusterLinkPredict.Process.Tests.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Security;

/// <summary>
/// On a network of namespaces, so that nothing is opened to the machine's own, even if a guard fails.
/// </summary>
public sealed class ExposureTests : IDisposable
{
    private readonly TestNetwork network = new();
    private readonly ScratchFolder folder = new();
    private readonly TestHost server,
        laptop;

    public ExposureTests() => (server, laptop) = (network.Add("server"), network.Add("laptop"));

    [Fact]
    public void By_default_a_node_listens_on_loopback_alone()
    {
        using NodeProcess node = Node([]);
        node.Logged(" is up");
        node.Logged("The API is at");

        string[] sockets = server.Run(["ss", "-Hltun"]).Succeeded().TrimEnd().Split('\n');
        Assert.Equal(2, sockets.Length);
        Assert.All(sockets, socket => Assert.Matches(@"127\.0\.0\.1\]?:(4053|8080) ", socket));
    }

    [Theory]
    [InlineData("--api", "0.0.0.0:8080", "", "an API token")]
    [InlineData("--listen", "server:4053", ApiNode.Token, "mutual TLS")]
    public void Beyond_loopback_a_node_refuses_to_start_unguarded(
        string flag,
        string address,
        string token,
        string lack
    )
    {
        using NodeProcess node = Node([flag, address], new() { ["LINKPREDICT_TOKEN"] = token });

        Assert.Equal(2, node.ExitCode());
        Assert.Contains(lack, node.Log);
        Assert.Contains("--trusted-network", node.Log);
    }

    [Fact]
    public void With_a_token_and_certificates_it_serves_HTTPS_only_and_under_the_certificates_name()
    {
        using var authority = new TestAuthority();
        using NodeProcess node = Node(
            ["--listen", "server:4053", "--api", "0.0.0.0:8080"],
            new(authority.NodeEnvironment("server")) { ["LINKPREDICT_TOKEN"] = ApiNode.Token }
        );
        node.Logged(" is up");
        node.Logged("The API is at");
        Outcome Show(params string[] flags) =>
            laptop.Run(
                [Repository.Command, "cluster", "show", "--ca", authority.Path, "--cluster", .. flags],
                Direct(new() { ["LINKPREDICT_TOKEN"] = ApiNode.Token })
            );

        Assert.Contains("server:4053", Show("https://server:8080").Succeeded());
        Assert.Contains("is not for the name", Show($"https://{server.Address}:8080").Error);
        Assert.Contains("unencrypted", Show("http://server:8080").Error);
        Assert.Contains("whether it needs https://", Show("http://server:8080", "--trusted-network").Error);
    }

    [Fact]
    public void On_a_trusted_network_it_needs_neither()
    {
        using NodeProcess node = Node(["--listen", "server:4053", "--api", "0.0.0.0:8080", "--trusted-network"]);
        node.Logged(" is up");
        node.Logged("with no token");

        Assert.Contains(
            "server:4053",
            laptop
                .Run([Repository.Command, "cluster", "show", "--cluster", "http://server:8080"], Direct([]))
                .Succeeded()
        );
    }

    public void Dispose()
    {
        network.Dispose();
        folder.Dispose();
    }

    private static Dictionary<string, string> Direct(Dictionary<string, string> environment) =>
        new(environment) { ["no_proxy"] = "server,10.53.0.1" };

    private NodeProcess Node(string[] flags, Dictionary<string, string> environment = null) =>
        new(["node", "--data-dir", folder.Path, .. flags], environment, server);
}
