using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Benchmarks.Walks;

/// <summary>One repetition of walk indices on one core, from hold-out to metrics.</summary>
internal static class WalksBenchmark
{
    public static void StringSize(Bench bench)
    {
        Network network = Bench.Read(bench.StringSizeFile);
        double l3 = Repetition(bench, network, "L3", runs: 3);
        Repetition(bench, network, "rWL3");
        bench.AtMost("L3 ÷ SciPy's repetition", l3 / bench.SciPySeconds(bench.StringSizeFile), "×", 0.1);
    }

    /// <summary>
    /// With ten times the nodes and links, a kernel that visited all pairs would take ten times as long for each walk.
    /// </summary>
    public static void Wide(Bench bench)
    {
        double PerWalk(int nodes)
        {
            Network network = Generated(bench, nodes, links: 4 * nodes);
            int[] k = network.Degrees();
            double walks = network.Links().Sum(link => (double)k[link.Source] * k[link.Target]);
            return Repetition(bench, network, "L3") / walks;
        }

        bench.AtMost(
            "Time for each walk of three steps, at ten times the width",
            PerWalk(1_000_000) / PerWalk(100_000),
            "×",
            2
        );
    }

    public static void Together(Bench bench)
    {
        Network network = Generated(bench, 5_000, 100_000);
        double katz = Repetition(bench, network, "Katz", runs: 3);
        double rwr = Repetition(bench, network, "RWR", runs: 3);
        bench.AtMost(
            "Three values of beta ÷ one",
            Repetition(bench, network, "Katz,Katz:beta=0.01,Katz:beta=0.1") / katz,
            "×",
            2
        );
        bench.AtMost("RWR with SRW ÷ RWR alone", Repetition(bench, network, "SRW,RWR") / rwr, "×", 1.3);
        Repetition(bench, network, "walks");
    }

    private static Network Generated(Bench bench, int nodes, int links)
    {
        string file = bench.Scratch.PathOf("walks.tsv");
        bench.Linkpredict("network", "generate", "--nodes", $"{nodes}", "--links", $"{links}", "--out", file);
        Network network = Bench.Read(file);
        File.Delete(file);
        return network;
    }

    /// <summary>Also holds the estimate that users are shown to the time taken.</summary>
    private static double Repetition(Bench bench, Network network, string indices, int runs = 1)
    {
        var input = new SweepInput(network, new SweepSettings { Indices = IndexCatalog.Parse([indices]) });
        double seconds = Bench.Seconds(() => new PartitionScorer().Score(input, new Partition(1, 0, 1), default), runs);
        double estimate = WorkCost.Of(input).Seconds();
        Bench.Figure($"{indices} on {network.NodeCount:N0} nodes and {network.LinkCount:N0} links", seconds, "s");
        bench.AtMost(
            $"  its estimate of {estimate:0.0} s is off by",
            Math.Max(estimate / seconds, seconds / estimate),
            "×",
            3
        );
        return seconds;
    }
}
