using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

public sealed class RemoteTests : IDisposable
{
    private static readonly string[] Lesmis = ["example:lesmis", "--repetitions", "20"],
        EveryFigure = ["--format", "json", "--per-repetition"];

    private readonly SweepFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void A_watch_outlasts_its_node_and_ends_with_the_bits_of_an_embedded_run_once_a_worker_joins()
    {
        using var postgres = new PostgresServer();
        var database = new Dictionary<string, string>
        {
            ["LINKPREDICT_DATABASE"] = postgres.Url(postgres.NewDatabase()),
        };
        using ApiNode coordinator = new ApiNode(["--roles", "coordinator"], database).Ready();

        Outcome submitted = coordinator.Run(["sweep", "submit", .. Lesmis]);
        string id = submitted.Succeeded().TrimEnd('\n');
        Assert.Matches("^[0-9a-f]{16}$", id);
        Assert.Contains("no worker", submitted.Error);
        Assert.Contains($"linkpredict sweep watch {id} --cluster {coordinator.Url}", submitted.Error);
        JsonNode again = coordinator.Json(["sweep", "submit", .. Lesmis]);
        Assert.Equal(
            (id, "queued", 20, 0),
            (
                (string)again["id"],
                (string)again["status"],
                (int)again["repetitions"],
                (int)again["completed_repetitions"]
            )
        );
        Assert.Equal("paused", (string)coordinator.Json("sweep", "pause", id)["status"]);

        using var watch = new NodeProcess(
            ["sweep", "watch", id, "--cluster", coordinator.Url, .. EveryFigure],
            coordinator.Client
        );
        watch.Logged("is paused");
        coordinator.Process.Kill();
        watch.Logged("Waiting for the cluster");
        Outcome away = coordinator.Run("sweep", "list");
        Assert.Equal((1, ""), (away.ExitCode, away.Output));
        Assert.Contains("Cannot reach the cluster", away.Error);

        coordinator.Process.Start();
        watch.Logged("answers again");
        using var worker = new ApiNode(["--roles", "worker", "--join", coordinator.Address], database);
        coordinator.Ready().Run("sweep", "resume", id).Succeeded();
        Assert.Equal(0, watch.ExitCode());
        Assert.Equal(
            SweepFolder.Figures(folder.Run(["run", .. Lesmis, .. EveryFigure]).Succeeded()),
            SweepFolder.Figures(watch.Output)
        );
    }

    [Fact]
    public void An_operator_sees_members_and_shards_and_makes_one_worker_leave_and_downs_another()
    {
        using var postgres = new PostgresServer();
        var database = new Dictionary<string, string>
        {
            ["LINKPREDICT_DATABASE"] = postgres.Url(postgres.NewDatabase()),
        };
        using var coordinator = new ApiNode(["--roles", "coordinator"], database);
        using ApiNode leaving = new(["--roles", "worker", "--join", coordinator.Address], database),
            downed = new(["--roles", "worker", "--join", coordinator.Address], database);
        Array.ForEach([coordinator, leaving, downed], node => node.Ready());
        Assert.Contains("finds missing links best", coordinator.Run(["sweep", "run", .. Lesmis]).Succeeded());

        Assert.Equal(
            new[] { coordinator, leaving, downed }.Select(node => $"{node.Address} up").Order(),
            coordinator
                .Json("cluster", "show")["members"]
                .AsArray()
                .Select(member => $"{member["address"]} {member["status"]}")
                .Order()
        );

        // A member that is slow to answer is left out of the list.
        Wait.Until(
            () =>
                coordinator
                    .Run("cluster", "shards", "--format", "csv")
                    .Succeeded()
                    .Contains($"\nsweeps,{coordinator.Address},"),
            () => "No shard of sweeps is listed."
        );
        Assert.Contains("only a worker", leaving.Run("cluster", "show").Error);
        Assert.Equal(2, coordinator.Run("cluster", "down", "nobody").ExitCode);

        coordinator.Run("cluster", "leave", leaving.Address).Succeeded();
        Assert.Equal(0, leaving.Process.ExitCode());
        coordinator.Run("cluster", "down", downed.Address).Succeeded();
        Assert.Equal(1, downed.Process.ExitCode());
        Assert.Contains("was downed", downed.Process.Log);
        Wait.Until(
            () => JsonNode.Parse(coordinator.Get("/v1/cluster").Body)["members"].AsArray().Count == 1,
            () => coordinator.Process.Log
        );
    }
}
