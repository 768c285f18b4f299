using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Batches;

/// <summary>
/// One command from three of the paper's networks to their report, with an empty store, beside what its dry run
/// foretold.
/// </summary>
internal static class BatchBenchmark
{
    private static readonly string[] Networks = ["data/paper/cel.tsv", "data/sources/geom.net", "data/paper/corum.tsv"];

    public static void Run(Bench bench)
    {
        string networks = JsonSerializer.Serialize(Networks.Select(Needs.Shared));
        string file = bench.Scratch.Write(
            "three.conf",
            $$"""batch.sweeps = [{ network = {{networks}}, protocol = published }]"""
        );
        double foretold = (double)
            JsonNode.Parse(bench.Linkpredict("batch", "run", file, "--dry-run", "--format", "json").Outcome.Output)![
                "seconds"
            ]!;
        Measured run = bench.Linkpredict("batch", "run", file, "--out", bench.Scratch.PathOf("three"));
        bench.AtMost("Cel, Geom and Corum to their report, start to exit", run.Seconds, "s", 60);
        Bench.Figure("Of which scoring, as --dry-run foretold", foretold, "s");
        Bench.Figure("Peak memory", run.PeakMiB, "MiB");
    }
}
