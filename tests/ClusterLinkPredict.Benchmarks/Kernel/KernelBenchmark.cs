using ClusterLinkPredict.Core.Kernels;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Kernel;

/// <summary>The String-size network on one core, from drawing the hold-outs to the metrics.</summary>
/// <remarks>
/// BenchmarkDotNet is not used. Its strength is calls of microseconds, which it repeats until its statistics settle. A
/// call here takes seconds, since a kernel's speed depends on the whole network being in and out of the cache, and it
/// is judged against other programs in the same run, which BenchmarkDotNet cannot time.
/// </remarks>
internal static class KernelBenchmark
{
    public static void Run(Bench bench)
    {
        var nine = new SweepInput(Bench.Read(bench.StringSizeFile), new SweepSettings());
        SweepInput With(string indices) =>
            nine with
            {
                Settings = new SweepSettings { Indices = IndexCatalog.Parse([indices]) },
            };
        double[] alone = Repetitions(3, (nine, null), (With("rWRA"), null));
        int widest = new KernelOptions().WidestVector;
        Bench.Figure($"One repetition alone: nine indices, {widest}-bit vectors", alone[0], "s");
        bench.AtMost("One index (rWRA) ÷ nine", alone[1] / alone[0], "×", 0.8);

        var cost = WorkCost.Of(nine);
        double grouped = InGroup(nine, cost.BestGroup),
            perPath = grouped * 1e9 / nine.Size.TwoStepPaths;
        Bench.Figure($"A repetition in a group of {cost.BestGroup} ÷ one alone", grouped / alone[0], "×");
        Bench.Figure("  as the estimates have it", cost.Seconds(cost.BestGroup) / cost.BestGroup / cost.Seconds(), "×");
        Bench.Figure("  for each two-step path of the network", perPath, "ns");
        double product = GraphBlas.ProductSeconds(nine.HoldOutOf(1), bench.Scratch);
        Bench.Figure(
            "GraphBLAS: one index's product, without metrics, ÷ our repetition alone",
            product / alone[0],
            "×"
        );
    }

    /// <summary>
    /// The median seconds that one core takes for a repetition of each case, alone. The cases take turns, so that they
    /// share any noise.
    /// </summary>
    public static double[] Repetitions(int runs, params (SweepInput Input, int? VectorBits)[] cases)
    {
        PartitionScorer[] scorers = [.. cases.Select(each => new PartitionScorer(vectorBits: each.VectorBits))];
        double Seconds(int i, int repetition) =>
            Bench.Seconds(() => scorers[i].Score(cases[i].Input, new Partition(repetition, 0, 1), default));
        double[][] rounds =
        [
            .. Enumerable.Range(1, runs).Select(repetition => cases.Select((_, i) => Seconds(i, repetition)).ToArray()),
        ];
        return [.. cases.Select((_, i) => rounds.Select(round => round[i]).Order().ElementAt(runs / 2))];
    }

    /// <summary>The seconds for each repetition that one core takes to score a group of them.</summary>
    public static double InGroup(SweepInput input, int repetitions)
    {
        Partition[] group = [.. Enumerable.Range(1, repetitions).Select(repetition => new Partition(repetition, 0, 1))];
        return Bench.Seconds(() => new PartitionScorer().Score(input, group, _ => { }, default)) / repetitions;
    }
}
