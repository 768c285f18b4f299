using System.Text.Json.Nodes;
using ClusterLinkPredict.Benchmarks.Sweeps;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Links;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

internal static class LearnedBenchmark
{
    private const string Learned = LearnedFamily.Name;

    /// <summary>One repetition on each large network, beside the released build's.</summary>
    public static void Run(Bench bench)
    {
        static string Large(string name) => Needs.Shared($"data/benchmarks/large/{name}.tsv.gz");
        Compare(bench, "email_enron", Large("email_enron"));
        Compare(bench, "brightkite", Large("brightkite"));
        Compare(bench, "gowalla_friends", Large("gowalla_friends"));
        Compare(bench, "com_dblp", Large("com_dblp"));
        Compare(bench, "gowalla.train", Large("gowalla.train"), "--two-sided");
        Measured dense = Compare(bench, "String-size", bench.StringSizeFile);
        SweepBenchmark.CheckEstimate(bench, dense, new SweepSettings { Indices = [Learned], Repetitions = 1 });
    }

    /// <summary>A list for every node of a very large network, and of one a tenth its size.</summary>
    public static void Growth(Bench bench)
    {
        Measured Lists(int nodes)
        {
            (string file, string lists) = (bench.Scratch.PathOf($"{nodes}.tsv"), bench.Scratch.PathOf($"{nodes}.csv"));
            bench.Linkpredict("network", "generate", "--nodes", $"{nodes}", "--links", $"{10 * nodes}", "--out", file);

            // So long a list would not fit in the string that holds a command's output.
            const string Script = """exec "$0" predict "$1" --index learned --per-node 10 --format csv > "$2" """;
            Measured run = Bench.Measure("/bin/sh", ["-c", Script, bench.Command, file, lists]);
            run.Outcome.Succeeded();
            bench.AtLeast($"Places in {nodes:N0} lists", File.ReadLines(lists).Count() - 1, "", 10 * nodes);
            Bench.Figure("  start to exit", run.Seconds, "s");
            bench.AtMost("  peak memory", run.PeakMiB, "MiB", 8192);
            return run;
        }

        (Measured small, Measured large) = (Lists(200_000), Lists(2_000_000));
        bench.AtMost("Ten times the links: processor time", large.ProcessorSeconds / small.ProcessorSeconds, "×", 12);
    }

    private static Measured Compare(Bench bench, string name, params string[] network)
    {
        string[] sweep = ["sweep", "run", .. network, "--indices", Learned, "--repetitions", "1", "--format", "json"];
        (Measured before, Measured now) = (bench.Released(sweep), bench.Linkpredict(sweep));
        static double Precision(Measured run) =>
            (double)JsonNode.Parse(run.Outcome.Output)!["indices"]![Learned]!["precision"]!["mean"]!;

        Bench.Figure($"{name}: processor time", now.ProcessorSeconds, "s");
        bench.AtMost($"{name}: ÷ the released build's", now.ProcessorSeconds / before.ProcessorSeconds, "×", 0.5);
        Bench.Figure($"{name}: precision", Precision(now), "");
        bench.AtLeast($"{name}: less the released build's", Precision(now) - Precision(before), "", -0.005);
        return now;
    }
}
