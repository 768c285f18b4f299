using System.Globalization;
using System.Net.NetworkInformation;
using ClusterLinkPredict.Cluster.Hosting;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Server.Client;
using ClusterLinkPredict.Server.Security;
using ClusterLinkPredict.Testing;
using Microsoft.Extensions.Logging.Abstractions;

namespace ClusterLinkPredict.Benchmarks.Cluster;

/// <summary>
/// Three real coordinator processes and PostgreSQL, with real worker nodes in this process whose cores alone are
/// simulated. A batch of String-size sweeps stands for a night's; it lasts about a minute, so its start and its last
/// round weigh more than a night's would.
/// </summary>
internal static class ScaleBenchmark
{
    private const int CoresANode = 32,
        BatchSeconds = 60;

    private static long LoopbackBytes =>
        NetworkInterface
            .GetAllNetworkInterfaces()
            .First(link => link.NetworkInterfaceType == NetworkInterfaceType.Loopback)
            .GetIPStatistics()
            .BytesSent;

    public static void Run(Bench bench) => RunAsync(bench).GetAwaiter().GetResult();

    public static void Alone(Bench bench) => AloneAsync(bench).GetAwaiter().GetResult();

    /// <summary>Each repetition goes to a team of one worker's threads, so its merging is simulated too.</summary>
    private static async Task AloneAsync(Bench bench)
    {
        const int Cores = 256;
        var input = new SweepInput(Bench.Read(bench.StringSizeFile), new SweepSettings());
        var scorer = new RecordedScorer(input, inGroups: false) { SimulatesMerging = true };
        await using var cluster = new SimulatedCores(bench.Command, Cores, scorer);
        await cluster.WarmAsync(input);
        await cluster.RunAsync(input, [1]);
        scorer.Attempts.Clear();
        double seconds = await cluster.RunAsync(input, [2]);

        var attempts = scorer.Attempts.Select(one => (one.Start, End: one.Start.AddSeconds(one.Seconds))).ToList();
        double scoring = (attempts.Max(one => one.End) - attempts.Min(one => one.Start)).TotalSeconds;
        double busy = 100 * scorer.Attempts.Sum(one => one.Seconds) / Cores;
        int most = attempts.Max(one => attempts.Count(other => other.Start <= one.Start && one.Start < other.End));
        Bench.Figure("One String-size repetition on one core", scorer.SweepSeconds(1), "s");
        Bench.Figure("  merging its two halves", scorer.MergeSeconds, "s");
        Bench.Figure($"Simulated, {Cores} cores: one sweep of 100 repetitions, submitted to completed", seconds, "s");
        bench.AtLeast("  cores that score at once", 100.0 * most / Cores, "%", 75);
        Bench.Figure("  their time spent scoring, from the first lease to the last score", busy / scoring, "%");
        Bench.Figure("  the same, from submitted to completed", busy / seconds, "%");
    }

    private static async Task RunAsync(Bench bench)
    {
        var input = new SweepInput(Bench.Read(bench.StringSizeFile), new SweepSettings());
        var scorer = new RecordedScorer(input, inGroups: true);
        double each = scorer.SweepSeconds(input.Settings.Repetitions);
        Bench.Figure("One String-size sweep on one core, from its groups' measured times", each, "s");
        foreach (int cores in (int[])[16, 64, 256])
        {
            await using var cluster = new SimulatedCores(bench.Command, cores, scorer);
            await cluster.WarmAsync(input);
            int sweeps = (int)Math.Ceiling(BatchSeconds * cores / each),
                repetitions = sweeps * input.Settings.Repetitions;
            (long bytes, double processor, long journal) = (
                LoopbackBytes,
                cluster.CoordinatorSeconds,
                cluster.JournalBytes
            );
            double seconds = await cluster.RunAsync(input, Enumerable.Range(1, sweeps));
            double efficiency = 100 * sweeps * each / (cores * seconds);
            Bench.Figure($"Simulated, {cores} cores: {sweeps} sweeps of 100 repetitions", seconds, "s");
            bench.AtLeast($"  efficiency at {cores} cores", efficiency, "%", 85);
            Bench.Figure(
                "  all TCP traffic, heartbeats and headers included, a repetition",
                (LoopbackBytes - bytes) / (double)repetitions,
                "bytes"
            );
            Bench.Figure("  journal, a repetition", (cluster.JournalBytes - journal) / (double)repetitions, "bytes");
            Bench.Figure(
                "  processor time of the three coordinators together, a repetition",
                1000 * (cluster.CoordinatorSeconds - processor) / repetitions,
                "ms"
            );
            Bench.Figure("  the same, in cores", (cluster.CoordinatorSeconds - processor) / seconds, "cores");
        }
    }

