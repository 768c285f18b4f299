using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Kernel;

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
        double[] seconds = Repetitions(5, (nine, null), (nine, 256), (nine, 128), (With("rWRA"), null));
        double perPath = seconds[0] * 1e9 / Paths(nine),
            ceiling = Ceiling.NanosecondsPerPath();
        Bench.Figure(
            $"Nine indices, {IndexKernels.WidestVector}-bit vectors, from hold-out to metrics",
            seconds[0],
            "s"
        );
        Bench.Figure("  for each two-step path", perPath, "ns");
        Bench.Figure("Ceiling: the accumulate loop alone, all in the L1 cache, for each path", ceiling, "ns");
        Bench.Figure("  share of the ceiling that a whole repetition reaches", 100 * ceiling / perPath, "%");
        bench.AtMost("256-bit vectors (AVX2) ÷ the widest", seconds[1] / seconds[0], "×", 1.6);
        Bench.Figure("128-bit vectors ÷ the widest", seconds[2] / seconds[0], "×");
        bench.AtMost("One index (rWRA) ÷ nine", seconds[3] / seconds[0], "×", 0.8);
        Bench.Figure("All 17 indices ÷ nine", Repetitions(1, (With("all"), null))[0] / seconds[0], "×");
        double product = GraphBlas.ProductSeconds(nine.HoldOutOf(1), bench.Scratch);
        Bench.Figure("GraphBLAS: one index's product, without metrics", product, "s");
        Bench.Figure("  ÷ our nine indices with metrics", product / seconds[0], "×");
    }

    /// <summary>
    /// The median seconds that one core takes for a repetition of each case. The cases take turns, so that they share
    /// any noise.
    /// </summary>
    public static double[] Repetitions(int runs, params (SweepInput Input, int? VectorBits)[] cases)
    {
        PartitionScorer[] scorers = [.. cases.Select(each => new PartitionScorer(vectorBits: each.VectorBits))];
        double[][] rounds =
        [
            .. Enumerable
                .Range(1, runs)
                .Select(repetition =>
                    cases
                        .Select(
                            (each, i) =>
                                Bench.Seconds(() =>
                                    scorers[i].Score(each.Input, new Partition(repetition, 0, 1), default)
                                )
                        )
                        .ToArray()
                ),
        ];
        return [.. cases.Select((_, i) => rounds.Select(round => round[i]).Order().ElementAt(runs / 2))];
    }

    /// <summary>The two-step paths of the first repetition's training network.</summary>
    public static double Paths(SweepInput input)
    {
        var training = TrainingNetwork.Of(input.HoldOutOf(1));
        return Enumerable.Range(0, training.NodeCount).Select(training.Degree).Sum(k => k * (k - 1.0) / 2);
    }
}
