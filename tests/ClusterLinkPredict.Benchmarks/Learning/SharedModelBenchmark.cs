using System.Text.Json.Nodes;
using ClusterLinkPredict.Benchmarks.Cluster;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>A model is fitted once, so a second worker or thread must shorten even one learned ranking.</summary>
internal static class SharedModelBenchmark
{
    private const double Target = 0.7;

    public static void Workers(Bench bench)
    {
        string[] predict = ["predict", Generated(bench), "--index", "learned", "--format", "json"];
        Compare(bench, "A learned prediction", "worker", "links", count =>
            WorkersBenchmark.OnCluster(bench, count, predict)
        );
        Compare(bench, "A learned list for each node", "worker", "links", count =>
            WorkersBenchmark.OnCluster(bench, count, [.. predict, "--per-node", "1"])
        );
    }

    public static void Threads(Bench bench)
    {
        string[] sweep = ["sweep", "run", Generated(bench), "--indices", "learned", "--repetitions", "1"];
        Compare(bench, "One repetition of learned", "thread", "indices", count =>
            bench.Linkpredict([.. sweep, "--threads", $"{count}", "--format", "json"])
        );
    }

    private static string Generated(Bench bench)
    {
        string file = bench.Scratch.PathOf($"wide-{Guid.NewGuid():N}.tsv");
        bench.Linkpredict("network", "generate", "--nodes", "100000", "--links", "400000", "--out", file);
        return file;
    }

    /// <param name="part">The field of the command's JSON that must be the same both times.</param>
    private static void Compare(Bench bench, string what, string unit, string part, Func<int, Measured> run)
    {
        (Measured one, Measured two) = (run(1), run(2));
        if (!JsonNode.DeepEquals(JsonNode.Parse(one.Outcome.Output)![part], JsonNode.Parse(two.Outcome.Output)![part]))
        {
            throw new InvalidOperationException($"A second {unit} changed the results.");
        }

        Bench.Figure($"{what} on 100,000 nodes, start to exit: one {unit}", one.Seconds, "s");
        Bench.Figure($"  two {unit}s", two.Seconds, "s");
        bench.AtMost($"{what}: two {unit}s' time ÷ one's", two.Seconds / one.Seconds, "×", Target);
    }
}
