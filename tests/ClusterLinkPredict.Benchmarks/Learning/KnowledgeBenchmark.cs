using System.Text.Json;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>
/// Runs learned as a user would, with direction, time, node data or a list for each node, and prints the table of
/// docs/evidence.md. BENCHMARK_PREDICTORS may name some rows, parted by commas.
/// </summary>
internal static class KnowledgeBenchmark
{
    private const string Precision = "precision",
        Hits = "hits_at_100";

    private const double MostCost = 1.5;

    /// <summary>The networks marked † are those that the settings were chosen on.</summary>
    private static readonly Row[] Rows =
    [
        new("cora_ml †", Split("directed/cora_ml", "tsv"), "--directed", Hits, 0.93),
        new("citeseer, directed", Split("directed/citeseer", "tsv"), "--directed", Hits, 0.95),
        new("email_eu_core †", "directed/email_eu_core.tsv --repetitions 3", "--directed", Precision, 0.40),
        new("baywet †", "directed/baywet.tsv --repetitions 10", "--directed", Precision, 0.61),
        new("grn_hESC", "directed/grn_hESC.tsv --repetitions 10", "--directed", Precision, 0.28),
        new("CollegeMsg †", "other/CollegeMsg.txt.gz", "--time-column time", Precision, 0.035),
        new("email_eu", "time/email_eu.tsv.gz", "--time-column time", Precision, 0.165),
        new("bitcoin_alpha", "time/bitcoin_alpha.tsv.gz", "--time-column time", Precision, 0.17),
        new("radoslaw_email †", "time/radoslaw_email.tsv.gz", "--time-column time", Precision, 0.20),
        new("mathoverflow", "time/mathoverflow.tsv.gz", "--time-column time", Precision, null),
        new("Cora †", Split("nodes/cora", "mtx"), "--node-features nodes/cora.words.tsv.gz", Hits, 0.90),
        new("Citeseer", Split("nodes/citeseer", "mtx"), "--node-features nodes/citeseer.words.tsv.gz", Hits, 0.94),
        new("coauthor_cs", "nodes/coauthor_cs.tsv.gz --repetitions 1", CoauthorWords, Precision, null),
        new("openflights", "nodes/openflights.tsv --repetitions 3", Table("openflights"), Precision, 0.34),
        new("lazega †", "nodes/lazega.tsv --repetitions 10", Table("lazega"), Precision, null),
        new("newcomers", Newcomers, "--node-features nodes/newcomers.words.tsv.gz --new-nodes", "auc", 0.94),
        new("ogbl-ddi", Drugs, "", "hits_at_20", 0.80),
    ];

    private static string CoauthorWords => "--node-features nodes/coauthor_cs.words.tsv.gz";

    private static string Newcomers =>
        "nodes/newcomers.train.tsv --later nodes/newcomers.test.tsv --negatives nodes/newcomers.negatives.tsv "
        + "--ranking-metrics";

    private static string Drugs =>
        "other/ogbl-ddi.csv.gz --later other/ogbl-ddi.test.tsv.gz --negatives other/ogbl-ddi.negatives.tsv.gz --at 20";

    public static void Accuracy(Bench bench)
    {
        string[]? wanted = Environment.GetEnvironmentVariable("BENCHMARK_PREDICTORS")?.Split(',');
        var found = new List<(Row Row, double Figure)>();
        Console.WriteLine("| Network | Figure | Best of RA, L3, PA, SRW | `learned` | Target |\n|---|---|--:|--:|--:|");
        foreach (Row row in Rows.Where(row => wanted?.Any(row.Name.StartsWith) ?? true))
        {
            var means = Means(Sweep(bench, $"{row.Input} {row.Known} --indices learned,RA,L3,PA,SRW"), row.Metric);
            found.Add((row, means["learned"]));
            (string formula, double best) = means.Where(index => index.Key != "learned").MaxBy(index => index.Value);
            Console.WriteLine(
                $"| {row.Name} | {row.Metric} | {formula} {best:0.000} | {means["learned"]:0.000} | {row.Target} |"
            );
        }

        foreach ((Row row, double figure) in found.Where(one => one.Row.Target is not null))
        {
            bench.AtLeast($"{row.Name}: {row.Metric}", figure, "", row.Target!.Value);
        }
    }

    /// <summary>The time of one repetition with each kind of knowledge, beside the same without it.</summary>
    public static void Cost(Bench bench)
    {
        const string Log = "time/mathoverflow.tsv.gz --columns 1,2",
            Coauthors = "nodes/coauthor_cs.tsv.gz",
            Once = "--repetitions 1 --indices learned";
        Compare("mathoverflow with times", $"{Log} {Once}", $"{Log} --time-column time --indices learned");
        Compare("mathoverflow with direction", $"{Log} {Once}", $"{Log} --directed {Once}");
        Compare("coauthor_cs with words", $"{Coauthors} {Once}", $"{Coauthors} {CoauthorWords} {Once}");

        // The two take turns, and each counts its best run, since noise only ever adds time.
        void Compare(string what, string plain, string richer)
        {
            (Measured Plain, Measured Richer)[] turns =
                [.. Enumerable.Range(0, 3).Select(_ => (Sweep(bench, plain), Sweep(bench, richer)))];
            Measured without = turns.MinBy(turn => turn.Plain.Seconds).Plain,
                with = turns.MinBy(turn => turn.Richer.Seconds).Richer;
            Bench.Figure($"{what}: time", with.Seconds, "s");
            Bench.Figure($"{what}: peak memory", with.PeakMiB, "MiB");
            Bench.Figure($"{what}: peak memory without", without.PeakMiB, "MiB");
            bench.AtMost($"{what}: time ÷ that without", with.Seconds / without.Seconds, "", MostCost);
        }
    }

    /// <summary>LightGCN's split of Gowalla.</summary>
    public static void Lists(Bench bench)
    {
        Measured run = Sweep(
            bench,
            "large/gowalla.train.tsv.gz --two-sided --later large/gowalla.test.tsv.gz --per-node 20 --indices learned"
        );
        bench.AtLeast("Recall@20", Means(run, "node_recall_at_20")["learned"], "", 0.185);
        bench.AtLeast("NDCG@20", Means(run, "node_ndcg_at_20")["learned"], "", 0.152);
        bench.AtMost("Time", run.Seconds, "s", 600);
        bench.AtMost("Peak memory", run.PeakMiB, "MiB", 4096);
    }

    private static string Table(string name) => $"--node-data nodes/{name}.nodes.tsv";

    private static string Split(string name, string format) =>
        $"{name}.train{{repetition}}.{format} --later {name}.test{{repetition}}.tsv "
        + $"--negatives {name}.negatives{{repetition}}.tsv --at 100";

    /// <param name="line">A word with a slash is a path among the public benchmarks.</param>
    private static Measured Sweep(Bench bench, string line)
    {
        string folder = Needs.Shared("data/benchmarks");
        IEnumerable<string> words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(word => word.Contains('/') ? Path.Combine(folder, word) : word);
        return bench.Linkpredict(["sweep", "run", .. words, "--format", "json"]);
    }

    private static Dictionary<string, double> Means(Measured run, string metric)
    {
        using var document = JsonDocument.Parse(run.Outcome.Output);
        return document
            .RootElement.GetProperty("indices")
            .EnumerateObject()
            .Select(index => (index.Name, index.Value.GetProperty(metric).GetProperty("mean").GetDouble()))
            .ToDictionary();
    }

    /// <param name="Input">The network and its test links.</param>
    /// <param name="Known">The flags that give learned more than the links.</param>
    private sealed record Row(string Name, string Input, string Known, string Metric, double? Target);
}
