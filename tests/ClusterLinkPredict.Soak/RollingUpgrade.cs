using System.Text.Json.Nodes;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Soak;

/// <summary>
/// Replaces the nodes of an earlier release one at a time, on loopback, while sweeps are resumed and submitted through
/// whichever node is there. One old worker stays to the end.
/// </summary>
internal sealed class RollingUpgrade(string command, string released) : IDisposable
{
    public const string Name = "rolling upgrade";

    private static readonly string[] Finished = ["example:lesmis", "--repetitions", "5"];
    private static readonly string[] Unfinished = ["example:lesmis", "--repetitions", "1500", "--indices", "CN,rWRA"];
    private static readonly string[] WithNewSetting = ["example:lesmis", "--at", "5", "--partitions", "2"];

    private readonly PostgresServer postgres = new();
    private readonly int[] ports = [Ports.Free(), Ports.Free(), Ports.Free()];
    private readonly int[] apis = [Ports.Free(), Ports.Free(), Ports.Free()];
    private readonly NodeProcess?[] nodes = new NodeProcess[3];
    private string database = "";

    public void Run()
    {
        database = postgres.Url(postgres.NewDatabase());
        Start(0, released);
        Start(1, released);
        Start(2, released);
        JsonNode before = Ask(released, 0, ["run", .. Finished, "--per-repetition"]);

        // In many partitions it is slow enough to be paused in its middle.
        string begun = (string)Ask(released, 0, ["submit", .. Unfinished, "--partitions", "16"])["id"]!;
        Wait.Until(() => Done(Send(HttpMethod.Get, begun)) > 0, () => "The old nodes did no work.");
        int doneBefore = Done(Send(HttpMethod.Post, $"{begun}/pause"));

        // Two releases now share the shards, and a command may fall to either.
        Replace(1);
        Try(command, 1, "resume", begun);
        Outcome mixed = Try(command, 1, ["submit", .. WithNewSetting]);
        Broken.Unless(mixed.ExitCode == 0 || mixed.Error.Contains("Upgrade every node"), mixed.Error);
        Replace(0);

        Ask(command, 0, ["submit", .. Unfinished]);
        JsonNode resumed = Ask(command, 0, "watch", begun, "--per-repetition");
        bool endedBeforeUpgrade = resumed["revision"] is null;
        RequireSame(resumed, Embedded(endedBeforeUpgrade ? released : command, Unfinished), "The unfinished sweep");
        JsonNode added = Ask(command, 0, ["run", .. WithNewSetting, "--per-repetition"]);
        RequireSame(added, Embedded(command, WithNewSetting), "The sweep with a new setting");
        JsonNode again = Ask(command, 1, ["run", .. Finished, "--per-repetition"]);
        Broken.Unless((string?)again["id"] != (string?)before["id"], "An earlier revision's results were reused.");
        RequireSame(again, Embedded(command, Finished), "The sweep that was run again");
        RequireSame(Ask(command, 1, "results", (string)before["id"]!, "--per-repetition"), before, "The old sweep");
        RequireSame(again, Ask(released, 1, ["run", .. Finished, "--per-repetition"]), "An old client's sweep");

        nodes[0]!.Logged($"127.0.0.1:{ports[2]} runs a linkpredict that does not record revisions");
        nodes[2]!.Signal("TERM");
        nodes[2]!.Start();
        Broken.Unless(nodes[2]!.ExitCode() == 1, "An old node started on the new store.");
        nodes[2]!.Logged("from a newer linkpredict");
        Console.WriteLine(
            $"Rolling upgrade: a sweep paused at {doneBefore} repetitions was finished by "
                + $"{(endedBeforeUpgrade ? "the old release" : "the new one")} alone. "
                + $"A submit between two releases was {(mixed.ExitCode == 0 ? "taken" : "refused with the reason")}. "
                + "Every result matches an embedded run."
        );
    }

    public void Dispose()
    {
        Array.ForEach(nodes, node => node?.Dispose());
        postgres.Dispose();
    }

    private static int Done(JsonNode status) => (int)status["completed_repetitions"]!;

    private static JsonNode Embedded(string program, string[] sweep)
    {
        using var store = new ScratchFolder();
        string[] run = ["sweep", "run", .. sweep, "--per-repetition", "--format", "json", "--data-dir", store.Path];
        var environment = new Dictionary<string, string?> { ["LINKPREDICT_CLUSTER"] = null };
        return JsonNode.Parse(Shell.Run(program, run, environment).Succeeded())!;
    }

    /// <summary>Later releases have more metrics, so only the expected ones are compared.</summary>
    private static void RequireSame(JsonNode got, JsonNode expected, string what)
    {
        static Dictionary<string, string?> Figures(JsonNode results) =>
            results["per_repetition"]!
                .AsArray()
                .SelectMany(repetition => repetition!["indices"]!.AsObject())
                .SelectMany(index => index.Value!.AsObject().Select(metric => (index.Value, metric)))
                .ToDictionary(
                    figure => $"{figure.Value!.GetPath()}.{figure.metric.Key}",
                    figure => figure.metric.Value?.ToJsonString()
                );

        bool isSame = Done(got) == Done(expected) && Done(got) > 0 && !Figures(expected).Except(Figures(got)).Any();
        Broken.Unless(isSame, $"{what} has other figures than it should.");
    }

    private void Start(int node, string program)
    {
        string[] arguments =
        [
            .. "node --threads 1 --roles".Split(' '),
            node < 2 ? "coordinator,worker" : "worker",
            .. $"--listen 127.0.0.1:{ports[node]} --api 127.0.0.1:{apis[node]}".Split(' '),
            .. $"--join 127.0.0.1:{ports[0]},127.0.0.1:{ports[1]}".Split(' '),
        ];
        var environment = new Dictionary<string, string?> { ["LINKPREDICT_DATABASE"] = database };
        nodes[node] = new NodeProcess(arguments, environment, command: program);
        nodes[node]!.Logged($"127.0.0.1:{ports[node]} is up, as");
    }

    private void Replace(int node)
    {
        nodes[node]!.Signal("TERM");
        Broken.Unless(nodes[node]!.ExitCode() == 0, $"An old node did not leave.\n{nodes[node]!.Log}");
        nodes[node]!.Dispose();
        Start(node, command);
    }

    private JsonNode Send(HttpMethod method, string path)
    {
        using var client = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        using var request = new HttpRequestMessage(method, $"http://127.0.0.1:{apis[0]}/v1/sweeps/{path}");
        using HttpResponseMessage response = client.Send(request);
        Broken.Unless(response.IsSuccessStatusCode, $"{method} {path} was answered with {response.StatusCode}.");
        return JsonNode.Parse(response.Content.ReadAsStream())!;
    }

    private Outcome Try(string program, int node, params string[] sweep) =>
        Shell.Run(program, ["sweep", .. sweep, "--format", "json", "--cluster", $"http://127.0.0.1:{apis[node]}"]);

    private JsonNode Ask(string program, int node, params string[] sweep) =>
        JsonNode.Parse(Try(program, node, sweep).Succeeded())!;
}
