namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>The commonest work must not be slower than in the released build.</summary>
internal static class ReleasedBenchmark
{
    /// <summary>Two runs of one build differ by about this much.</summary>
    private const double Noise = 1.05;

    public static void Run(Bench bench)
    {
        string large = bench.StringSizeFile;
        string[] formula = ["--index", "rWRA", "--top", "1000"];
        Compare(bench, "Start-up: a sweep of example:lesmis", runs: 7, SweepBenchmark.Sweep("example:lesmis"));
        Compare(bench, "predict --index rWRA, example:lesmis", runs: 7, ["predict", "example:lesmis", .. formula]);
        Compare(bench, "predict --index rWRA, String-size", runs: 3, ["predict", large, .. formula]);

        // No command only reads. This one reads every link, and then writes one of them.
        string two = bench.Scratch.Write("two.txt", string.Join('\n', File.ReadLines(large).Last().Split()[..2]));
        Compare(bench, "Reading the String-size network", runs: 5, ["network", "subset", large, "--nodes", two], 1.1);
    }

    /// <summary>The builds take turns, and each counts its best run, since noise only ever adds time.</summary>
    private static void Compare(Bench bench, string what, int runs, string[] arguments, double most = Noise)
    {
        (double Before, double Now)[] times =
        [
            .. Enumerable
                .Range(0, runs)
                .Select(_ => (bench.Released(arguments).Seconds, bench.Linkpredict(arguments).Seconds)),
        ];
        double now = times.Min(time => time.Now);
        Bench.Figure(what, now, "s");
        bench.AtMost($"{what} ÷ the released build", now / times.Min(time => time.Before), "×", most);
    }
}
