using ClusterLinkPredict.Benchmarks.Kernel;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>Time for each two-step path and memory for each link, as a network grows to ten times the links.</summary>
internal static class GrowthBenchmark
{
    private const double Leeway = 1.4;

    public static void Run(Bench bench)
    {
        Cost stringSize = Measure(bench, "String-size", 16_886, 1_520_927, runs: 3);
        Compare(bench, "String-size", Measure(bench, "Denser", 20_000, 15_000_000, runs: 1), stringSize);
        Cost narrow = Measure(bench, "A tenth of wider", 190_000, 1_500_000, runs: 3),
            wider = Measure(bench, "Wider", 1_900_000, 15_000_000, runs: 3);
        Compare(bench, "a tenth of it", wider, narrow);
        Compare(bench, "String-size", wider, stringSize);
    }

    public static void Hub(Bench bench)
    {
        // A ring, and one node linked to all of it: nearly every path goes through that node.
        const int Leaves = 150_000;
        string file = bench.Scratch.PathOf("hub.tsv");
        File.WriteAllLines(
            file,
            Enumerable
                .Range(0, Leaves)
                .Select(leaf => $"hub\t{leaf}\t0.{(leaf % 9) + 1}\n{leaf}\t{(leaf + 1) % Leaves}\t0.5")
        );
        double Seconds(string threads) =>
            bench
                .Linkpredict("sweep", "run", file, "--repetitions", "1", "--indices", "rWRA", "--threads", threads)
                .Seconds;
        bench.AtLeast(
            $"One repetition with a hub of {Leaves:N0} links: speed-up on 2 cores",
            Seconds("1") / Seconds("2"),
            "×",
            1.6
        );
    }

    private static Cost Measure(Bench bench, string name, int nodes, int links, int runs)
    {
        string file = bench.Scratch.PathOf("growth.tsv");
        bench.Linkpredict("network", "generate", "--nodes", $"{nodes}", "--links", $"{links}", "--out", file);
        double peak = bench.Linkpredict("sweep", "run", file, "--repetitions", "2", "--threads", "2").PeakMiB;
        var input = new SweepInput(Bench.Read(file), new SweepSettings());
        double paths = KernelBenchmark.Paths(input),
            seconds = KernelBenchmark.Repetitions(runs, (input, null))[0];
        File.Delete(file);
        Bench.Figure($"{name}: {nodes:N0} nodes, {links:N0} links, {paths:0.0e0} paths; a repetition", seconds, "s");
        Bench.Figure("  for each path", seconds * 1e9 / paths, "ns");
        bench.AtMost("  peak memory of a sweep on 2 cores", peak, "MiB", 4096);
        return new Cost(name, seconds / paths, peak / links);
    }

    private static void Compare(Bench bench, string against, Cost large, Cost small)
    {
        bench.AtMost($"{large.Name} ÷ {against}: time for each path", large.PerPath / small.PerPath, "×", Leeway);
        bench.AtMost($"{large.Name} ÷ {against}: memory for each link", large.PerLink / small.PerLink, "×", Leeway);
    }

    private sealed record Cost(string Name, double PerPath, double PerLink);
}
