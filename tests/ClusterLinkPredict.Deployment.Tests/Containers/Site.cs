using System.Runtime.InteropServices;

namespace ClusterLinkPredict.Deployment.Tests.Containers;

/// <summary>
/// Stands in for a container engine and its network. A container has its own address, host name, user and root folder,
/// and sees only its mounts, the system's libraries and this checkout's build. Its limits reach .NET by variables, not
/// by a control group.
/// </summary>
internal sealed class Site : IDisposable
{
    private readonly TestNetwork network = new();
    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string, string> addresses = new() { ["localhost"] = "127.0.0.1" };
    private readonly List<(string Name, NodeProcess Process)> nodes = [];
    private readonly string etc;
    private PostgresServer database;
    private int folders;

    public Site()
    {
        etc = NewFolder();
        File.WriteAllText(Path.Combine(etc, "nsswitch.conf"), "hosts: files\n");
        User = Add("user");
    }

    public static string DotnetRoot { get; } =
        Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")).TrimEnd('/');

    /// <summary>The host from which the test calls the others.</summary>
    public TestHost User { get; }

    /// <summary>Of every node so far.</summary>
    public string Logs => string.Concat(nodes.Select(node => $"\n== {node.Name}\n{node.Process.Log}"));

    public TestHost Add(string name) => network.Add(name);

    /// <summary>Makes the name resolve to this host in every container, running ones too; null removes it.</summary>
    public void Name(string name, TestHost host)
    {
        addresses[name] = host?.Address;
        File.WriteAllLines(
            Path.Combine(etc, "hosts.new"),
            addresses.Where(entry => entry.Value is not null).Select(entry => $"{entry.Value} {entry.Key}")
        );
        File.Move(Path.Combine(etc, "hosts.new"), Path.Combine(etc, "hosts"), overwrite: true);
    }

    /// <summary>An empty folder that any user may write to.</summary>
    public string NewFolder()
    {
        string path = Directory.CreateDirectory(folder.PathOf($"{folders++}")).FullName;
        Shell.Run("chmod", ["777", path]).Succeeded();
        return path;
    }

    /// <summary>
    /// The system's PostgreSQL, set up from the variables that the postgres image reads, on that image's port.
    /// </summary>
    public void StartDatabase(TestHost host, Dictionary<string, string> environment)
    {
        database = new PostgresServer(host, port: 5432);
        string user = environment["POSTGRES_USER"],
            verb = database.Query("postgres", "select current_user") == user ? "alter" : "create";
        database.Query(
            "postgres",
            $"{verb} role {user} login password '{environment["POSTGRES_PASSWORD"]}'; "
                + $"create database {environment["POSTGRES_DB"]} owner {user};"
        );
    }

    public NodeProcess Start(TestHost host, Container container)
    {
        string[] command = CommandOf(container);
        nodes.Add((host.Name, new NodeProcess(command[1..], host: Inside(host, container), command: command[0])));
        return nodes[^1].Process;
    }

    public Outcome Run(TestHost host, Container container) => Inside(host, container).Run(CommandOf(container));

    /// <summary>Waits, and fails at once if a node that should be running is not.</summary>
    public void Until(string what, Func<bool> reached, IEnumerable<NodeProcess> running) =>
        Wait.Until(
            () =>
            {
                Assert.False(running.Any(node => node.HasExited), $"A node exited before {what}.{Logs}");
                Thread.Sleep(200);
                return reached();
            },
            () => $"Timed out before {what}.{Logs}"
        );

    public void Dispose()
    {
        nodes.ForEach(node => node.Process.Dispose());
        database?.Dispose();
        network.Dispose();
        folder.Dispose();
    }

    private static string[] CommandOf(Container container) =>
        [.. container.Command ?? Dockerfile.EntryPoint, .. container.Arguments];

    private TestHost Inside(TestHost host, Container container)
    {
        Assert.Empty(container.UnknownVariables);
        string root = NewFolder();
        Directory.CreateDirectory(root + Dockerfile.WorkingFolder);
        Mount[] mounts =
        [
            .. new[] { "/usr", "/lib", "/lib64", DotnetRoot }
                .Where(Directory.Exists)
                .Select(path => new Mount(path, path, ReadOnly: true)),
            .. new[] { "/dev/null", "/dev/urandom" }.Select(path => new Mount(path, path, ReadOnly: false)),
            new(Path.GetDirectoryName(Repository.Command), Dockerfile.ProgramFolder, ReadOnly: true),
            new(etc, "/etc", ReadOnly: false),
            .. container.Mounts,
        ];
        return host with
        {
            Prefix =
            [
                .. host.Prefix,
                "unshare",
                "--mount",
                "sh",
                Repository.PathOf("tests/ClusterLinkPredict.Deployment.Tests/Containers/enter.sh"),
                root,
                container.ReadOnlyRoot ? "ro" : "rw",
                .. mounts.SelectMany(mount => new[] { mount.ReadOnly ? "ro" : "rw", mount.Source, mount.Target }),
                "--",
                container.User ?? Dockerfile.User,
                "/usr/bin/env",
                "-i",
                "-C",
                Dockerfile.WorkingFolder,
                "HOME=/",
                $"DOTNET_ROOT={DotnetRoot}",
                $"DOTNET_PROCESSOR_COUNT={container.Cores}",
                $"DOTNET_GCHeapHardLimit={container.Memory / 4 * 3:x}",
                .. Dockerfile.Environment,
                .. container.Environment.Select(variable => $"{variable.Key}={variable.Value}"),
            ],
        };
    }
}
