using System.IO.Compression;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Testing;

namespace ClusterLinkPredict.Benchmarks.Reading;

/// <summary>
/// Reading a gzipped file of the size and layout of STRING 12's human network, beside only unpacking it.
/// </summary>
internal static class ReadingBenchmark
{
    private const int Proteins = 19_622,
        Links = 6_857_702;

    public static void Run(Bench bench)
    {
        string zcat = Needs.Program("zcat"),
            file = bench.Scratch.PathOf("9606.protein.links.txt.gz");
        Network network = Generator.Generate(Proteins, Links, seed: 1, new ReadContext());
        WriteAsString(network, file);

        // No command only reads. This one reads every link, and then writes the one link between two hubs.
        Link last = network.Links().Last();
        string two = bench.Scratch.Write("two.txt", $"{NameOf(last.Source)}\n{NameOf(last.Target)}\n");
        (double Unpack, Measured Read)[] runs =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ =>
                    (
                        Bench.Seconds(() =>
                            Shell.Run("sh", ["-c", "\"$0\" \"$1\" > /dev/null", zcat, file]).Succeeded()
                        ),
                        bench.Linkpredict("network", "subset", file, "--nodes", two)
                    )
                ),
        ];
        if (!runs[0].Read.Outcome.Error.Contains($"{Proteins:N0} nodes, {Links:N0} links", StringComparison.Ordinal))
        {
            throw new InvalidOperationException($"The file was misread: {runs[0].Read.Outcome.Error}");
        }

        double unpack = runs.Select(run => run.Unpack).Order().ElementAt(1),
            read = runs.Select(run => run.Read.Seconds).Order().ElementAt(1);
        Bench.Figure(
            $"zcat on {2 * Links:N0} lines, {new FileInfo(file).Length / 1e6:0} MB packed; median of 3",
            unpack,
            "s"
        );
        Bench.Figure("Reading it, from start to exit", read, "s");
        bench.AtMost("  ÷ zcat", read / unpack, "×", 4);
        bench.AtMost("  peak memory", runs.Max(run => run.Read.PeakMiB), "MiB", 1024);
        if (Environment.GetEnvironmentVariable("BENCHMARK_RELEASED") is not null)
        {
            string[] arguments = ["network", "subset", file, "--nodes", two];
            double released = Enumerable
                .Range(0, 3)
                .Select(_ => bench.Released(arguments).Seconds)
                .Order()
                .ElementAt(1);
            bench.AtMost("  ÷ the last release", read / released, "×", 1.1);
        }

        File.Delete(file);
    }

    private static string NameOf(int node) => $"9606.ENSP{200_000 + (node * 7919L % 300_007):D11}";

    /// <summary>
    /// As in STRING's downloads, each protein lists all its partners, in no order, so that every link comes twice and
    /// far apart.
    /// </summary>
    private static void WriteAsString(Network network, string file)
    {
        string[] names = [.. Enumerable.Range(0, network.NodeCount).Select(NameOf)];
        List<(int Node, int Score)>[] partners = [.. network.Degrees().Select(degree => new List<(int, int)>(degree))];
        foreach (Link link in network.Links())
        {
            int score = (int)Math.Round(1000 * network.Weights[link.Number]);
            partners[link.Source].Add((link.Target, score));
            partners[link.Target].Add((link.Source, score));
        }

        using var text = new StreamWriter(
            new GZipStream(File.Create(file), CompressionLevel.Optimal),
            bufferSize: 1 << 16
        )
        {
            NewLine = "\n",
        };
        text.WriteLine("protein1 protein2 combined_score");
        var random = new Random(1);
        foreach (int node in Enumerable.Range(0, names.Length).OrderBy(node => names[node], StringComparer.Ordinal))
        {
            random.Shuffle(System.Runtime.InteropServices.CollectionsMarshal.AsSpan(partners[node]));
            partners[node].ForEach(partner => text.WriteLine($"{names[node]} {names[partner.Node]} {partner.Score}"));
        }
    }
}
