using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>A cluster's PostgreSQL, and if it is to fail over, a second host for a standby.</summary>
internal sealed class Databases : IDisposable
{
    private readonly TestHost[] hosts;
    private readonly List<PostgresServer> servers = [];

    public Databases(TestNetwork network, bool mayFailOver)
    {
        hosts = mayFailOver ? [network.Add("postgres1"), network.Add("postgres2")] : [network.Add("postgres")];
        servers.Add(Primary = new PostgresServer(hosts[0]));
        Name = Primary.NewDatabase();
    }

    public PostgresServer Primary { get; private set; }

    public IEnumerable<TestHost> Hosts => hosts;

    public string Name { get; }

    /// <summary>For nodes. It lists the first standby's host before the first primary's.</summary>
    public string Url =>
        Primary
            .Url(Name)
            .Replace(
                Primary.Address,
                string.Join(',', hosts.Select(host => $"{host.Address}:{Primary.Port}").Reverse())
            );

    /// <summary>For the soak's own process.</summary>
    public string LocalUrl => Primary.LocalUrl(Name);

    public PostgresServer AddStandby()
    {
        servers.Add(new PostgresServer(Primary, hosts[servers.Count % 2]));
        return servers[^1];
    }

    /// <summary>Crashes the primary for good, and returns how many events of the journal went with it.</summary>
    public long FailOver(PostgresServer standby)
    {
        long Events(PostgresServer server) => long.Parse(server.Query(Name, "select max(ordering) from journal"), null);
        long lost = Events(Primary) - Events(standby);
        Primary.Stop();
        standby.Promote();
        Primary = standby;
        return lost;
    }

    public void Dispose() => servers.ForEach(server => server.Dispose());
}
