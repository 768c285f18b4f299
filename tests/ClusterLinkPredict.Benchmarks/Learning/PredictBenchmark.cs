using ClusterLinkPredict.Benchmarks.Kernel;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Learning;

internal static class PredictBenchmark
{
    public static void Run(Bench bench)
    {
        double repetition = PlainRepetition(bench);
        Measured Median(params string[] flags) =>
            Enumerable
                .Range(0, 3)
                .Select(_ => bench.Linkpredict(["predict", bench.StringSizeFile, "--top", "1000", .. flags]))
                .OrderBy(run => run.Seconds)
                .ElementAt(1);
        (Measured usual, Measured single) = (Median(), Median("--threads", "1"));
        Bench.Figure("predict --top 1000, start to exit", usual.Seconds, "s");
        Bench.Figure("Its peak memory", usual.PeakMiB, "MiB");
        bench.AtMost("predict --top 1000, in repetitions", usual.Seconds / repetition, "×", 5);
        bench.AtMost("The same with --threads 1", single.Seconds / repetition, "×", 5);

        // The same numbers of nodes and links. All pairs of one star's leaves tie, so one star has 400 times the ties
        // of 400 stars.
        double Stars(int count) =>
            bench
                .Linkpredict(
                    "predict",
                    bench.Scratch.Write(
                        $"stars-{count}.tsv",
                        string.Concat(Enumerable.Range(0, 20_000).Select(leaf => $"hub{leaf % count}\tleaf{leaf}\n"))
                    ),
                    "--top",
                    "1000"
                )
                .PeakMiB;
        bench.AtMost(
            "Peak memory with 200 million tied pairs, over that with half a million",
            Stars(1) / Stars(400),
            "×",
            1.1
        );
    }

    /// <summary>The baseline: seconds for a repetition of the nine on one core.</summary>
    public static double PlainRepetition(Bench bench)
    {
        double seconds = KernelBenchmark.Repetitions(
            3,
            (new SweepInput(Bench.Read(bench.StringSizeFile), new SweepSettings()), null)
        )[0];
        Bench.Figure("A repetition of the nine on one core", seconds, "s");
        return seconds;
    }
}
