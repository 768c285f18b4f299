using System.Security.Cryptography;

namespace ClusterLinkPredict.Testing;

/// <summary>
/// A PostgreSQL of its own, from the system's package, with a random password. It is removed when disposed.
/// </summary>
internal sealed class PostgresServer : IDisposable
{
    public const string User = "linkpredict";

    private readonly ScratchFolder folder = new();
    private readonly string programs = FindPrograms();
    private readonly TestHost host;
    private readonly bool durable;
    private bool running;
    private int databases;

    /// <param name="host">Where it listens; null for loopback.</param>
    /// <param name="durable">
    /// Whether commits wait for the disk, as a benchmark's must. A crash of the server loses nothing either way.
    /// </param>
    public PostgresServer(TestHost? host = null, bool durable = false, int? port = null)
    {
        (this.host, this.durable, Port) = (host ?? TestHost.Loopback, durable, port ?? Ports.Free());
        string passwordFile = folder.Write("password", Password);
        HandOver(folder.Path);
        AsOwner(
            "initdb",
            "-D",
            Data,
            "-U",
            User,
            $"--pwfile={passwordFile}",
            "-A",
            "scram-sha-256",
            "-E",
            "UTF8",
            "--no-locale",
            "--no-sync"
        );
        File.AppendAllText(Path.Combine(Data, "pg_hba.conf"), "host all,replication all samenet scram-sha-256\n");
        Start();
    }

    /// <summary>An asynchronous standby, which follows the primary by its Unix socket.</summary>
    /// <param name="host">One of its own, where it has the primary's port; null for loopback.</param>
    public PostgresServer(PostgresServer primary, TestHost? host = null)
    {
        (this.host, Port, Password) = (
            host ?? TestHost.Loopback,
            host is null ? Ports.Free() : primary.Port,
            primary.Password
        );
        HandOver(folder.Path);
        string source = $"host={primary.folder.Path} port={primary.Port} user={User} password={Password}";
        AsOwner("pg_basebackup", "-d", source, "-D", Data, "--write-recovery-conf", "--no-sync", "--checkpoint=fast");
        Start();
    }

    public string Password { get; } = RandomNumberGenerator.GetHexString(24);

    public int Port { get; }

    /// <summary>HOST:PORT.</summary>
    public string Address => $"{host.Address}:{Port}";

    /// <summary>The folder of its Unix socket.</summary>
    public string Sockets => folder.Path;

    /// <summary>
    /// Runs the rest of a command as the servers' user, since neither they nor PgBouncer run as root.
    /// </summary>
    public static string[] AsServerUser =>
        Environment.IsPrivilegedProcess ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"] : [];

    private string Data => folder.PathOf("data");

    /// <summary>Gives a file or folder to the servers' user.</summary>
    public static void HandOver(string path)
    {
        if (Environment.IsPrivilegedProcess)
        {
            Shell.Run("chown", ["-R", "postgres", path]).Succeeded();
        }
    }

    /// <summary>Makes an empty database and returns its name.</summary>
    public string NewDatabase()
    {
        string name = $"store{Interlocked.Increment(ref databases)}";
        Query("postgres", $"create database {name}");
        return name;
    }

    /// <summary>Over TCP, as a node is given it. Beyond loopback it says that the server has no TLS.</summary>
    public string Url(string database) =>
        $"postgres://{User}:{Password}@{Address}/{database}{(host == TestHost.Loopback ? "" : "?sslmode=disable")}";

    /// <summary>
    /// Over the server's Unix socket, which the test itself can reach whatever namespace the server is in.
    /// </summary>
    public string LocalUrl(string database) =>
        $"postgres://{User}:{Password}@localhost:{Port}/{database}?host={Uri.EscapeDataString(folder.Path)}";

    /// <summary>For a connection of the test's own, whose transaction ends when it is closed.</summary>
    public string ConnectionString(string database) =>
        $"Host={folder.Path};Port={Port};Username={User};Password={Password};Database={database};Pooling=false";

    /// <summary>Rows as lines, with | between values.</summary>
    public string Query(string database, string sql) =>
        Client("psql", database, ["-XAtq", "-v", "ON_ERROR_STOP=1"], sql).Trim();

    /// <summary>pg_dump's SQL text, which <see cref="Query"/> restores.</summary>
    public string Dump(string database) => Client("pg_dump", database, ["--no-owner", "--no-privileges"]);

    /// <summary>Starts again, offering TLS with these PEM files.</summary>
    public void UseCertificate((string Certificate, string Key) files)
    {
        Stop();
        Shell.Run("install", ["-m", "600", files.Certificate, Path.Combine(Data, "server.crt")]).Succeeded();
        Shell.Run("install", ["-m", "600", files.Key, Path.Combine(Data, "server.key")]).Succeeded();
        HandOver(Data);
        File.AppendAllText(Path.Combine(Data, "postgresql.conf"), "ssl = on\n");
        Start();
    }

    /// <summary>
    /// Lets a standby catch up and then receive no more, so the primary's later commits are its alone.
    /// </summary>
    public void StopFollowing(PostgresServer primary)
    {
        string position = primary.Query("postgres", "select pg_current_wal_flush_lsn()");
        Wait.Until(
            () => Query("postgres", $"select pg_last_wal_replay_lsn() >= '{position}'") == "t",
            () => "The standby does not catch up."
        );
        Query("postgres", "alter system set primary_conninfo = ''; select pg_reload_conf();");
        Wait.Until(
            () => Query("postgres", "select count(*) from pg_stat_wal_receiver") == "0",
            () => "The standby still follows its primary."
        );
    }

    /// <summary>Makes a standby the primary.</summary>
    public void Promote() => AsOwner("pg_ctl", "promote", "-w", "-t", "120", "-D", Data);

    public void Start()
    {
        string options =
            $"-p {Port} -h {host.Address} -k {folder.Path} -c fsync={(durable ? "on" : "off")} -c shared_buffers=32MB "
            + "-c max_connections=300";
        AsOwner("pg_ctl", "start", "-w", "-t", "120", "-D", Data, "-l", folder.PathOf("log"), "-o", options);
        running = true;
    }

    /// <summary>As in a crash: nobody is warned, and the next start recovers.</summary>
    public void Stop()
    {
        AsOwner("pg_ctl", "stop", "-w", "-m", "immediate", "-D", Data);
        running = false;
    }

    public void Dispose()
    {
        if (running)
        {
            Stop();
        }

        folder.Dispose();
    }

    /// <summary>POSTGRES_BIN names the folder of another build's programs.</summary>
    private static string FindPrograms() =>
        Environment.GetEnvironmentVariable("POSTGRES_BIN")
        ?? (Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql") : [])
            .Order()
            .Select(version => Path.Combine(version, "bin"))
            .LastOrDefault(bin => File.Exists(Path.Combine(bin, "initdb")))
        ?? throw Needs.Missing("PostgreSQL's server under /usr/lib/postgresql");

    private string Client(string program, string database, string[] arguments, string input = "") =>
        Shell
            .Run(
                Path.Combine(programs, program),
                ["-h", folder.Path, "-p", $"{Port}", "-U", User, "-d", database, .. arguments],
                new Dictionary<string, string?> { ["PGPASSWORD"] = Password },
                System.Text.Encoding.UTF8.GetBytes(input)
            )
            .Succeeded();

    private void AsOwner(string program, params string[] arguments) =>
        host.Run([.. AsServerUser, Path.Combine(programs, program), .. arguments], folder: folder.Path).Succeeded();
}
