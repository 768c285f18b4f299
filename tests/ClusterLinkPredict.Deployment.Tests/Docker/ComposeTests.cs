using ClusterLinkPredict.Deployment.Tests.Schemas;

namespace ClusterLinkPredict.Deployment.Tests.Docker;

public class ComposeTests
{
    [Fact]
    public void The_file_meets_the_Compose_specification()
    {
        Assert.Equal("", PublishedSchemas.Problems("compose", ComposeFile.Text));
        Assert.Contains(
            "readonly",
            PublishedSchemas.Problems("compose", ComposeFile.Text.Replace("read_only:", "readonly:"))
        );
    }

    [Fact]
    public void Its_nodes_form_a_cluster_that_each_published_port_serves()
    {
        using var site = new Site();
        using var secrets = new Secrets();
        ComposeFile file = ComposeFile.Read();
        var nodes = new List<NodeProcess>();
        var containers = new List<Container>();
        var clients = new List<Client>();
        foreach ((string name, ComposeFile.Service service) in file.Services)
        {
            TestHost host = site.Add(name);
            site.Name(name, host);
            if (service.Image.StartsWith("postgres:", StringComparison.Ordinal))
            {
                Assert.Empty(service.Ports);
                site.StartDatabase(host, ComposeFile.EnvironmentOf(service, secrets));
                continue;
            }

            string[] published = Assert.Single(service.Ports).Split(':');
            Assert.Equal("127.0.0.1", published[0]);
            containers.Add(file.ContainerOf(service, secrets, site));
            nodes.Add(site.Start(host, containers[^1]));
            clients.Add(new Client(site, secrets, () => (host, int.Parse(published[2], null))));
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
