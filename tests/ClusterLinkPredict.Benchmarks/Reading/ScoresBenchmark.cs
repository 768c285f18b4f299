using System.Text;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Benchmarks.Reading;

/// <summary>`evaluate` on a file that scores every pair of a network: a million rows, and then 100 million.</summary>
internal static class ScoresBenchmark
{
    public static void Run(Bench bench)
    {
        Measured small = Evaluate(bench, nodes: 1_415);
        Measured large = Evaluate(bench, nodes: 14_143);
        Bench.Figure("100 million scores, start to exit", large.Seconds, "s");
        Bench.Figure("Peak memory", large.PeakMiB, "MiB");
        bench.AtMost("Peak memory ÷ that for a million scores", large.PeakMiB / small.PeakMiB, "×", 2);
    }

    private static Measured Evaluate(Bench bench, int nodes)
    {
        string ring = string.Concat(Enumerable.Range(0, nodes).Select(x => $"n{x}\tn{(x + 1) % nodes}\n"));
        string network = bench.Scratch.Write("ring.tsv", ring);
        string scores = bench.Scratch.PathOf("scores.tsv");
        var random = new SeededRandom(1);
        using (var file = new StreamWriter(scores, append: false, Encoding.ASCII, 1 << 20))
        {
            var rows = new StringBuilder();
            for (int x = 0; x < nodes; x++)
            {
                for (int y = 0; y < x; y++)
                {
                    rows.Append('n').Append(x).Append("\tn").Append(y).Append("\t0.");
                    rows.Append(random.Below(1_000_000)).Append('\n');
                }

                file.Write(rows);
                rows.Clear();
            }
        }

        return bench.Linkpredict("evaluate", network, "--scores", $"random={scores}", "--ranking-metrics");
    }
}
