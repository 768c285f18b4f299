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

    public static void Run(Bench bench)
    {
        string[] sweep = ["sweep", "run", bench.StringSizeFile, "--repetitions", $"{Repetitions}", "--format", "json"];
        JsonNode embedded = JsonNode.Parse(bench.Linkpredict([.. sweep, "--threads", "2"]).Outcome.Output)!;

        using var postgres = new PostgresServer(durable: true);
        (string database, string seed, string api) = (
            postgres.Url(postgres.NewDatabase()),
            $"127.0.0.1:{Ports.Free()}",
            $"127.0.0.1:{Ports.Free()}"
        );
        NodeProcess Start(string roles, string listen, string serve) =>
            new(
                [
                    "node",
                    "--roles",
                    roles,
                    "--listen",
                    listen,
                    "--api",
                    serve,
                    "--join",
                    seed,
                    "--database",
                    database,
                    "--threads",
                    "1",
                ],
                command: bench.Command
            );
        using NodeProcess coordinator = Start("coordinator", seed, api),
            first = Start("worker", "127.0.0.1:0", "127.0.0.1:0"),
            second = Start("worker", "127.0.0.1:0", "127.0.0.1:0");
        Wait.Until(() => coordinator.Log.Split("is up, as worker").Length > 2, () => coordinator.Log);
        JsonNode clustered = JsonNode.Parse(
            bench.Linkpredict([.. sweep, "--cluster", $"http://{api}"]).Outcome.Output
        )!;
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

    private static double Seconds(JsonNode sweep) =>
        ((DateTimeOffset)sweep["ended_at"]! - (DateTimeOffset)sweep["submitted_at"]!).TotalSeconds;
}
