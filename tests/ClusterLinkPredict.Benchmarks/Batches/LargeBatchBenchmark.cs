using System.Text.Json;

namespace ClusterLinkPredict.Benchmarks.Batches;

/// <summary>What a batch of many small sweeps costs beyond its scoring, and what its report takes.</summary>
internal static class LargeBatchBenchmark
{
    public static void Run(Bench bench)
    {
        string Batch(int sweeps, int repetitions)
        {
            string seeds = JsonSerializer.Serialize(Enumerable.Range(1, sweeps));
            string keys = $"network = \"example:lesmis\", repetitions = {repetitions}, seed = {seeds}";
            return bench.Scratch.Write($"many{sweeps}.conf", $"batch.sweeps = [{{ {keys} }}]");
        }

        double Seconds(string file) => Enumerable.Range(0, 3).Min(_ => bench.Linkpredict("batch", "run", file).Seconds);
        (double one, double hundred) = (Seconds(Batch(1, 500)), Seconds(Batch(100, 5)));
        Bench.Figure("One sweep of 500 repetitions", one, "s");
        bench.AtMost("A hundred sweeps of 5", hundred, "s", 2 * one);

        (string store, string folder) = (bench.Scratch.PathOf("thousand"), bench.Scratch.PathOf("report"));
        Measured Stored(params string[] words) => Bench.Measure(bench.Command, [.. words, "--data-dir", store]);
        Measured run = Stored("batch", "run", Batch(1000, 5));
        Bench.Figure("A thousand sweeps of 5", run.Seconds, "s");
        Measured report = Stored("report", "many1000", "--out", folder);
        Bench.Figure("Their report", report.Seconds, "s");
        bench.AtMost("Its peak memory", report.PeakMiB, "MiB", 256);
        Bench.Figure("Its page", new FileInfo(Path.Combine(folder, "report.html")).Length / 1e6, "MB");
    }
}
