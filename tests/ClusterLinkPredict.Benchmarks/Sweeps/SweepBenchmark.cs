using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>
/// Whole sweeps on two cores, from process start to exit, beside the SciPy reference's one repetition.
/// </summary>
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
        Measured sweep = bench.Linkpredict(Sweep(bench.StringSizeFile));
        Bench.Figure("100 repetitions × 9 indices on 2 cores", sweep.Seconds, "s");
        bench.AtMost("  peak memory", sweep.PeakMiB, "MiB", 1024);
        CheckEstimate(bench, sweep, new SweepSettings());
        bench.AtLeast("Speed-up over SciPy, per core", SpeedUp(bench, sweep, bench.StringSizeFile), "×", 75);
    }

    public static void HumanString(Bench bench) => Real(bench, "proteins/human_string_v9_ge400.tsv.gz");

    public static void DrugInteractions(Bench bench) => Real(bench, "other/ogbl-ddi.csv.gz");

    /// <summary>Each thread scores one group, as it does in every round of a longer sweep.</summary>
    public static void Ranking(Bench bench)
    {
        string[] plain = Sweep(bench.StringSizeFile, "--repetitions", "16");
        Measured before = bench.Released(plain),
            ranked = bench.Linkpredict([.. plain, "--ranking-metrics"]);
        Bench.Figure("16 repetitions with --ranking-metrics on 2 cores", ranked.Seconds, "s");
        Bench.Figure("  peak memory", ranked.PeakMiB, "MiB");
        CheckEstimate(bench, ranked, new SweepSettings { RankingMetrics = true });
        bench.AtMost("Its time ÷ the released build's without them", ranked.Seconds / before.Seconds, "×", 1.5);
    }

    /// <summary>
    /// The runtime is told to leave instructions out, which also takes away the registers that come with them.
    /// </summary>
    public static void Processors(Bench bench)
    {
        if (!System.Runtime.Intrinsics.X86.Avx512F.IsSupported)
        {
            throw Needs.Missing("a processor with AVX-512");
        }

        string[] sweep = Sweep(bench.StringSizeFile, "--repetitions", "48");
        double widest = bench.Linkpredict(sweep).Seconds,
            avx2 = bench.LinkpredictWith(("DOTNET_EnableAVX512", "0"), sweep).Seconds;
        Bench.Figure("48 repetitions on 2 cores, with AVX-512", widest, "s");
        bench.AtMost("AVX2 ÷ AVX-512", avx2 / widest, "×", 1.5);
        double unfused = bench.LinkpredictWith(("DOTNET_EnableAVX2", "0"), sweep).Seconds;
        bench.AtMost("Without FMA, and so without AVX2, ÷ with both", unfused / avx2, "×", 2);
    }

    /// <summary>
    /// Nodes admit sweeps by their estimate, so it must cover what a String-size sweep on 2 threads adds to the
    /// example's peak.
    /// </summary>
    public static void CheckEstimate(Bench bench, Measured sweep, SweepSettings settings)
    {
        string indices = string.Join(',', settings.Indices);
        double idle = bench.Linkpredict(Sweep("example:lesmis", "--repetitions", "4", "--indices", indices)).PeakMiB;
        var cost = WorkCost.Of(new SweepInput(Bench.Read(bench.StringSizeFile), settings));
        double estimate = cost.Bytes(threads: 2, cost.BestGroup) / 1048576.0;
        bench.AtMost(
            "  beyond the example's peak, ÷ the estimate that admits it",
            (sweep.PeakMiB - idle) / estimate,
            "×",
            1
        );
    }

    public static string[] Sweep(string file, params string[] flags) =>
        ["sweep", "run", file, "--threads", "2", .. flags];

    private static void Real(Bench bench, string relative)
    {
        string file = Needs.Shared($"data/benchmarks/{relative}");
        Measured sweep = bench.Linkpredict(Sweep(file));
        Bench.Figure("100 repetitions × 9 indices on 2 cores", sweep.Seconds, "s");
        Bench.Figure("  peak memory", sweep.PeakMiB, "MiB");

        // The reference reads only "name name weight".
        Network network = Bench.Read(file);
        string clean = bench.Scratch.PathOf($"{Path.GetFileName(file)}.tsv");
        File.WriteAllLines(
            clean,
            network
                .Links()
                .Select(link =>
                    FormattableString.Invariant($"{link.Source} {link.Target} {network.Weights[link.Number]:R}")
                )
        );
        Bench.Figure("Speed-up over SciPy, per core", SpeedUp(bench, sweep, clean), "×");
    }

    private static double SpeedUp(Bench bench, Measured sweep, string file) =>
        100 * bench.SciPySeconds(file) / (2 * sweep.Seconds);
}
