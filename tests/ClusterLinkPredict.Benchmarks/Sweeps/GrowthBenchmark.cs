using ClusterLinkPredict.Benchmarks.Kernel;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>
/// Time for each two-step path, and memory, at ten times the links. A network is compared with a small one of its own
/// kind, scored in the same way: a path that ends in a pair of its own costs far more than one of many in a pair.
/// </summary>
internal static class GrowthBenchmark
{
    public static void Denser(Bench bench)
    {
        // One repetition of the large network is long by itself, so sweeps score its repetitions in turn.
        Cost small = Measure(bench, Generated(bench, 16_886, 1_520_927), repetitions: 2);
        Compare(bench, Measure(bench, Generated(bench, 20_000, 15_000_000), repetitions: 2), small);
    }

    public static void Wider(Bench bench)
    {
        // A group of the large network would be too long a job, so sweeps score its repetitions in turn too.
        Cost small = Measure(bench, Generated(bench, 190_000, 1_500_000), repetitions: 8);
        string file = Generated(bench, 1_900_000, 15_000_000);
        Cost large = Measure(bench, file, repetitions: 8);
        Compare(bench, large, small);
        double before = bench.Released(Sweep(file, 8)).Seconds;
        bench.AtLeast("That sweep's speed ÷ the released build's", before / large.Sweep.Seconds, "×", 1.5);
        double grouped = KernelBenchmark.InGroup(new(Bench.Read(file), new SweepSettings()), WorkCost.GroupStep);
        Bench.Figure($"  a group of {WorkCost.GroupStep} would be a job of", grouped * WorkCost.GroupStep, "s");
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

    private static string Generated(Bench bench, int nodes, int links)
    {
        string file = bench.Scratch.PathOf($"growth-{nodes}.tsv");
        bench.Linkpredict("network", "generate", "--nodes", $"{nodes}", "--links", $"{links}", "--out", file);
        return file;
    }

    private static string[] Sweep(string file, int repetitions) =>
        SweepBenchmark.Sweep(file, "--repetitions", $"{repetitions}");

    private static Cost Measure(Bench bench, string file, int repetitions)
    {
        Measured sweep = bench.LinkpredictWith(("LINKPREDICT_WORK_GROUP", "1"), Sweep(file, repetitions));
        var input = new SweepInput(Bench.Read(file), new SweepSettings());
        (int nodes, int links, long paths, _, _) = input.Size;
        double seconds = KernelBenchmark.InGroup(input, 1);
        Bench.Figure($"{nodes:N0} nodes, {links:N0} links, {paths:0.0e0} paths: a repetition", seconds, "s");
        Bench.Figure("  for each path", seconds * 1e9 / paths, "ns");
        bench.AtMost($"  peak memory of {repetitions} repetitions on 2 cores", sweep.PeakMiB, "MiB", 4096);
        return new Cost(seconds / paths, sweep);
    }

    private static void Compare(Bench bench, Cost large, Cost small)
    {
        bench.AtMost("Large ÷ small: time for each path", large.PerPath / small.PerPath, "×", 1.4);
        bench.AtMost("Large ÷ small: peak memory", large.Sweep.PeakMiB / small.Sweep.PeakMiB, "×", 10);
    }

    private sealed record Cost(double PerPath, Measured Sweep);
}
