using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>Whole sweeps, from process start to exit, beside the SciPy reference's one repetition.</summary>
internal static class SweepBenchmark
{
    public static void StartUp(Bench bench)
    {
        double[] runs =
        [
            .. Enumerable.Range(0, 7).Select(_ => bench.Linkpredict("sweep", "run", "example:lesmis").Seconds).Order(),
        ];
        bench.AtMost("sweep run example:lesmis, median of 7", runs[3], "s", 2);
    }

    public static void StringSize(Bench bench)
    {
        Measured sweep = Sweep(bench, bench.StringSizeFile);
        Bench.Figure("100 repetitions × 9 indices on 2 cores", sweep.Seconds, "s");
        bench.AtMost("  peak memory", sweep.PeakMiB, "MiB", 600);
        CheckEstimate(bench, sweep, new SweepSettings());
        double reference = Reference(bench.StringSizeFile);
        bench.AtMost("Our sweep ÷ that repetition", sweep.Seconds / reference, "×", 1.25);
        Bench.Figure("Speed-up over SciPy, per core", 100 * reference / (2 * sweep.Seconds), "×");
    }

    public static void HumanString(Bench bench)
    {
        string file = Needs.Shared("data/networks/human_string_v11.5_gt700.tsv.gz");
        Measured sweep = Sweep(bench, file);
        Bench.Figure("100 repetitions × 9 indices on 2 cores", sweep.Seconds, "s");
        Bench.Figure("  peak memory", sweep.PeakMiB, "MiB");
        var network = Bench.Read(file);
        string clean = bench.Scratch.PathOf("human.tsv");
        File.WriteAllLines(
            clean,
            network
                .Links()
                .Select(link =>
                    FormattableString.Invariant($"{link.Source} {link.Target} {network.Weights[link.Number]:R}")
                )
        );
        Bench.Figure("Speed-up over SciPy, per core", 100 * Reference(clean) / (2 * sweep.Seconds), "×");
    }

    public static void Ranking(Bench bench)
    {
        Measured plain = Sweep(bench, bench.StringSizeFile),
            ranked = Sweep(bench, bench.StringSizeFile, "--ranking-metrics");
        Bench.Figure("100 repetitions with --ranking-metrics on 2 cores", ranked.Seconds, "s");
        Bench.Figure("  peak memory", ranked.PeakMiB, "MiB");
        CheckEstimate(bench, ranked, new SweepSettings { RankingMetrics = true });
        bench.AtMost("Its time ÷ the same without", ranked.Seconds / plain.Seconds, "×", 2);
    }

    /// <summary>
    /// Nodes admit sweeps by their estimate, so it must cover what a String-size sweep on 2 threads adds to the
    /// example's peak.
    /// </summary>
    public static void CheckEstimate(Bench bench, Measured sweep, SweepSettings settings)
    {
        Network network = Bench.Read(bench.StringSizeFile);
        double idle = Sweep(
            bench,
            "example:lesmis",
            "--repetitions",
            "4",
            "--indices",
            string.Join(',', settings.Indices)
        ).PeakMiB;
        double estimate = WorkCost.Of(new SweepInput(network, settings)).Bytes(threads: 2) / 1048576.0;
        bench.AtMost(
            "  beyond the example's peak, ÷ the estimate that admits it",
            (sweep.PeakMiB - idle) / estimate,
            "×",
            1
        );
    }

    private static Measured Sweep(Bench bench, string file, params string[] flags) =>
        bench.Linkpredict(["sweep", "run", file, "--threads", "2", .. flags]);

    private static double Reference(string file)
    {
        Measured reference = Bench.Measure(Needs.Python("scipy"), [Repository.Reference("reference.py"), file]);
        reference.Outcome.Succeeded();
        Bench.Figure("SciPy reference: 1 repetition × 9 indices on 1 core", reference.Seconds, "s");
        return reference.Seconds;
    }
}
