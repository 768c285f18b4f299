using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Deployment.Tests.Docker;

[Trait("Speed", "Slow")]
public class ComposeTests
{
    [Fact]
    public void Docker_Compose_takes_the_file_without_a_warning_and_refuses_a_mistake()
    {
        using var secrets = new Secrets();
        Outcome resolved = ComposeFile.Resolve(ComposeFile.Text, secrets);
        Assert.Equal((0, ""), (resolved.ExitCode, resolved.Error));
        Assert.Contains(
            "readonly",
            ComposeFile.Resolve(ComposeFile.Text.Replace("read_only:", "readonly:"), secrets).Error
        );
    }

    /// <summary>A tmpfs counts as memory, of which the heap may take three quarters.</summary>
    [Fact]
    public void A_nodes_spool_fits_in_its_tmpfs_and_that_fits_beside_its_heap()
    {
        using var secrets = new Secrets();
        JsonNode node = new ComposeFile(secrets).Services["node-0"];
        string spool = ComposeFile.EnvironmentOf(node)["LINKPREDICT_API_SPOOL_SIZE"];
        Assert.InRange(
            long.Parse(((string)node["tmpfs"][0])["/tmp:size=".Length..].TrimEnd('m'), null) << 20,
            Configuration.Settings.Defaults.With("api.spool-size", spool).Bytes("api.spool-size") + 1,
            long.Parse((string)node["mem_limit"], null) / 8
        );
    }

    [Fact]
    public void Its_nodes_form_a_cluster_that_each_published_port_serves()
    {
        using var site = new Site();
        using var secrets = new Secrets();
        var file = new ComposeFile(secrets);
        var nodes = new List<NodeProcess>();
        var containers = new List<Container>();
        var clients = new List<Client>();
        foreach ((string name, JsonNode service) in file.Services)
        {
            TestHost host = site.Add(name);
            site.Name(name, host);
            if (((string)service["image"]).StartsWith("postgres:", StringComparison.Ordinal))
            {
                Assert.Null(service["ports"]);
                site.StartDatabase(host, ComposeFile.EnvironmentOf(service));
                continue;
            }

            JsonNode published = Assert.Single(service["ports"].AsArray());
            Assert.Equal("127.0.0.1", (string)published["host_ip"]);
            containers.Add(file.ContainerOf(service, site));
            nodes.Add(site.Start(host, containers[^1]));
            clients.Add(new Client(site, secrets, () => (host, (int)published["target"])));
        }

        string[] members = [];
        site.Until(
            "all three were ready",
            () =>
                clients.All(client =>
                    client.Call("/health/ready", "").Status == 200 && (members = client.Members()).Length == 3
                ),
            nodes
        );
        Assert.All(containers, container => Assert.Equal(members, container.Seeds));
        Assert.All(clients, client => Assert.Equal(401, client.Call("/v1/sweeps", "wrong").Status));
        Assert.Equal(Client.Embedded(), Client.IndicesOf(clients[0].Linkpredict("sweep", "run", "example:lesmis")));

        nodes.ForEach(node => node.Signal("TERM"));
        Assert.All(nodes, node => Assert.True(node.ExitCode(TimeSpan.FromSeconds(60)) == 0, site.Logs));
    }
}
