using System.Globalization;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Sweeps;

/// <summary>RA's top 1,000 by NetworKit and by us: from one file, on every core, and from start to exit.</summary>
internal static class NetworKitBenchmark
{
    public static void Run(Bench bench)
    {
        string python =
            Environment.GetEnvironmentVariable("BENCHMARK_NETWORKIT")
            ?? throw Needs.Missing("BENCHMARK_NETWORKIT, the path of a Python that has conda-forge's networkit");
        foreach (string network in (string[])["seal/Yeast.mtx", "large/email_enron.tsv.gz"])
        {
            string file = bench.PlainCopy(network);
            Measured theirs = Bench.Measure(python, [Repository.Reference("networkit_top.py"), file, "1000"]),
                ours = bench.Linkpredict("predict", file, "--index", "RA", "--top", "1000", "--format", "csv");
            Bench.Figure($"{network}: NetworKit", theirs.Seconds, "s");
            Bench.Figure("  its peak memory", theirs.PeakMiB, "MiB");
            Bench.Figure("  predict --index RA", ours.Seconds, "s");
            Bench.Figure("  its peak memory", ours.PeakMiB, "MiB");
            bench.AtLeast($"  speed-up on {network}", theirs.Seconds / ours.Seconds, "×", 1);

            // Ties may be broken differently, so the lists are compared by the score at each place.
            double[] expected = Scores(theirs),
                found = Scores(ours);
            int agreeing = expected.Zip(found, (a, b) => Math.Abs(a - b) / a).Count(error => error <= 1e-6);
            bench.AtLeast("  places at which the two lists have the same score", agreeing, "", 1000);
        }
    }

    private static double[] Scores(Measured run)
    {
        string[][] rows = [.. run.Outcome.Succeeded().Trim().Split('\n').Select(line => line.Trim().Split(','))];
        int column = Array.IndexOf(rows[0], "score");
        return Array.ConvertAll(rows[1..], row => double.Parse(row[column], CultureInfo.InvariantCulture));
    }
}
