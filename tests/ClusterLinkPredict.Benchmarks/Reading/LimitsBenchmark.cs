using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;

namespace ClusterLinkPredict.Benchmarks.Reading;

/// <summary>How soon, and in how little memory, the command refuses input past each of its default limits.</summary>
internal static class LimitsBenchmark
{
    private const int CapMiB = 512;

    public static void Run(Bench bench)
    {
        string Text(string name, string text) => bench.Scratch.Write(name, text);
        string Repeated(string text, int times) => string.Concat(Enumerable.Repeat(text, times));
        (string What, string Limit, string[] Arguments)[] cases =
        [
            (
                "2 billion nodes declared",
                "20,000,000",
                ["stats", Text("nodes.net", "*Vertices 2000000000\n*Edges\n1 2\n")]
            ),
            (
                "2 billion links declared",
                "100,000,000",
                [
                    "stats",
                    Text(
                        "links.mtx",
                        "%%MatrixMarket matrix coordinate pattern general\n20000000 20000000 2000000000\n1 2\n"
                    ),
                ]
            ),
            (
                "A group of 15,000 members",
                "100,000,000",
                [
                    "network",
                    "project",
                    Text("group.tsv", $"id\tall\n1\t{string.Join(';', Enumerable.Range(0, 15_000))}"),
                    "--members",
                    "all",
                ]
            ),
            ("A name of 8 MiB", "4,096", ["stats", Text("name.tsv", $"a\t{new string('x', 8 << 20)}\n")]),
            ("A gzipped line of 1 GiB", "16,777,216", ["stats", Gzip(bench, "line.gz", "a b\n")]),
            (
                "A gzipped XML attribute of 1 GiB",
                "16,777,216",
                ["stats", Gzip(bench, "tag.gz", "<graphml><graph id='")]
            ),
            ("A file of 17 GiB", "17,179,869,184", ["stats", Sparse(bench)]),
            ("A zip that declares 20 GiB", "17,179,869,184", ["stats", Zip(bench)]),
            ("GML nested a million deep", "64", ["stats", Text("deep.gml", "graph [ " + Repeated("a [ ", 1_000_000))]),
            (
                "XML nested a million deep",
                "64",
                ["stats", Text("deep.graphml", "<graphml>" + Repeated("<a>", 1_000_000))]
            ),
            ("JSON nested a million deep", "64", ["stats", Text("deep.json", Repeated("[", 1_000_000))]),
            ("DOT nested a million deep", "64", ["stats", Text("deep.dot", "graph " + Repeated("{", 1_000_000))]),
            ("A gzipped JSON string of 1 GiB", "16,777,216", ["stats", Gzip(bench, "text.gz", "{\"a\": \"")]),
            ("A gzipped DOT name of 1 GiB", "16,777,216", ["stats", Gzip(bench, "name.gz", "graph { ")]),
            ("A NumPy array that declares 8 TB", "17,179,869,184", ["stats", Npy(bench)]),
            ("10,001 repetitions", "10,000", ["sweep", "run", "example:lesmis", "--repetitions", "10001"]),
        ];

        // The runtime's cap is on its heap. The peak that is checked is the whole process's.
        var capped = new Dictionary<string, string?>
        {
            ["DOTNET_GCHeapHardLimit"] = $"{CapMiB << 20:X}",
            ["LINKPREDICT_DATA_DIR"] = bench.Scratch.PathOf("limits"),
        };
        foreach ((string what, string limit, string[] arguments) in cases)
        {
            Measured run = Bench.Measure(bench.Command, arguments, capped);
            if (run.Outcome.ExitCode != 2 || !run.Outcome.Error.Contains(limit, StringComparison.Ordinal))
            {
                throw new InvalidOperationException(
                    $"{what} was not refused with its limit. Exit code {run.Outcome.ExitCode}: {run.Outcome.Error}"
                );
            }

            bench.AtMost($"{what}: refused after", run.Seconds, "s", 5);
            bench.AtMost("  peak memory", run.PeakMiB, "MiB", CapMiB);
        }
    }

    /// <summary>A start, then 1 GiB of one letter, as 1024 members that are all the same.</summary>
    private static string Gzip(Bench bench, string name, string start)
    {
        static byte[] Member(string text)
        {
            using var packed = new MemoryStream();
            using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
            {
                gzip.Write(Encoding.UTF8.GetBytes(text));
            }

            return packed.ToArray();
        }

        File.WriteAllBytes(
            bench.Scratch.PathOf(name),
            [
                .. Member(start),
                .. Enumerable.Repeat(Member(new string('x', 1 << 20)), 1024).SelectMany(member => member),
            ]
        );
        return bench.Scratch.PathOf(name);
    }

    private static string Npy(Bench bench)
    {
        ReadOnlySpan<byte> header = "{'descr': '<f8', 'fortran_order': False, 'shape': (1000000, 1000000), }\n"u8;
        File.WriteAllBytes(
            bench.Scratch.PathOf("large.npy"),
            [0x93, .. "NUMPY"u8, 1, 0, (byte)header.Length, 0, .. header]
        );
        return bench.Scratch.PathOf("large.npy");
    }

    private static string Sparse(Bench bench)
    {
        using FileStream file = File.Create(bench.Scratch.PathOf("large.tsv"));
        file.SetLength(17L << 30);
        return file.Name;
    }

    /// <summary>Five empty entries, each declared in the central directory as just under 4 GiB.</summary>
    private static string Zip(Bench bench)
    {
        const int UnpackedSizeAt = 24;
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            Array.ForEach(["a", "b", "c", "d", "e"], name => zip.CreateEntry(name));
        }

        byte[] bytes = packed.ToArray();
        foreach (
            int at in Enumerable
                .Range(0, bytes.Length)
                .Where(at => bytes.AsSpan(at) is [(byte)'P', (byte)'K', 1, 2, ..])
        )
        {
            BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(at + UnpackedSizeAt), uint.MaxValue - 1);
        }

        File.WriteAllBytes(bench.Scratch.PathOf("large.zip"), bytes);
        return bench.Scratch.PathOf("large.zip");
    }
}
