using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>Prints the tables of weights in the file's units, for <see cref="BenchmarkNetwork.Wanted"/>.</summary>
internal static class WeightsBenchmark
{
    private static readonly double[] Shares = [0.1, 0.5, 0.9];

    private static readonly string[] WithPredict =
        ["USAir97", "Cel", "Ice and Fire", "Geom", "ucsocial (SEA)", "Corum", "E. coli STRING", "hu.MAP"];

    private static readonly BenchmarkNetwork Signed =
        new("Bitcoin Alpha", "formats/soc-sign-bitcoinalpha.csv")
        {
            Options = new() { Directed = true, Negative = NegativeRule.Keep },
        };

    public static void Run(Bench bench)
    {
        (BenchmarkNetwork Source, Network Network)[] weighted =
        [
            .. from source in BenchmarkNetwork.Wanted()
            let network = (source.Name == Signed.Name ? Signed : source).Read()
            where network.FileWeights.ContainsAnyExcept(network.FileWeights[0])
            orderby network.LinkCount
            select (source, network),
        ];
        Hidden(bench, weighted);
        Listed(bench, Array.FindAll(weighted, each => WithPredict.Contains(each.Source.Name)));
        foreach (Network network in weighted.Select(each => each.Network).Where(network => network.IsSigned))
        {
            IndexFigures[] all = HiddenWeights.Figures(new(network, HiddenWeights.Settings(0.2, Hide.Links)), 3);
            double Mean(Metric metric) => all.Average(metric.Of)!.Value;
            Bench.Figure("Signed ratings: weight_rmse_mean", Mean(Metric.WeightRmseMean), "");
            bench.AtMost("Signed ratings: weight_rmse", Mean(Metric.WeightRmse), "", 2.15);
            bench.AtLeast("Signed ratings: sign_auc", Mean(Metric.SignAuc), "", 0.95);
        }
    }

    private static void Hidden(Bench bench, (BenchmarkNetwork Source, Network Network)[] weighted)
    {
        Console.WriteLine("| RMSE ÷ the mean's | 10% hidden | Ridge | 50% | Ridge | 90% | Ridge |");
        Dictionary<string, HiddenWeights[]> found = [];
        foreach ((BenchmarkNetwork source, Network network) in weighted)
        {
            found[source.Name] = Array.ConvertAll(Shares, share => HiddenWeights.Of(network, share));
            Print(source, found[source.Name].Select(one => $"{one.Learned:F3} | {one.Ridge:F3}"));
        }

        HiddenWeights[] all = [.. found.Values.SelectMany(three => three)];
        bench.AtMost("Hidden weights: cases worse than the mean", all.Count(one => one.Learned > 1 + 1e-9), "", 0);
        double ahead = all.Average(one => one.Learned < one.Ridge ? 100d : 0);
        bench.AtLeast("Hidden weights: cases ahead of ridge", ahead, "%", 90);
        (string Name, double Most)[] targets = [("Geom", 0.8), ("Corum", 0.5)];
        foreach ((string name, double most) in targets.Where(target => found.ContainsKey(target.Name)))
        {
            bench.AtMost($"{name}, half of the weights hidden: RMSE ÷ the mean's", found[name][1].Learned, "", most);
        }
    }

    private static void Listed(Bench bench, (BenchmarkNetwork Source, Network Network)[] weighted)
    {
        Console.WriteLine(
            "| Weights from predict | Hidden links | RMSE of the mean | RMSE | RMSE that it stated "
                + "| Within the interval | Listed: RMSE of the mean | RMSE | Within the interval |"
        );
        List<JudgedWeights> listed = [];
        foreach ((BenchmarkNetwork source, Network network) in weighted)
        {
            var one = HiddenLinks.Of(network, WeightChoice.Auto, network.LinkCount < 20_000 ? 10 : 1);
            string Errors(JudgedWeights some) => $"{some.RmseMeanWeight:G3} | {some.Rmse:G3}";
            string Within(JudgedWeights some) => $"{100 * some.Coverage:F0}%";
            string[] ofAll = [$"{one.All.Length:N0}", Errors(one.All), $"{one.StatedRmse:G3}", Within(one.All)];
            Print(source, [.. ofAll, Errors(one.Listed), Within(one.Listed)]);
            listed.Add(one.Listed);
        }

        bench.AtMost("Listed links: worse than the mean", listed.Count(it => it.Rmse > it.RmseMeanWeight), "", 0);
    }

    private static void Print(BenchmarkNetwork source, IEnumerable<string> cells)
    {
        string mark = BenchmarkNetwork.Tuning.Contains(source) ? " †" : "";
        Console.WriteLine($"| {source.Name}{mark} | {string.Join(" | ", cells)} |");
    }
}
