using System.Security.Cryptography;

namespace ClusterLinkPredict.Testing;

/// <summary>
/// A PostgreSQL of its own, from the system's package, with a random password. It is removed when disposed.
/// </summary>
internal sealed class PostgresServer : IDisposable
{
    private const string User = "linkpredict";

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
        if (Environment.IsPrivilegedProcess)
        {
            Shell.Run("chown", ["-R", "postgres", folder.Path]).Succeeded();
        }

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
        File.AppendAllText(Path.Combine(Data, "pg_hba.conf"), "host all all samenet scram-sha-256\n");
        Start();
    }

    public string Password { get; } = RandomNumberGenerator.GetHexString(24);

    public int Port { get; }

    private string Data => folder.PathOf("data");

    /// <summary>Makes an empty database and returns its name.</summary>
    public string NewDatabase()
    {
        string name = $"store{Interlocked.Increment(ref databases)}";
        Query("postgres", $"create database {name}");
        return name;
    }

    /// <summary>Over TCP, as a node is given it.</summary>
    public string Url(string database) => $"postgres://{User}:{Password}@{host.Address}:{Port}/{database}";

    /// <summary>
    /// Over the server's Unix socket, which the test itself can reach whatever namespace the server is in.
    /// </summary>
    public string LocalUrl(string database) =>
        $"postgres://{User}:{Password}@localhost:{Port}/{database}?host={Uri.EscapeDataString(folder.Path)}";

    /// <summary>Rows as lines, with | between values.</summary>
    public string Query(string database, string sql) =>
        Client("psql", database, ["-XAtq", "-v", "ON_ERROR_STOP=1"], sql).Trim();

    /// <summary>pg_dump's SQL text, which <see cref="Query"/> restores.</summary>
    public string Dump(string database) => Client("pg_dump", database, ["--no-owner", "--no-privileges"]);

    public void Start()
    {
        string options =
            $"-p {Port} -h {host.Address} -k {folder.Path} -c fsync={(durable ? "on" : "off")} -c shared_buffers=32MB "
                + $"-c max_connections=300";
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

    private static string FindPrograms() =>
        (Directory.Exists("/usr/lib/postgresql") ? Directory.GetDirectories("/usr/lib/postgresql") : [])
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

    /// <summary>PostgreSQL refuses to run as root.</summary>
    private void AsOwner(string program, params string[] arguments)
    {
        string[] owner = Environment.IsPrivilegedProcess
            ? ["setpriv", "--reuid=postgres", "--regid=postgres", "--clear-groups"]
            : [];
        host.Run([.. owner, Path.Combine(programs, program), .. arguments], folder: folder.Path).Succeeded();
    }
}
