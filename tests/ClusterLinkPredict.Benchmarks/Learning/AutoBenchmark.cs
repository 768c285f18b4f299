using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>What predict costs with no flag, and how well it chooses, beside the released build's auto.</summary>
internal static class AutoBenchmark
{
    private const double MostShare = 0.333;

    private const int MostLinksToChooseOn = 3000, OuterHoldOuts = 10, Top = 100;

    public static void Run(Bench bench)
    {
        Compare(bench, "example:lesmis", runs: 5);
        Compare(bench, Shared("seal/Yeast.mtx"), runs: 3);
        Compare(bench, Shared("proteins/HuRI.csv.gz"), runs: 3);

        string star = bench.Scratch.Write("star.tsv", string.Concat(Enumerable.Range(0, 30_000).Select(Spoke)));
        bench.AtMost("A star of 30,000 leaves", bench.Linkpredict("predict", star).Seconds, "s", 10);
        string[] large = [bench.StringSizeFile, Shared("other/ogbl-ddi.csv.gz"), Shared("large/com_dblp.tsv.gz")];
        foreach (string file in large)
        {
            Measured run = bench.Linkpredict("predict", file, "--threads", "2", "--format", "json");
            bench.AtMost($"{Path.GetFileName(file)}, by {Answer(run)["index"]}", run.Seconds, "s", 60);
        }
    }

    /// <summary>
    /// Each build is given a small network without a tenth of its links, and is judged by how many of those head its
    /// list. The rule of the race was chosen on the tuning half.
    /// </summary>
    public static void Choice(Bench bench)
    {
        List<(bool IsUnseen, double Gain)> gains = [];
        foreach (BenchmarkNetwork named in BenchmarkNetwork.Wanted())
        {
            if (named.Read() is { LinkCount: <= MostLinksToChooseOn } network)
            {
                var input = new SweepInput(network, new SweepSettings());
                (double Before, double Now)[] shares =
                    [.. Enumerable.Range(1, OuterHoldOuts).Select(outer => Precisions(bench, input.HoldOutOf(outer)))];
                Bench.Figure($"{named.Name}: precision, released", shares.Average(share => share.Before), "");
                Bench.Figure($"{named.Name}: precision, now", shares.Average(share => share.Now), "");
                gains.Add((BenchmarkNetwork.Unseen.Contains(named), shares.Average(share => share.Now - share.Before)));
            }
        }

        foreach (var half in gains.GroupBy(each => each.IsUnseen ? "unseen" : "tuning", each => each.Gain))
        {
            bench.AtLeast($"The mean gain on the {half.Key} half", half.Average(), "", -0.01);
        }
    }

    private static string Spoke(int leaf) => $"hub\tleaf{leaf}\n";

    private static string Shared(string file) => Needs.Shared($"data/benchmarks/{file}");

    private static JsonNode Answer(Measured run) => JsonNode.Parse(run.Outcome.Output)!;

    /// <summary>The builds take turns, and each counts its best run, since noise only ever adds time.</summary>
    private static void Compare(Bench bench, string file, int runs)
    {
        string[] predict = ["predict", file, "--index", "auto"];
        (Measured Before, Measured Now)[] turns =
            [.. Enumerable.Range(0, runs).Select(_ => (bench.Released(predict), bench.Linkpredict(predict)))];
        double Share(Func<Measured, double> time) => turns.Min(t => time(t.Now)) / turns.Min(t => time(t.Before));

        Bench.Figure(Path.GetFileName(file), turns.Min(turn => turn.Now.Seconds), "s");
        bench.AtMost($"{Path.GetFileName(file)} ÷ the released build", Share(run => run.Seconds), "×", MostShare);
        bench.AtMost("The same in processor time", Share(run => run.ProcessorSeconds), "×", MostShare);
    }

    private static (double Before, double Now) Precisions(Bench bench, HoldOut holdOut)
    {
        Network network = holdOut.Network;
        string Line(Link link) =>
            FormattableString.Invariant($"{link.Source}\t{link.Target}\t{network.FileWeights[link.Number]}\n");

        var kept = network.Links().Where(link => !holdOut.Holds(link.Number));
        string file = bench.Scratch.Write("kept.tsv", $"source\ttarget\tweight\n{string.Concat(kept.Select(Line))}");
        int places = Math.Min(Top, holdOut.Count);
        int Node(JsonNode? name) => int.Parse((string)name!, provider: null);
        double Precision(Measured run) =>
            Answer(run)["links"]!.AsArray().Take(places)
                .Count(link => network.FindLink(Node(link!["source"]), Node(link["target"])) >= 0) / (double)places;

        string[] predict = ["predict", file, "--index", "auto", "--format", "json"];
        return (Precision(bench.Released(predict)), Precision(bench.Linkpredict(predict)));
    }
}
