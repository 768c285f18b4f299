namespace ClusterLinkPredict.Benchmarks.Learning;

/// <summary>A million links in every format, in a heap that has room for little but the list.</summary>
internal static class AnswersBenchmark
{
    private const int CapMiB = 480;

    public static void Run(Bench bench)
    {
        string network = bench.Scratch.PathOf("answers.tsv");
        bench.Linkpredict("network", "generate", "--nodes", "20000", "--links", "200000", "--out", network);
        double PeakMiB(string what, params string[] flags)
        {
            string[] command = ["predict", network, "--index", "rWRA", "--top", "1000000", .. flags];
            Measured run = bench.LinkpredictWith(("DOTNET_GCHeapHardLimit", $"{CapMiB << 20:X}"), command);
            Bench.Figure($"A million links as {what}", run.Seconds, "s");
            return run.PeakMiB;
        }

        double csv = PeakMiB("CSV", "--format", "csv");
        Bench.Figure("  peak memory", csv, "MiB");
        void Beside(double peak) => bench.AtMost("  peak memory, over that of CSV", peak / csv, "times", 1.25);
        Beside(PeakMiB("a table"));
        Beside(PeakMiB("JSON", "--format", "json"));
        foreach (string kind in (string[])[".xlsx", ".graphml", ".html"])
        {
            Beside(PeakMiB(kind, "--format", "csv", "--out", bench.Scratch.PathOf($"answer{kind}")));
        }
    }
}
