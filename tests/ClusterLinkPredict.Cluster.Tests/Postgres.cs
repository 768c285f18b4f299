[assembly: AssemblyFixture(typeof(ClusterLinkPredict.Cluster.Tests.Postgres))]

namespace ClusterLinkPredict.Cluster.Tests;

/// <summary>
/// One server for all the tests that only need a database of their own. It starts when the first asks.
/// </summary>
public sealed class Postgres : IDisposable
{
    private readonly Lazy<PostgresServer> server = new(() => new PostgresServer());

    internal PostgresServer Server => server.Value;

    public string NewUrl() => Server.Url(Server.NewDatabase());

    public void Dispose()
    {
        if (server.IsValueCreated)
        {
            Server.Dispose();
        }
    }
}
