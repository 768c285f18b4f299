using System.Text.Json.Nodes;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Cluster;

/// <summary>
/// Two one-thread worker processes, with their coordinator and PostgreSQL on the same cores, beside one embedded
/// two-thread run.
/// </summary>
internal static class WorkersBenchmark
{
    private const int Repetitions = 60;
    private const string AnyPort = "127.0.0.1:0";

    public static void Run(Bench bench)
    {
        string[] sweep = ["sweep", "run", bench.StringSizeFile, "--repetitions", $"{Repetitions}", "--format", "json"];
        JsonNode embedded = JsonNode.Parse(bench.Linkpredict([.. sweep, "--threads", "2"]).Outcome.Output)!;

        JsonNode clustered = JsonNode.Parse(OnCluster(bench, workers: 2, sweep).Outcome.Output)!;
        if (!JsonNode.DeepEquals(embedded["indices"], clustered["indices"]))
        {
            throw new InvalidOperationException("The cluster's results differ from the embedded run's.");
        }

        Bench.Figure(
            $"{Repetitions} String-size repetitions, submitted to completed: embedded, 2 threads",
            Seconds(embedded),
            "s"
        );
        Bench.Figure("  two one-thread workers and a coordinator", Seconds(clustered), "s");
        bench.AtLeast(
            "The workers' throughput ÷ the embedded run's",
            100 * Seconds(embedded) / Seconds(clustered),
            "%",
            85
        );
    }

    /// <summary>Runs a command on a new cluster of one-thread workers, so that no model is stored beforehand.</summary>
    public static Measured OnCluster(Bench bench, int workers, string[] arguments)
    {
        using var postgres = new PostgresServer(durable: true);
        (string seed, string api) = ($"127.0.0.1:{Ports.Free()}", $"127.0.0.1:{Ports.Free()}");
        string[] shared = ["--join", seed, "--database", postgres.Url(postgres.NewDatabase()), "--threads", "1"];
        NodeProcess Start(string roles, string listen, string serve) =>
            new(["node", "--roles", roles, "--listen", listen, "--api", serve, .. shared], command: bench.Command);

        using NodeProcess coordinator = Start("coordinator", seed, api);
        NodeProcess[] started = [.. Enumerable.Range(0, workers).Select(_ => Start("worker", AnyPort, AnyPort))];
        try
        {
            Wait.Until(() => coordinator.Log.Split("is up, as worker").Length > workers, () => coordinator.Log);
            return bench.Linkpredict([.. arguments, "--cluster", $"http://{api}"]);
        }
        finally
        {
            Array.ForEach(started, worker => worker.Dispose());
        }
    }

    private static double Seconds(JsonNode sweep) =>
        ((DateTimeOffset)sweep["ended_at"]! - (DateTimeOffset)sweep["submitted_at"]!).TotalSeconds;
}