    private sealed class SimulatedCores : IAsyncDisposable
    {
        private readonly PostgresServer postgres = new(durable: true);
        private readonly string database;
        private readonly NodeProcess[] coordinators;
        private readonly ClusterNode[] workers;
        private readonly ClusterClient client;
        private readonly int cores;

        public SimulatedCores(string command, int cores, RecordedScorer scorer)
        {
            (database, this.cores) = (postgres.NewDatabase(), cores);
            (string Listen, string Api)[] addresses =
            [
                .. Enumerable.Range(0, 3).Select(_ => ($"127.0.0.1:{Ports.Free()}", $"127.0.0.1:{Ports.Free()}")),
            ];
            (string seeds, string url) = (
                string.Join(',', addresses.Select(node => node.Listen)),
                postgres.LocalUrl(database)
            );
            coordinators =
            [
                .. addresses.Select(node => new NodeProcess(
                    [
                        "node",
                        "--roles",
                        "coordinator",
                        "--listen",
                        node.Listen,
                        "--api",
                        node.Api,
                        "--join",
                        seeds,
                        "--database",
                        url,
                    ],
                    command: command
                )),
            ];
            Settings owner = Settings.Defaults.With("credentials-dir", Repository.Credentials);
            Settings worker = Exposure
                .Guarded(owner, apiOnLoopback: true)
                .With("database", url)
                .With("node.roles", "worker")
                .With("node.join", seeds)
                .With("node.listen", "127.0.0.1:0")
                .With("threads", Math.Min(cores, CoresANode));
            workers =
            [
                .. Enumerable
                    .Range(0, Math.Max(1, cores / CoresANode))
                    .Select(_ => ClusterNode.Start(worker, () => scorer, NullLoggerFactory.Instance)),
            ];
            client = new ClusterClient(ClusterAddress.Read(owner.With("cluster", addresses[0].Api))!);
        }

        public double CoordinatorSeconds => coordinators.Sum(node => node.ProcessorTime.TotalSeconds);

        public long JournalBytes =>
            long.Parse(
                postgres.Query(database, "select sum(length(message)) from journal"),
                CultureInfo.InvariantCulture
            );

        /// <summary>
        /// Has every worker load the network, which real ones do side by side and these on one machine's cores.
        /// </summary>
        public async Task WarmAsync(SweepInput input)
        {
            Wait.Until(
                () =>
                    Array.TrueForAll(workers, node => node.Health.Ready)
                    && coordinators[0].Log.Split(" is up, as").Length > 3 + workers.Length,
                () => coordinators[0].Log
            );
            await RunAsync(input with { Settings = input.Settings with { Repetitions = cores } }, [0]);
        }

        /// <summary>From the first submit to the last repetition.</summary>
        public async Task<double> RunAsync(SweepInput input, IEnumerable<int> seeds)
        {
            DateTimeOffset start = DateTimeOffset.UtcNow;
            foreach (int seed in seeds)
            {
                await client.SubmitAsync(
                    new Submission("string-size", input with { Settings = input.Settings with { Seed = seed } }),
                    default
                );
            }

            IReadOnlyList<JobStatus> sweeps;
            while ((sweeps = await client.ListAsync(new(), default)).Any(sweep => !sweep.HasEnded))
            {
                await Task.Delay(TimeSpan.FromSeconds(2));
            }

            return sweeps.FirstOrDefault(sweep => sweep.Phase != JobPhase.Completed) is { } failed
                ? throw new InvalidOperationException(failed.Failure)
                : (sweeps.Max(sweep => sweep.EndedAt!.Value) - start).TotalSeconds;
        }

        public async ValueTask DisposeAsync()
        {
            client.Dispose();
            await Task.WhenAll(workers.Select(node => node.DisposeAsync().AsTask()));
            Array.ForEach(coordinators, node => node.Dispose());
            postgres.Dispose();
        }
    }
}
