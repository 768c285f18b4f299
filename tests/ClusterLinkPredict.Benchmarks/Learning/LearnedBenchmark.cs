using ClusterLinkPredict.Benchmarks.Sweeps;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Links;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

internal static class LearnedBenchmark
{
    private static readonly SweepSettings Settings = new() { Indices = [LearnedFamily.Name] };

    public static void Run(Bench bench)
    {
        double plain = PredictBenchmark.PlainRepetition(bench),
            large = ProcessorSeconds(Bench.Read(bench.StringSizeFile));
        bench.AtMost("A repetition of learned at String's size, processor time", large, "s", 60);
        Bench.Figure("The same in repetitions of the nine", large / plain, "×");

        Measured Sweep(string file, int repetitions, int threads) =>
            bench.Linkpredict([
                "sweep",
                "run",
                file,
                "--indices",
                LearnedFamily.Name,
                "--repetitions",
                $"{repetitions}",
                "--threads",
                $"{threads}",
            ]);
        Measured sweep = Sweep(bench.StringSizeFile, repetitions: 2, threads: 2);
        bench.AtMost("Peak memory of a sweep of learned on 2 threads", sweep.PeakMiB, "MiB", 2048);
        SweepBenchmark.CheckEstimate(bench, sweep, Settings);

        string yeast = Needs.Shared("data/benchmarks/seal/Yeast.mtx"),
            huri = Needs.Shared("data/benchmarks/proteins/HuRI.csv.gz");
        bench.AtMost("A repetition on Yeast, 2,375 nodes, processor time", ProcessorSeconds(Bench.Read(yeast)), "s", 5);
        bench.AtMost("A repetition on HuRI, processor time", ProcessorSeconds(Bench.Read(huri)), "s", 30);
        bench.AtLeast(
            "A sweep of Yeast on two threads, over one",
            Sweep(yeast, repetitions: 16, threads: 1).Seconds / Sweep(yeast, repetitions: 16, threads: 2).Seconds,
            "×",
            1.7
        );
    }

    private static double ProcessorSeconds(Network network)
    {
        TimeSpan before = Environment.CpuUsage.TotalTime;
        new PartitionScorer().Score(new SweepInput(network, Settings), new Partition(1, 0, 1), default);
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }
}
