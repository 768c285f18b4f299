using System.Text.Json.Nodes;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Cluster;

/// <summary>
/// Two one-thread worker processes, with their coordinator and PostgreSQL on the same cores, beside one embedded
/// two-thread run. The cluster has served a small sweep before, as one that is kept running has, so its nodes are past
/// their first compiling. Its processor time is that of the nodes and the command, and not PostgreSQL's.
/// </summary>
internal static class WorkersBenchmark
{
    private const string AnyPort = "127.0.0.1:0";
    private static readonly TimeSpan Settling = TimeSpan.FromSeconds(20);

    public static void Run(Bench bench)
    {
        string[] sweep = ["sweep", "run", bench.StringSizeFile, "--format", "json"];
        Measured alone = bench.Linkpredict([.. sweep, "--threads", "2"]);
        Measured shared = OnCluster(bench, workers: 2, sweep, earlier: ["sweep", "run", "example:lesmis"]);
        JsonNode embedded = JsonNode.Parse(alone.Outcome.Output)!;
        JsonNode clustered = JsonNode.Parse(shared.Outcome.Output)!;
        if (!JsonNode.DeepEquals(embedded["indices"], clustered["indices"]))
        {
            throw new InvalidOperationException("The cluster's results differ from the embedded run's.");
        }

        Bench.Figure("The String-size sweep, submitted to completed: embedded, 2 threads", Seconds(embedded), "s");
        Bench.Figure("  two one-thread workers and a coordinator", Seconds(clustered), "s");
        bench.AtLeast(
            "The workers' throughput ÷ the embedded run's",
            100 * Seconds(embedded) / Seconds(clustered),
            "%",
            85
        );
        Bench.Figure("Processor time: embedded", alone.ProcessorSeconds, "s");
        Bench.Figure("  the three nodes and the command", shared.ProcessorSeconds, "s");
        double added = 100 * ((shared.ProcessorSeconds / alone.ProcessorSeconds) - 1);
        bench.AtMost("The processor time that the cluster adds", added, "%", 5);
    }

    /// <summary>Runs a command on a new cluster of one-thread workers, so that no model is stored beforehand.</summary>
    /// <param name="earlier">A command to run first, which is not measured.</param>
    public static Measured OnCluster(Bench bench, int workers, string[] arguments, string[]? earlier = null)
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
            if (earlier is not null)
            {
                bench.Linkpredict([.. earlier, "--cluster", $"http://{api}"]);
                Thread.Sleep(Settling);
            }

            double OfNodes() => started.Append(coordinator).Sum(node => node.ProcessorTime.TotalSeconds);
            double before = OfNodes();
            Measured run = bench.Linkpredict([.. arguments, "--cluster", $"http://{api}"]);
            return run with { ProcessorSeconds = run.ProcessorSeconds + OfNodes() - before };
        }
        finally
        {
            Array.ForEach(started, worker => worker.Dispose());
        }
    }

    private static double Seconds(JsonNode sweep) =>
        ((DateTimeOffset)sweep["ended_at"]! - (DateTimeOffset)sweep["submitted_at"]!).TotalSeconds;
}
