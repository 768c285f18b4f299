using System.Runtime.Intrinsics.X86;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>
/// Whole sweeps on two cores, from process start to exit, beside the released build and the SciPy reference.
/// </summary>
internal static class SweepBenchmark
{
    private const string Avx512 = "DOTNET_EnableAVX512";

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
        string file = bench.StringSizeFile;
        CheckEstimate(bench, Beside(bench, file, file, runs: 2, leastSpeedUp: 100), new SweepSettings());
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
        if (!Avx512F.IsSupported)
        {
            throw Needs.Missing("a processor with AVX-512");
        }

        string[] sweep = Sweep(bench.StringSizeFile, "--repetitions", "48");
        double widest = bench.Linkpredict(sweep).Seconds,
            avx2 = bench.LinkpredictWith((Avx512, "0"), sweep).Seconds;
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

    private static void Real(Bench bench, string relative) =>
        Beside(bench, Needs.Shared($"data/benchmarks/{relative}"), bench.PlainCopy(relative), runs: 3);

    /// <summary>
    /// Sweeps with AVX-512 and without. The builds take turns, and each counts its best time, since noise only adds.
    /// </summary>
    /// <param name="plain">The same network, in the one format that the reference reads.</param>
    /// <returns>The run that took most memory.</returns>
    private static Measured Beside(Bench bench, string file, string plain, int runs, double leastSpeedUp = 1)
    {
        double sciPy = 100 * bench.SciPySeconds(plain);
        List<Measured> all = [];
        foreach (bool isWide in Avx512F.IsSupported ? [true, false] : (bool[])[false])
        {
            (string, string) width = (Avx512, isWide ? "1" : "0");
            (List<Measured> before, List<Measured> now) = ([], []);
            while (now.Count < runs)
            {
                before.AddRange(Bench.ReleasedCommand is null ? [] : [bench.Released(Sweep(file), width)]);
                now.Add(bench.LinkpredictWith(width, Sweep(file)));
            }

            all.AddRange(now);
            (double seconds, string with) = (now.Min(run => run.Seconds), isWide ? "with" : "without");
            Bench.Figure($"100 repetitions × 9 indices on 2 cores, {with} AVX-512", seconds, "s");
            bench.AtMost($"  peak memory {with} it", now.Max(run => run.PeakMiB), "MiB", 1024);
            bench.AtLeast($"  speed-up over SciPy per core, {with} it", sciPy / (2 * seconds), "×", leastSpeedUp);
            if (before.Count > 0)
            {
                double Gain(Func<Measured, double> time) => before.Min(time) / now.Min(time);
                bench.AtLeast($"  speed-up over the released build, {with} it", Gain(run => run.Seconds), "×", 1.3);
                Bench.Figure("  the same in processor time", Gain(run => run.ProcessorSeconds), "×");
            }
        }

        return all.MaxBy(run => run.PeakMiB)!;
    }
}
