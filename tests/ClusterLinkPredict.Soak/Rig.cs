using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// A cluster of real processes to break. Each node, PostgreSQL and the client has a host of its own; mutual TLS and the
/// token are on.
/// </summary>
internal sealed class Rig : IDisposable
{
    private readonly Stack<IDisposable> owned = new();
    private readonly string curl = Needs.Program("curl"),
        token = RandomNumberGenerator.GetHexString(32);
    private readonly TestAuthority authority;
    private readonly TestHost client;

    /// <summary>Starts the nodes together, on an empty database.</summary>
    /// <param name="roles">Of each node.</param>
    public Rig(string command, int threads, bool mayFailOver, params string[] roles)
    {
        try
        {
            // Its servers and namespaces would outlive an interrupted run.
            Own(PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => Dispose()));
            Own(PosixSignalRegistration.Create(PosixSignal.SIGTERM, _ => Dispose()));
            (Command, Network, authority) = (command, Own(new TestNetwork()), Own(new TestAuthority()));
            (client, Databases) = (Network.Add("client"), Own(new Databases(Network, mayFailOver)));
            (TestHost Host, string Roles)[] hosts =
            [
                .. roles.Select((given, n) => (Network.Add($"node{n + 1}"), given)),
            ];
            string seeds = string.Join(
                ',',
                hosts.Where(node => node.Roles.Contains("coordinator")).Select(node => $"{node.Host.Name}:4053")
            );
            Nodes = [.. hosts.Select(node => Own(Start(node.Host, node.Roles, seeds, threads)))];
            Own(new Repeating(() => Nodes.ForEach(node => node.Supervise())));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public string Command { get; }

    public TestNetwork Network { get; }

    public Databases Databases { get; }

    public List<SupervisedNode> Nodes { get; }

    /// <summary>Of all nodes, in the order of their times.</summary>
    public string Logs =>
        string.Join(
            '\n',
            Nodes
                .SelectMany(node => node.Log.Split('\n').Where(IsOfNote).Select(line => $"{line} [{node.Host.Name}]"))
                .Order(StringComparer.Ordinal)
        );

    /// <summary>Of the coordinators that no fault has, in the order in which a command tries them.</summary>
    public string Urls => string.Join(',', Answering.Select(node => node.Url));

    public IEnumerable<SupervisedNode> Answering =>
        Nodes.Where(node => node is { IsCoordinator: true, IsAway: false });

    /// <summary>
    /// Runs the command as a user of the cluster, again while it cannot be reached, and returns the JSON that it
    /// printed.
    /// </summary>
    public JsonNode Linkpredict(params string[] arguments)
    {
        var environment = new Dictionary<string, string?>
        {
            ["LINKPREDICT_CLUSTER"] = Urls,
            ["LINKPREDICT_TOKEN"] = token,
            ["LINKPREDICT_CA"] = authority.Path,
            ["no_proxy"] = string.Join(',', Nodes.Select(node => node.Host.Name)),
        };
        Outcome outcome = null!;
        Wait.Until(
            () => (outcome = client.Run([Command, .. arguments, "--format", "json"], environment)).ExitCode != 1,
            () => outcome.Error
        );
        return JsonNode.Parse(outcome.Succeeded())!;
    }

    /// <summary>Until every node is ready, and every coordinator sees them all.</summary>
    public void WaitUntilWhole()
    {
        bool SeesAll(SupervisedNode node) =>
            Members(node)?.Count(member => (string?)member!["status"] == "up" && (bool)member["reachable"]!)
            == Nodes.Count;
        for (
            var clock = Stopwatch.StartNew();
            !Answering.All(SeesAll) || Nodes.Exists(node => !IsReady(node));
            Thread.Sleep(500)
        )
        {
            Broken.Unless(clock.Elapsed < TimeSpan.FromMinutes(5), "The cluster did not become whole.");
        }
    }

    /// <summary>Calls a route under /v1/sweeps, which costs far less than a command. Null where that fails.</summary>
    public JsonNode? Ask(string path, string method = "GET") =>
        Call(Answering.First(), $"v1/sweeps/{path}", method) is { } answer ? JsonNode.Parse(answer) : null;

    public bool IsReady(SupervisedNode node) => Call(node, "health/ready") is not null;

    public bool HasRemoved(SupervisedNode gone) =>
        Members(Answering.First())?.All(member => (string?)member!["address"] != gone.Address) == true;

    /// <summary>The nodes that hold the coordinator of an active job.</summary>
    public SupervisedNode[] Holders()
    {
        JsonNode answer = JsonNode.Parse(Call(Answering.First(), "v1/cluster/shards") ?? "{}")!;
        var addresses = (answer["shards"]?.AsArray() ?? [])
            .Where(shard => (string?)shard!["region"] == "sweeps" && (int)shard["entities"]! > 0)
            .Select(shard => (string?)shard!["address"]);
        return [.. Nodes.Where(node => addresses.Contains(node.Address))];
    }

    public void Dispose()
    {
        lock (owned)
        {
            while (owned.TryPop(out IDisposable? part))
            {
                part.Dispose();
            }
        }
    }

    /// <summary>A verbose node also logs each of the rig's own requests.</summary>
    private static bool IsOfNote(string line) =>
        !Regex.IsMatch(line, "^$| info: (Request |Execut|Setting HTTP|Writing value)");

    private JsonArray? Members(SupervisedNode node) =>
        JsonNode.Parse(Call(node, "v1/cluster") ?? "{}")!["members"]?.AsArray();

    private string? Call(SupervisedNode node, string path, string method = "GET") =>
        client.Run([
            curl,
            "-sf",
            "-X",
            method,
            "-m",
            "10",
            "--noproxy",
            "*",
            "--cacert",
            authority.Path,
            "-H",
            $"Authorization: Bearer {token}",
            $"{node.Url}/{path}",
        ])
            is { ExitCode: 0 } answer
            ? answer.Output
            : null;

    private SupervisedNode Start(TestHost host, string roles, string seeds, int threads)
    {
        Dictionary<string, string?> environment = authority.NodeEnvironment(host.Name);
        environment["LINKPREDICT_TOKEN"] = token;
        environment["LINKPREDICT_DATABASE"] = Databases.Url;

        // In small groups a sweep advances often, so a fault finds it midway and a pause is the fault's own.
        environment["LINKPREDICT_WORK_GROUP"] = "8";

        // The host's one interface, whatever its address has become. It leads only to the other hosts.
        environment["LINKPREDICT_NODE_BIND"] = "0.0.0.0";
        string[] arguments =
        [
            "node",
            "--listen",
            $"{host.Name}:4053",
            "--api",
            "0.0.0.0:8080",
            "--join",
            seeds,
            "--roles",
            roles,
            "--threads",
            $"{threads}",
            "--verbose",
        ];
        return new SupervisedNode(new NodeProcess(arguments, environment, host, Command), roles);
    }

    private T Own<T>(T part)
        where T : IDisposable
    {
        owned.Push(part);
        return part;
    }
}
