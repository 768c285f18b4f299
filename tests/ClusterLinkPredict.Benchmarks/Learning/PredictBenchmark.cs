using ClusterLinkPredict.Benchmarks.Kernel;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Learning;

internal static class PredictBenchmark
{
    private static readonly string[] Formula = ["--index", "rWRA", "--top", "1000"];

    public static void Run(Bench bench)
    {
        double repetition = PlainRepetition(bench);
        Measured Median(params string[] flags) =>
            Enumerable
                .Range(0, 3)
                .Select(_ => bench.Linkpredict(["predict", bench.StringSizeFile, .. Formula, .. flags]))
                .OrderBy(run => run.Seconds)
                .ElementAt(1);
        (Measured usual, Measured single) = (Median(), Median("--threads", "1"));
        Bench.Figure("predict --index rWRA, start to exit", usual.Seconds, "s");
        Bench.Figure("Its peak memory", usual.PeakMiB, "MiB");
        bench.AtMost("predict --index rWRA, in repetitions", usual.Seconds / repetition, "×", 5);
        bench.AtMost("The same with --threads 1", single.Seconds / repetition, "×", 5);

        // The same numbers of nodes and links. All pairs of one star's leaves tie, so one star has 400 times the ties
        // of 400 stars.
        Measured Stars(int count) =>
            Predict(bench, 20_000, leaf => $"hub{leaf % count}\tleaf{leaf}\n", Formula);
        (Measured one, Measured many) = (Stars(1), Stars(400));
        bench.AtMost(
            "Peak memory with 200 million tied pairs, over that with half a million",
            one.PeakMiB / many.PeakMiB,
            "×",
            1.1
        );
        bench.AtMost("Their time, likewise", one.Seconds / many.Seconds, "×", 3);

        // Under PA all of a ring's pairs tie, so ten times the nodes make a hundred times the ties.
        Measured Ring(int nodes) => Predict(bench, nodes, node => $"{node}\t{(node + 1) % nodes}\n", "--index", "PA");
        bench.AtMost(
            "PA on a ring of 60,000 nodes, over one of 6,000",
            Ring(60_000).Seconds / Ring(6000).Seconds,
            "×",
            3
        );
    }

    /// <summary>Each node's list, beside as many of the best pairs overall, and beside a few nodes' lists.</summary>
    public static void PerNode(Bench bench)
    {
        IReadOnlyList<string> names = Bench.Read(bench.StringSizeFile).Names;
        string baits = bench.Scratch.Write("baits.txt", string.Join('\n', names.Where((_, node) => node % 400 == 0)));
        foreach ((string index, int places) in new[] { ("rWRA", 1), ("rWRA", 20), ("Jaccard", 20), ("L3", 20) })
        {
            string[] predict = ["predict", bench.StringSizeFile, "--index", index, "--format", "csv"];
            double Seconds(params string[] flags) => bench.Linkpredict([.. predict, .. flags]).Seconds;
            double each = Seconds("--per-node", $"{places}");
            Bench.Figure($"predict --index {index} --per-node {places}", each, "s");
            bench.AtMost("Over --top of as many links", each / Seconds("--top", $"{places * names.Count}"), "×", 1.5);
            Bench.Figure("For one node in 400", Seconds("--per-node", $"{places}", "--sources", baits), "s");
        }
    }

    /// <summary>The baseline: seconds for a repetition of the nine on one core.</summary>
    private static double PlainRepetition(Bench bench)
    {
        double seconds = KernelBenchmark.Repetitions(
            3,
            (new SweepInput(Bench.Read(bench.StringSizeFile), new SweepSettings()), null)
        )[0];
        Bench.Figure("A repetition of the nine on one core", seconds, "s");
        return seconds;
    }

    private static Measured Predict(Bench bench, int links, Func<int, string> line, params string[] flags)
    {
        string file = bench.Scratch.Write("ties.tsv", string.Concat(Enumerable.Range(0, links).Select(line)));
        return bench.Linkpredict(["predict", file, .. flags]);
    }
}
