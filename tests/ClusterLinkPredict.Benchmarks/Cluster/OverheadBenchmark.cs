using System.Collections.Immutable;
using System.Globalization;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Cluster;

/// <summary>
/// The share of an embedded sweep that is not scoring. It has two parts: the processor time of all else in the process,
/// and the time for which a scoring thread had no partition. Where one causes the other it is counted twice, so the sum
/// is an upper bound. A small sweep comes first, because this process must compile the actors, which the published
/// command has ready; start-up times that.
/// </summary>
internal static class OverheadBenchmark
{
    private const int Threads = 2;

    public static void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    private static async Task RunAsync(Bench bench)
    {
        if (!OperatingSystem.IsLinux())
        {
            throw Needs.Missing("Linux");
        }

        var request = new Submission(
            "string-size",
            new SweepInput(Bench.Read(bench.StringSizeFile), new SweepSettings())
        );
        var scoring = new Totals();
        await using EmbeddedCluster cluster = await EmbeddedCluster.OpenAsync(
            Settings.Defaults.With("data-dir", bench.Scratch.PathOf("overhead")).With("threads", Threads),
            () => new TimedScorer(scoring)
        );
        await CompleteAsync(
            cluster.Jobs,
            new Submission("warm-up", new SweepInput(Sample.Random(1, 60, 400), new SweepSettings()))
        );
        (scoring.Seconds, scoring.Processor) = (0, 0);

        TimeSpan before = Environment.CpuUsage.TotalTime;
        var clock = System.Diagnostics.Stopwatch.StartNew();
        await CompleteAsync(cluster.Jobs, request);
        (double seconds, double processor) = (
            clock.Elapsed.TotalSeconds,
            (Environment.CpuUsage.TotalTime - before).TotalSeconds
        );
        double other = 100 * (processor - scoring.Processor) / processor,
            waiting = 100 * (1 - (scoring.Seconds / (Threads * seconds)));
        Bench.Figure("100 String-size repetitions on 2 threads, submitted to completed", seconds, "s");
        Bench.Figure("  processor time outside scoring: actors, serialising, the store, JIT", other, "%");
        Bench.Figure("  threads' time without a partition: storing, pulls, the last round", waiting, "%");
        bench.AtMost("Scheduling, merging, serialising and journaling, at most", other + waiting, "%", 5);
    }

    private static async Task CompleteAsync(IJobOperations sweeps, Submission request)
    {
        await foreach (
            JobStatus status in sweeps.WatchAsync((await sweeps.SubmitAsync(request, default)).Id, default)
        )
        {
            if (status.Failure is not null)
            {
                throw new InvalidOperationException(status.Failure);
            }
        }
    }

    private sealed class Totals
    {
        public double Seconds { get; set; }

        public double Processor { get; set; }
    }

    private sealed class TimedScorer(Totals totals) : IPartitionScorer
    {
        private readonly PartitionScorer scorer = new();

        private static double ThreadSeconds =>
            long.Parse(File.ReadAllText("/proc/thread-self/schedstat").Split(' ')[0], CultureInfo.InvariantCulture)
            / 1e9;

        public ImmutableArray<PartialResult> Score(
            SweepInput input,
            IReadOnlyList<Partition> group,
            Action<double> progress,
            CancellationToken cancellation
        )
        {
            (ImmutableArray<PartialResult> result, double before) = ([], ThreadSeconds);
            double seconds = Bench.Seconds(() => result = scorer.Score(input, group, progress, cancellation)),
                processor = ThreadSeconds - before;
            lock (totals)
            {
                (totals.Seconds, totals.Processor) = (totals.Seconds + seconds, totals.Processor + processor);
            }

            return result;
        }
    }
}
