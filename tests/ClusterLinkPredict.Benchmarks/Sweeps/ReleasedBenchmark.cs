namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>
/// The work that gains nothing from groups of repetitions must not be slower than in the released build.
/// </summary>
internal static class ReleasedBenchmark
{
    /// <summary>Two runs of one build differ by about this much.</summary>
    private const double Noise = 1.05;

    public static void Run(Bench bench)
    {
        string small = bench.Scratch.PathOf("small.tsv"),
            testLinks = bench.Scratch.PathOf("test-links.tsv"),
            large = bench.StringSizeFile;
        Compare(bench, "Start-up: a sweep of example:lesmis", runs: 5, SweepBenchmark.Sweep("example:lesmis"));
        bench.Linkpredict("network", "generate", "--nodes", "2300", "--links", "34000", "--out", small);
        Compare(bench, "A sweep of a network of Corum's size", runs: 3, SweepBenchmark.Sweep(small));
        Compare(bench, "One String-size repetition", runs: 2, SweepBenchmark.Sweep(large, "--repetitions", "1"));
        File.WriteAllLines(testLinks, File.ReadLines(large).Where((_, line) => line % 10 == 9));
        Compare(
            bench,
            "String-size with --test-links",
            runs: 2,
            SweepBenchmark.Sweep(large, "--test-links", testLinks)
        );
        Compare(
            bench,
            "predict --index rWRA, String-size",
            runs: 2,
            ["predict", large, "--index", "rWRA", "--top", "1000"]
        );
    }

    /// <summary>The builds take turns, and each counts its best run, since noise only ever adds time.</summary>
    private static void Compare(Bench bench, string what, int runs, string[] arguments)
    {
        (double Before, double Now)[] times =
        [
            .. Enumerable
                .Range(0, runs)
                .Select(_ => (bench.Released(arguments).Seconds, bench.Linkpredict(arguments).Seconds)),
        ];
        double now = times.Min(time => time.Now);
        Bench.Figure(what, now, "s");
        bench.AtMost("  ÷ the released build", now / times.Min(time => time.Before), "×", Noise);
    }
}
