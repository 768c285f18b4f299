using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>
/// Sets what a prediction says of its list beside the links that were really found later. It has no target, since the
/// gap is the finding.
/// </summary>
internal static class TrustBenchmark
{
    private static readonly int[] Ranks = [10, 100, 1000];

    private static readonly string[] Timed =
        ["other/CollegeMsg.txt.gz", "time/bitcoin_alpha.tsv.gz", "time/email_eu.tsv.gz", "time/radoslaw_email.tsv.gz"];

    public static void Run(Bench bench)
    {
        Console.WriteLine("| Hits | Index |" + string.Concat(Ranks.Select(top => $" Top {top:N0}: stated | found |")));
        Console.WriteLine("|---|---|--:|--:|--:|--:|--:|--:|");
        Network screen = Bench.Read(PathOf("proteins/hi-ii-14.txt"));
        Row("hi-ii-14", screen, NetworkFile.ReadLater(PathOf("proteins/hi-iii.txt"), screen, new(), new()), "auto");
        foreach (string file in Timed.Append("time/mathoverflow.tsv.gz"))
        {
            var columns = new ReadOptions { Columns = ["1", "2"] };
            TimedNetwork timed = NetworkFile.ReadTimed(PathOf(file), "time", 0.1, columns, new());

            // Auto would take minutes on the largest.
            Row(file.Split('/', '.')[1], timed.Past.Network, timed.Later, Timed.Contains(file) ? "auto" : "RA");
        }
    }

    private static string PathOf(string file) => Needs.Shared($"data/benchmarks/{file}");

    private static void Row(string name, Network past, LaterLinks later, string index)
    {
        Prediction found = Predicting.Run(past, Predicting.Formula with { Index = index, Trust = true, Top = 1000 });
        HashSet<(string, string)> added = [.. later.Links.Select(link => (link.First, link.Second))];
        bool WasFound(PredictedLink link) =>
            added.Contains((link.Source, link.Target)) || added.Contains((link.Target, link.Source));

        IEnumerable<string> cells =
            from stated in found.HeldOutPrecision!.ExpectedHits
            where Ranks.Contains(stated.Rank)
            select $"{stated.Hits:0} ({stated.Low}–{stated.High}) | {found.Links.Take(stated.Rank).Count(WasFound)}";
        Console.WriteLine($"| {name} | {found.Index} | {string.Join(" | ", cells)} |");
    }
}
