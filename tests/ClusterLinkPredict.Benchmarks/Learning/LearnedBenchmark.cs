using ClusterLinkPredict.Benchmarks.Sweeps;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;

namespace ClusterLinkPredict.Benchmarks.Learning;

internal static class LearnedBenchmark
{
    public static void Run(Bench bench)
    {
        double plain = PredictBenchmark.PlainRepetition(bench);
        var input = new SweepInput(
            Bench.Read(bench.StringSizeFile),
            new SweepSettings { Indices = [LearnedFamily.Name] }
        );
        int repetition = 0;
        TimeSpan before = Environment.CpuUsage.TotalTime;
        double learned = Bench.Seconds(() => LearnedIndex.Evaluate(input, ++repetition, default), runs: 3);
        double processor = (Environment.CpuUsage.TotalTime - before).TotalSeconds / repetition;
        Bench.Figure("A repetition of learned", learned, "s");
        bench.AtMost("A repetition of learned, in plain ones", learned / plain, "×", 10);
        bench.AtMost("The same by processor time on all cores, compiling included", processor / plain, "×", 10);

        Measured sweep = bench.Linkpredict(
            "sweep",
            "run",
            bench.StringSizeFile,
            "--indices",
            LearnedFamily.Name,
            "--repetitions",
            "10",
            "--threads",
            "2"
        );
        bench.AtMost("Peak memory of a sweep of learned on 2 threads", sweep.PeakMiB, "MiB", 2048);
        SweepBenchmark.CheckEstimate(bench, sweep, input.Settings);
    }
}
