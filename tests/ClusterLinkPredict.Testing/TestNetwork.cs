using System.Diagnostics;
using System.Security.Cryptography;

namespace ClusterLinkPredict.Testing;

/// <summary>Where a test runs a program: on loopback, or on a host of a <see cref="TestNetwork"/>.</summary>
/// <param name="Prefix">The command that puts a program there, keeping its process id.</param>
internal sealed record TestHost(string Name, string Address, string[] Prefix)
{
    public static TestHost Loopback { get; } = new("localhost", "127.0.0.1", []);

    public Outcome Run(
        string[] command,
        IReadOnlyDictionary<string, string?>? environment = null,
        string? folder = null
    ) => Shell.Run(Prefix.Concat(command).First(), Prefix.Concat(command).Skip(1), environment, folder: folder);

    public Process Start(string[] command, IReadOnlyDictionary<string, string?>? environment = null) =>
        Shell.Start(Prefix.Concat(command).First(), Prefix.Concat(command).Skip(1), environment);
}

/// <summary>
/// Hosts in network namespaces of their own, each with its host name and all of the others' in /etc/hosts, on one
/// bridge that has no route out. The test's own process is not on it. Needs root.
/// </summary>
internal sealed class TestNetwork : IDisposable
{
    private readonly string ip;
    private readonly string id = $"lp{RandomNumberGenerator.GetHexString(8, lowercase: true)}";
    private readonly ScratchFolder folder;
    private readonly List<TestHost> hosts = [];

    /// <summary>Each host's address now, which is not its first if it has moved.</summary>
    private readonly Dictionary<TestHost, string> addresses = [];
    private int addressesGiven;

    public TestNetwork()
    {
        Needs.Root();
        ip = File.Exists("/usr/sbin/ip") ? "/usr/sbin/ip" : Needs.Program("ip");
        if (Shell.Run(ip, ["netns", "add", id]).ExitCode != 0)
        {
            throw Needs.Missing("the right to make network namespaces");
        }

        folder = new ScratchFolder();
        Ip($"-n {id} link add hub type bridge", $"-n {id} link set hub up");
    }

    public IReadOnlyList<TestHost> Hosts => hosts;

    public TestHost Add(string name)
    {
        (int n, string space) = (hosts.Count, $"{id}-{hosts.Count}");
        const string Enter = """mount --bind "$1" /etc/hosts && hostname "$2" && shift 2 && exec "$@" """;
        string hostsFile = folder.Write($"hosts{n}", "127.0.0.1 localhost\n");
        var host = new TestHost(
            name,
            NewAddress(),
            [ip, "netns", "exec", space, "unshare", "--uts", "sh", "-c", Enter, "sh", hostsFile, name]
        );
        Ip($"netns add {space}");
        hosts.Add(host);
        Ip(
            $"-n {id} link add port{n} type veth peer name eth0 netns {space}",
            $"-n {id} link set port{n} master hub up",
            $"-n {space} address add {host.Address}/24 dev eth0",
            $"-n {space} link set eth0 up",
            $"-n {space} link set lo up"
        );
        addresses[host] = host.Address;
        File.AppendAllLines(hostsFile, hosts[..^1].Select(Entry));
        hosts.ForEach(other => File.AppendAllLines(HostsFile(other), [Entry(host)]));
        return host;
    }

    /// <summary>Gives the host a new address. Its name keeps the old one, until each host is told.</summary>
    public void Move(TestHost host)
    {
        (string space, addresses[host]) = ($"{id}-{hosts.IndexOf(host)}", NewAddress());
        Ip($"-n {space} address flush dev eth0", $"-n {space} address add {addresses[host]}/24 dev eth0");
    }

    /// <summary>Makes one host resolve another's name to its present address.</summary>
    public void Tell(TestHost told, TestHost moved) =>
        File.WriteAllLines(
            HostsFile(told),
            File.ReadAllLines(HostsFile(told)).Select(line => line.Split(' ')[1] == moved.Name ? Entry(moved) : line)
        );

    /// <summary>Silently drops all that the host sends or is sent.</summary>
    public void Cut(TestHost host) => Ip($"-n {id} link set port{hosts.IndexOf(host)} nomaster");

    public void Heal(TestHost host) => Ip($"-n {id} link set port{hosts.IndexOf(host)} master hub");

    /// <summary>
    /// Silently drops all that one host sends another, by giving it a wrong hardware address. Returns what heals it.
    /// </summary>
    public Action Drop(TestHost from, TestHost to)
    {
        (string neighbour, string entry) = ($"-n {id}-{hosts.IndexOf(from)} neighbour", $"{addresses[to]} dev eth0");
        Ip($"{neighbour} replace {entry} lladdr 02:00:00:00:00:01 nud permanent");
        return () => Ip($"{neighbour} delete {entry}");
    }

    /// <summary>
    /// Stalls one host's connections to a port of another, as a firewall would, while those that the other opens still
    /// work. Returns what heals it.
    /// </summary>
    public Action Block(TestHost from, TestHost to, int port)
    {
        string rules = $"-n {id}-{hosts.IndexOf(to)} rule";
        string rule = $"to {addresses[from]} ipproto tcp sport {port} blackhole";
        Ip($"{rules} add {rule}");
        return () => Ip($"{rules} delete {rule}");
    }

    public void Dispose()
    {
        Ip([.. hosts.Select((_, n) => $"netns delete {id}-{n}"), $"netns delete {id}"]);
        folder.Dispose();
    }

    private string NewAddress() => $"10.53.0.{++addressesGiven}";

    private string HostsFile(TestHost host) => folder.PathOf($"hosts{hosts.IndexOf(host)}");

    private string Entry(TestHost host) => $"{addresses[host]} {host.Name}";

    private void Ip(params string[] commands) =>
        Array.ForEach(commands, command => Shell.Run(ip, command.Split(' ')).Succeeded());
}
