using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Indices.Routes.Groups;

namespace ClusterLinkPredict.Benchmarks.Kernel;

/// <summary>
/// Where one core's time goes in a group of String-size repetitions. Its paths are sorted once, and summed for each
/// vector of repetitions, so the rows' times in a small and a large group tell the two apart.
/// </summary>
internal static class SharesBenchmark
{
    /// <summary>A path takes nine additions and four products, and a pair's ΣS and ΣS² three for each index.</summary>
    private const int OperationsOfPath = 13,
        OperationsOfPair = 27;

    public static void Run(Bench bench)
    {
        var input = new SweepInput(Bench.Read(bench.StringSizeFile), new SweepSettings());
        var all = new RowBlock(0, input.Network.NodeCount);
        int group = Math.Max(2 * WorkCost.GroupStep, WorkCost.Of(input).BestGroup);
        double few = RowSeconds(input, all, WorkCost.GroupStep),
            rows = RowSeconds(input, all, group),
            whole = group * KernelBenchmark.InGroup(input, group),
            summing = (rows - few) * group / (group - WorkCost.GroupStep);
        Bench.Figure($"A group of {group} on one core, {new KernelOptions().WidestVector}-bit vectors", whole, "s");
        Bench.Figure("  summing paths", 100 * summing / whole, "%");
        Bench.Figure("  sorting them by pair", 100 * (rows - summing) / whole, "%");
        Bench.Figure("  hold-outs, test links, counting and metrics", 100 * (whole - rows) / whole, "%");

        var common = new CountingSink();
        IKernel kernel = IndexCatalog.Kernel(WholeNetwork.Of(input.Network).Training, ["CN"], new KernelOptions());
        kernel.Prepare();
        kernel.ScoreRows(all, Pairs.NonLinks, [common], default);
        double reached = group * ((OperationsOfPath * common.Sum) + (OperationsOfPair * common.Pairs)) / summing,
            peak = Peak.OperationsASecond();
        Bench.Figure("The core's peak of additions and products, unfused", peak / 1e9, "GFLOPS");
        Bench.Figure("The formulas' arithmetic while summing, as a share of that", 100 * reached / peak, "%");
    }

    private static double RowSeconds(SweepInput input, RowBlock rows, int group)
    {
        var training = new TrainingNetwork(input.Network);
        IGroupKernel kernel = RouteGroups.Kernel(training, IndexCatalog.Specs(input.Settings.Indices), new());
        for (int lane = 0; lane < group; lane++)
        {
            training.Outline(input.HoldOutOf(lane + 1));
            kernel.Add(lane);
        }

        ScoreSink[] ofLane = [.. input.Settings.Indices.Select(_ => new CountingSink(double.PositiveInfinity))];
        ScoreSink[][] sinks = [.. Enumerable.Repeat(ofLane, group)];
        return Enumerable.Range(0, 2).Min(_ => Bench.Seconds(() => kernel.ScoreRows(rows, sinks, default)));
    }

    private sealed class CountingSink : ScoreSink
    {
        public CountingSink(double floor = 1) => Floor = floor;

        public double Pairs { get; private set; }

        public double Sum { get; private set; }

        public override void Take(ScoreChunk chunk) => Pairs += chunk.Pairs.Length;

        public override void AddSums(double sum, double squares) => Sum += sum;
    }
}
