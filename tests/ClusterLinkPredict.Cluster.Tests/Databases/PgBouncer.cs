using System.Diagnostics;

namespace ClusterLinkPredict.Cluster.Tests.Databases;

/// <summary>The system's PgBouncer on loopback, with its defaults but for the settings given.</summary>
internal sealed class PgBouncer : IDisposable
{
    private readonly string program = File.Exists("/usr/sbin/pgbouncer")
        ? "/usr/sbin/pgbouncer"
        : Needs.Program("pgbouncer");
    private readonly ScratchFolder folder = new();
    private readonly Process process;

    public PgBouncer(PostgresServer server, string settings)
    {
        (int port, string log) = (Ports.Free(), folder.Write("log", ""));
        string users = folder.Write("users", $"\"{PostgresServer.User}\" \"{server.Password}\"\n");
        string file = folder.Write(
            "pgbouncer.ini",
            $"""
            [databases]
            * = host=127.0.0.1 port={server.Port}
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = {port}
            unix_socket_dir =
            auth_file = {users}
            logfile = {log}
            {settings}

            """
        );
        PostgresServer.HandOver(folder.Path);
        process = TestHost.Loopback.Start([.. PostgresServer.AsServerUser, program, "--quiet", file]);
        Wait.Until(() => File.ReadAllText(log).Contains("process up"), () => File.ReadAllText(log));
        Url = server.Url(server.NewDatabase()).Replace(server.Address, $"127.0.0.1:{port}");
    }

    /// <summary>Of an empty database.</summary>
    public string Url { get; }

    public void Dispose()
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
        folder.Dispose();
    }
}
