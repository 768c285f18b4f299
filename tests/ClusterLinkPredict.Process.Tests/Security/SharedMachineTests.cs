using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Process.Tests.Security;

/// <summary>
/// Two unprivileged users with no settings, on a machine of their own: a network namespace, where the usual ports are
/// free.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class SharedMachineTests : IDisposable
{
    private const string Url = "http://127.0.0.1:8080";

    private readonly TestNetwork network = new();
    private readonly ScratchFolder folder = new();
    private readonly TestHost machine,
        owner,
        stranger;
    private readonly string command;

    public SharedMachineTests()
    {
        // The checkout may be in a folder that other users cannot enter.
        Shell.Run("cp", ["-r", Path.GetDirectoryName(Repository.Command), folder.PathOf("bin")]).Succeeded();
        command = folder.PathOf("bin/linkpredict");
        folder.Write("links.tsv", Sample.Text(Sample.Random(1, 60, 300)));
        Shell.Run("chmod", ["-R", "a+rX", folder.Path]).Succeeded();
        machine = network.Add("machine");
        (owner, stranger) = (User(61001), User(61002));
    }

    [Fact]
    public void The_readmes_lines_serve_their_owner_and_no_one_else()
    {
        string[][] lines =
        [
            .. File.ReadLines(Repository.PathOf("README.md"))
                .SkipWhile(line => !line.StartsWith("linkpredict node", StringComparison.Ordinal))
                .Take(2)
                .Select(line => line.Split('#')[0].Trim().Split(' ')[1..]),
        ];
        using NodeProcess node = Node(owner, lines[0]);
        string link = node.Logged("The status page is at").Split(' ')[^1];
        owner.Run([command, .. lines[1]]).Succeeded();
        JsonNode Sweeps() =>
            JsonNode.Parse(owner.Run([command, "sweep", "list", "--cluster", Url, "--format", "json"]).Succeeded());
        string id = (string)Sweeps()["sweeps"][0]["id"];
        owner.Run([command, "sweep", "watch", id, "--cluster", "localhost:8080"]).Succeeded();
        Assert.Contains($"href=\"report/{id}\"", Curl(owner, link).Succeeded());
        Assert.Contains("rWRA", Curl(owner, $"{link}report/{id}").Succeeded());

        string credentials = $"{Home(61001)}/.local/share/ClusterLinkPredict/credentials";
        Assert.Equal("700\n600\n600\n", owner.Run(["sh", "-c", "stat -c %a $0 $0/*", credentials]).Succeeded());
        Assert.Contains("Permission denied", stranger.Run(["cat", $"{credentials}/token"]).Error);
        Assert.All(["/", "/v1/sweeps", $"/report/{id}"], path =>
            Assert.Contains("401", Curl(stranger, Url + path).Error)
        );
        Assert.Contains("401", Curl(stranger, "-XDELETE", $"{Url}/v1/sweeps/{id}").Error);
        Assert.Equal(1, stranger.Run([command, "sweep", "delete", id, "--cluster", Url]).ExitCode);
        Assert.Single(Sweeps()["sweeps"].AsArray());
    }

    [Fact]
    public void A_taken_port_stops_the_node_and_its_holder_gets_no_upload()
    {
        using NodeProcess holder = Node(stranger, "node", "--trusted-network");
        holder.Logged(" is up");
        holder.Logged("The API is at");

        using NodeProcess node = Node(owner, "node", "--listen", "127.0.0.1:0");
        Assert.Equal(1, node.ExitCode());
        Assert.Contains("cannot listen on 127.0.0.1:8080", node.Log);

        Outcome submit = owner.Run([command, "sweep", "submit", "links.tsv", "--cluster", Url]);
        Assert.Equal(1, submit.ExitCode);
        Assert.Contains("nothing was sent", submit.Error);
        Assert.Empty(JsonNode.Parse(Curl(stranger, $"{Url}/v1/sweeps").Succeeded())["sweeps"].AsArray());

        using NodeProcess twin = Node(stranger, "node", "--api", "127.0.0.1:0", "--data-dir", $"{Home(61002)}/twin");
        Assert.Equal(1, twin.ExitCode());
        Assert.Contains("cannot run on 127.0.0.1:4053", twin.Log);
    }

    [Fact]
    public void The_owners_second_node_joins_and_a_strangers_does_not_even_with_the_database()
    {
        using var postgres = new PostgresServer(machine);
        string[] common = ["node", "--database", postgres.Url(postgres.NewDatabase()), "--threads", "1"];
        string[] join = [.. common, .. "--join 127.0.0.1:4053 --roles worker --api 127.0.0.1:0 --listen".Split(' ')];
        using NodeProcess first = Node(owner, common),
            second = Node(owner, [.. join, "127.0.0.1:4054"]),
            foreign = Node(stranger, [.. join, "127.0.0.1:4055"]);
        first.Logged("127.0.0.1:4054 is up");
        Wait.Until(() => (first.Log + foreign.Log).Contains("A peer was refused"), () => foreign.Log);

        string shown = owner.Run([command, "cluster", "show", "--cluster", Url, "--format", "json"]).Succeeded();
        Assert.Equal(
            ["127.0.0.1:4053", "127.0.0.1:4054"],
            JsonNode.Parse(shown)["members"].AsArray().Select(member => (string)member["address"])
        );
    }

    public void Dispose()
    {
        network.Dispose();
        folder.Dispose();
    }

    private static Outcome Curl(TestHost user, params string[] arguments) =>
        user.Run([Needs.Program("curl"), "--fail", "--silent", "--show-error", .. arguments]);

    private NodeProcess Node(TestHost user, params string[] arguments) => new(arguments, null, user, command);

    private string Home(int user) => folder.PathOf($"home{user}");

    /// <summary>Its home is open to all, as many are.</summary>
    private TestHost User(int id)
    {
        Shell.Run("install", ["-d", "-m755", $"-o{id}", Home(id)]).Succeeded();
        string runtime = Path.GetFullPath("../../..", Path.GetDirectoryName(typeof(object).Assembly.Location));
        string[] become = [Needs.Program("setpriv"), $"--reuid={id}", $"--regid={id}", "--clear-groups"];
        string[] login = ["env", "-i", "-C", folder.Path, $"HOME={Home(id)}", $"DOTNET_ROOT={runtime}"];
        return machine with { Prefix = [.. machine.Prefix, .. become, .. login] };
    }
}
