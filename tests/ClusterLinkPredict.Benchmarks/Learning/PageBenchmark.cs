using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Learning;

internal static class PageBenchmark
{
    private static readonly string[] Quiet =
    [
        "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
        "--disable-component-update", "--disable-sync",
        .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : (string[])[],
    ];

    /// <summary>L3 gives the largest page, since each of its reasons has two nodes.</summary>
    public static void Run(Bench bench)
    {
        string links = Needs.Shared("data/networks/511145.protein.physical.links.v12.0.txt.gz");
        string[] predict = ["predict", links, "--index", "L3", "--top", "100000", "--format", "csv"];
        (string page, string blank) = (bench.Scratch.PathOf("page.html"), bench.Scratch.Write("blank.html", "<p>"));
        double Picture(string file)
        {
            string[] own = [$"--user-data-dir={file}.profile", $"--screenshot={file}.png", new Uri(file).AbsoluteUri];
            return Bench.Seconds(() => Shell.Run(Needs.Program("chromium"), [.. Quiet, .. own]).Succeeded(), runs: 3);
        }

        double writing = bench.Linkpredict([.. predict, "--out", page]).Seconds - bench.Linkpredict(predict).Seconds;
        Bench.Figure("Writing a page of 100,000 links", writing, "s");
        Bench.Figure("Its size", new FileInfo(page).Length / 1e6, "MB");
        bench.AtMost("Opening and painting it in Chromium, less a blank page", Picture(page) - Picture(blank), "s", 2);
    }
}
