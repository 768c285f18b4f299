using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;
using ClusterLinkPredict.Learning.Links;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>How learned and the formulas fare on the same test sets of one network.</summary>
/// <param name="Figures">By index, for each test set.</param>
internal sealed record Accuracy(ILookup<string, IndexFigures> Figures)
{
    public const int Top = 500;

    public int TestSets => Figures[LearnedFamily.Name].Count();

    /// <summary>It is chosen on the test links themselves, which favours the formulas.</summary>
    public string BestFormula => Formulas.MaxBy(index => Mean(Metric.Precision, index))!;

    public IEnumerable<string> Formulas => Figures.Select(index => index.Key).Except([LearnedFamily.Name]);

    public double Gain => Mean(Metric.Precision) - Mean(Metric.Precision, BestFormula);

    /// <summary>On SEAL's own test sets where there are any, and else on a sweep's first hold-outs.</summary>
    public static Accuracy Of(BenchmarkNetwork source, Network network, Protocol protocol)
    {
        if (source.HasSplits && protocol == Protocol.Standard)
        {
            TestLinks Split(int number) =>
                NodePairs.ReadTestLinks(Path.ChangeExtension(source.Path, $"test{number}.tsv"), network, new(), new());
            return Of(
                Enumerable.Range(1, 3).Select(Split).Select(links => (Input(network, protocol, links, ranks: true), 1))
            );
        }

        // A larger hold-out varies less, and costs more.
        int repetitions = network.LinkCount switch
        {
            < 500 => 10,
            < 1500 => protocol == Protocol.Standard ? 8 : 3,
            < 5000 => protocol == Protocol.Standard ? 3 : 2,
            _ => 1,
        };
        SweepInput input = Input(network, protocol, null, ranks: source.IsInteractome && protocol == Protocol.Standard);
        return Of(Enumerable.Range(1, repetitions).Select(repetition => (input, repetition)));
    }

    /// <summary>On the later links between nodes of the past, as --later and --time-column choose them.</summary>
    public static Accuracy Of(Network past, LaterLinks later)
    {
        Dictionary<string, int> nodes = past.NodesByName();
        (int A, int B)[] added =
        [
            .. later
                .Links.Where(link => nodes.ContainsKey(link.First) && nodes.ContainsKey(link.Second))
                .Select(link => (A: nodes[link.First], B: nodes[link.Second]))
                .Where(link => past.FindLink(link.A, link.B) < 0),
        ];
        (Network both, int[] numbers) = past.WithLinks(
            [.. past.Links().Select(link => link.Source), .. added.Select(link => link.A)],
            [.. past.Targets, .. added.Select(link => link.B)],
            [.. past.FileWeights, .. added.Select(_ => 1d)]
        );
        var test = new TestLinks(added.Select(link => both.FindLink(numbers[link.A], numbers[link.B])));
        return Of([(Input(both, Protocol.Standard, test, ranks: true), 1)]);
    }

    /// <summary>NaN where the metric is undefined.</summary>
    public double Mean(Metric metric, string index = LearnedFamily.Name) =>
        Figures[index].Average(figures => figures[metric]) ?? double.NaN;

    public double OfBestFormula(Metric metric) => Formulas.Max(index => Mean(metric, index));

    private static Accuracy Of(IEnumerable<(SweepInput Input, int Repetition)> tests)
    {
        var scorer = new PartitionScorer();
        return new(
            tests
                .SelectMany(test => scorer.Score(test.Input, new Partition(test.Repetition, 0, 1), default).Finished)
                .ToLookup(figures => figures.Index)
        );
    }

    /// <param name="ranks">Whether the metrics of the whole ranking are wanted.</param>
    private static SweepInput Input(Network network, Protocol protocol, TestLinks? links, bool ranks)
    {
        // On the four largest networks, the longer walks would take most of the benchmark's time.
        string walks = network.LinkCount > 100_000 ? "rWL3" : "walks";
        var settings = new SweepSettings
        {
            Indices = IndexCatalog.Parse(["all", walks, LearnedFamily.Name]),
            Protocol = protocol,
            RankingMetrics = ranks,
            At = ranks ? [Top] : [],
            TestLinksHash = links?.Hash,
        };
        return new SweepInput(network, settings, links);
    }
}
