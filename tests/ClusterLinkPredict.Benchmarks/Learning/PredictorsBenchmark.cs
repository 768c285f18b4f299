using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Indices;
using ClusterLinkPredict.Core.Predictions;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Learning.Learned;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>
/// Prints the tables of docs/predictors.md. BENCHMARK_PREDICTORS may name some of the networks, parted by commas.
/// </summary>
internal static class PredictorsBenchmark
{
    private static readonly (string Name, string File)[] Networks =
    [
        .. LearnedTargets.All.Select(targets => (targets.Network, targets.File)),
        ("hu.MAP", "data/networks/humap.txt"),
        ("USAir97", "data/networks/USAir97.net"),
        ("netscience", "data/networks/netscience.gml"),
        ("Human STRING", "data/networks/human_string_v11.5_gt700.tsv.gz"),
    ];

    public static void Run(Bench bench)
    {
        string[]? wanted = Environment.GetEnvironmentVariable("BENCHMARK_PREDICTORS")?.Split(',');
        Accuracy[] all =
        [
            .. Networks
                .Where(network => wanted?.Contains(network.Name) ?? true)
                .Select(network => Measure(bench, network.Name, Needs.Shared(network.File))),
        ];
        void Row(string label, Func<Accuracy, string> cell) =>
            Console.WriteLine($"| {label} | {string.Join(" | ", all.Select(cell))} |");
        void Table(string title)
        {
            Console.WriteLine();
            Row(title, one => one.Network);
            Console.WriteLine($"|---|{string.Concat(all.Select(_ => "--:|"))}");
        }

        Table("Precision");
        Row("repetitions", one => $"{one.Repetitions.Count}");
        foreach (string index in IndexCatalog.Names)
        {
            Row(index, one =>
                one.Precision(index) == IndexCatalog.Names.Max(one.Precision)
                    ? $"**{one.Precision(index):F3}**"
                    : $"{one.Precision(index):F3}"
            );
        }

        Row("learned − best of the nine", one => $"{one.Gain(IndexCatalog.Nine).Mean:+0.000;−0.000}");
        Row("its standard deviation", one => $"{one.Gain(IndexCatalog.Nine).Sd:F3}");
        Row("learned − best of all 17", one => $"{one.Gain(IndexCatalog.Local).Mean:+0.000;−0.000}");
        Row("learned ranked a shortlist", one => one.Shortlisted ? "yes" : "no");
        Table("Weight RMSE");
        Row("λS, best of the nine", one => $"{IndexCatalog.Nine.Min(index => one.Mean(index, "rmse")):F3}");
        Row("guessing the mean", one => $"{one.Mean(LearnedFamily.Name, "rmse_mean_weight"):F3}");
        Row("learned", one => $"{one.Mean(LearnedFamily.Name, "rmse"):F3}");
        Table("`predict`");
        Row("repetitions", one => $"{one.Default.Repetitions}");
        Row("hidden links", one => $"{one.Default.All.Length:N0}");
        Row("RMSE, guessing the mean", one => $"{one.Default.All.RmseMeanWeight:G3}");
        Row("RMSE, `calibrated`", one => $"{one.Calibrated.All.Rmse:G3}");
        Row("RMSE, default", one => $"{one.Default.All.Rmse:G3}");
        Row("RMSE that it stated", one => $"{one.Default.StatedRmse:G3}");
        Row("times it chose `learned`", one => $"{one.Default.TimesLearned}");
        Row("within the 80% interval", one => $"{100 * one.Default.All.Coverage:F0}%");
        Row("listed links", one => $"{one.Default.Listed.Length:N0}");
        Row("their RMSE, guessing the mean", one => $"{one.Default.Listed.RmseMeanWeight:G3}");
        Row("their RMSE, default", one => $"{one.Default.Listed.Rmse:G3}");
        Row("of them, within the interval", one => $"{100 * one.Default.Listed.Coverage:F0}%");
        Console.WriteLine();
        foreach (
            (Accuracy one, LearnedTargets targets) in all.Join(
                LearnedTargets.All,
                one => one.Network,
                targets => targets.Network,
                (one, targets) => (one, targets)
            )
        )
        {
            bench.AtLeast(
                $"{one.Network}: precision of learned over the best of the nine",
                one.Gain(IndexCatalog.Nine).Mean!.Value,
                "",
                targets.Gain
            );
            bench.AtMost(
                $"{one.Network}: weight RMSE of learned",
                one.Mean(LearnedFamily.Name, "rmse"),
                "",
                targets.Rmse
            );
        }
    }

    private static Accuracy Measure(Bench bench, string name, string file)
    {
        // A larger hold-out varies less, and costs more.
        var network = Bench.Read(file);
        (int ofSweep, int ofPredict) = network.LinkCount switch
        {
            < 10_000 => (50, 10),
            < 20_000 => (20, 5),
            < 100_000 => (10, 3),
            _ => (3, 1),
        };
        Measured sweep = bench.Linkpredict(
            "sweep",
            "run",
            file,
            "--indices",
            "all,learned",
            "--repetitions",
            $"{ofSweep}",
            "--per-repetition",
            "--format",
            "json"
        );
        return new Accuracy(
            name,
            JsonNode.Parse(sweep.Outcome.Output)!["per_repetition"]!.AsArray(),
            HiddenLinks.Of(network, WeightChoice.Calibrated, ofPredict),
            HiddenLinks.Of(network, WeightChoice.Auto, ofPredict)
        );
    }

    private sealed record Accuracy(string Network, JsonArray Repetitions, HiddenLinks Calibrated, HiddenLinks Default)
    {
        public bool Shortlisted =>
            Repetitions.Any(repetition => repetition!["indices"]![LearnedFamily.Name]!["pearson_all"] is null);

        /// <summary>The precision of learned, less that of the best of some others on the same hold-out.</summary>
        public Summary Gain(IEnumerable<string> others) =>
            Summary.Of([
                .. Each(LearnedFamily.Name, "precision")
                    .Zip(Each(others.MaxBy(Precision)!, "precision"), (learned, best) => learned - best),
            ]);

        public double Precision(string index) => Mean(index, "precision");

        public double Mean(string index, string metric) => Each(index, metric).Average();

        private IEnumerable<double> Each(string index, string metric) =>
            Repetitions.Select(repetition => (double)repetition!["indices"]![index]![metric]!);
    }
}
