using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Formats;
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
        string screen = PathOf("proteins/hi-ii-14.txt");
        LaterLinks next = NetworkFile.ReadLater(PathOf("proteins/hi-iii.txt"), Bench.Read(screen), new(), new());
        Row("hi-ii-14", new PredictionRequest(screen), next);
        foreach (string file in Timed.Append("time/mathoverflow.tsv.gz"))
        {
            var columns = new ReadOptions { Columns = ["1", "2"] };
            TimedNetwork timed = NetworkFile.ReadTimed(PathOf(file), "time", 0.1, columns, new());
            var request = new PredictionRequest(PathOf(file))
            {
                // Auto would take minutes on the largest.
                Index = Timed.Contains(file) ? "auto" : "RA",
                TimeColumn = "time",
                Cut = $"{timed.Past.Network.Data.Events[^1].Time}",
                Options = new Dictionary<string, string> { ["columns"] = "1,2" },
            };
            Row(file.Split('/', '.')[1], request, timed.Later);
        }
    }

    private static string PathOf(string file) => Needs.Shared($"data/benchmarks/{file}");

    private static void Row(string name, PredictionRequest request, LaterLinks later)
    {
        request = request with { Trust = true, Top = Ranks[^1] };
        Prediction found = new LinkPredictor().PredictAsync(request).GetAwaiter().GetResult();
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
