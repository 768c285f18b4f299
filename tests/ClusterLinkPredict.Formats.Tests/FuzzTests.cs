using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Formats.Preparation;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>
/// A damaged file gives a network or a sentence, in bounded memory. FUZZ_CASES sets the cases for each sample, and
/// FUZZ_SEED the seed.
/// </summary>
public sealed class FuzzTests
{
    private const string Timed = "time-column=3";

    private static readonly int Cases = Setting("FUZZ_CASES", 200),
        Seed = Setting("FUZZ_SEED", 1);
    private static readonly ReadLimits Limits = new()
    {
        Nodes = 2000,
        Links = 20_000,
        UnpackedBytes = 1 << 22,
    };

    private static readonly string[] Pieces =
    [
        "\n",
        "\r",
        "\n\n",
        "\t",
        " ",
        ",",
        ";",
        "\"",
        "\"\"",
        "\\\"",
        "'",
        "#",
        "%",
        "*",
        "[",
        "]",
        "{",
        "}",
        "<",
        ">",
        "&",
        ":",
        "=",
        ".",
        "-",
        "+",
        "\0",
        "\u00A0",
        "\uFEFF",
        "e\u0301",
        "😀",
        "0",
        "1",
        "-1",
        "1e308",
        "1e-320",
        "NaN",
        "1,5",
        "2147483648",
        "9223372036854775807",
        "*Matrix",
        "*Vertices 3 1",
        "data:",
        "labels:",
        "nm=2",
        "embedded",
        "weight",
        " (pp) ",
    ];

    private static readonly string[] Flags =
    [
        "header",
        "no-header",
        "ignore-case",
        "columns=1,2",
        "columns=3,1,4",
        "columns=source,target,weight",
        "duplicates=sum",
        "duplicates=mean",
        "negative=abs",
        "weights=none",
        "weights=max",
        "min-weight=1",
        "decimal=comma",
        "delimiter=space",
        "delimiter=comma",
        "sheet=2",
        "two-sided",
        "weights=inverse",
        "encoding=utf-16",
        .. NetworkFormat.All.Select(format => $"input-format={format.Name}"),
    ];

    private static readonly Dictionary<string, byte[]> Samples = new(
        OneNetwork.Files.ToDictionary(file => file.Key, file => Read.Utf8(file.Value.Text))
    )
    {
        ["gzip"] = Read.Gzip(Read.Utf8(OneNetwork.Files["CSV"].Text)),
        ["zip"] = Read.Zip(("a.csv", Read.Utf8(OneNetwork.Files["CSV"].Text))),
        ["workbook"] = Read.Workbook(("s", OneNetwork.Files["CSV"].Text)),
        ["UTF-16"] = Encoding.Unicode.GetBytes("\uFEFFa,b\r\nb,😀"),
        ["times"] = Read.Utf8("1300000020 7 9 / 1300000040 7 9 / 1300000040 9 12"),
        ["sizes"] = Read.Utf8("4 3 / 1 2 0.5 / 2 3 0.5 / 3 4 0.25"),
        ["long rows"] = Read.Utf8("0,0,1,2,2,3 / 1,2,2,3,4,4"),
        ["groups"] = Read.Utf8("id;members / 1;a,(b,c) / 2;[a],d"),
    };

    private static readonly string[] Binary =
    [
        "sparse.mat",
        "struct.mat",
        "packed.mat",
        "matrix.npy",
        "links.npy",
        "names.npy",
        "csr.npz",
        "links.parquet",
        "two.bz2",
        "two.xz",
        "two.zst",
        "half.parquet",
        "matrix_error_cell.xls",
    ];

    public static TheoryData<string> Names => [.. Samples.Keys, .. Binary];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public async Task A_damaged_file_never_crashes_or_hangs_a_reader(string sample)
    {
        var random = new Random(Seed + sample.Sum(letter => 1000 * letter));
        byte[] whole = Samples.GetValueOrDefault(sample) ?? BinarySamples.Of(sample);
        for (int i = 0; i < Cases; i++)
        {
            byte[] bytes = Binary.Contains(sample) && i % 2 == 0 ? Overwritten(whole, random) : Damaged(whole, random);
            string flags =
                random.Next(3) == 0 ? string.Join(' ', random.GetItems(Flags, 2).DistinctBy(flag => flag.Split('=')[0]))
                : i % 8 == 1 ? Timed
                : "";
            bool asGroups = sample == "groups" || i % 16 == 0;
            Exception fault = await Record.ExceptionAsync(() =>
                Task.Run(() => Try(bytes, flags, asGroups), TestContext.Current.CancellationToken)
                    .WaitAsync(TimeSpan.FromMinutes(1), TestContext.Current.CancellationToken)
            );
            Assert.True(fault is null, $"With '{flags}', on {Convert.ToBase64String(bytes)}: {fault}");
        }
    }

    private static void Try(byte[] bytes, string flags, bool asGroups)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        try
        {
            var context = new ReadContext { StandardInput = new MemoryStream(bytes), Limits = Limits };
            LoadedNetwork loaded =
                asGroups ? new Projection("2").Read("-", Read.Flags(flags), context)
                : flags == Timed ? NetworkFile.ReadTimed("-", "3", 0.3, new ReadOptions(), context).Past
                : NetworkFile.Read("-", Read.Flags(flags), context);
            Assert.All(loaded.Network.Weights.ToArray(), weight => Assert.InRange(weight, 0, double.MaxValue));
        }
        catch (InputException refusal)
        {
            Assert.Matches(@"\A(standard input[,:] |--header and)", refusal.Message);
        }

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 64 << 20);
    }

    /// <summary>Keeps every offset, so that a binary reader gets past its first check.</summary>
    private static byte[] Overwritten(byte[] whole, Random random)
    {
        byte[] bytes = [.. whole];
        for (int changes = 1 + random.Next(3); changes > 0; changes--)
        {
            bytes[random.Next(bytes.Length)] = (byte)(
                random.Next(3) switch
                {
                    0 => 0,
                    1 => 0x7F + random.Next(2) * 0x80,
                    _ => random.Next(256),
                }
            );
        }

        return bytes;
    }

    private static byte[] Damaged(byte[] bytes, Random random)
    {
        for (int changes = 1 + random.Next(4); changes > 0; changes--)
        {
            int from = random.Next(bytes.Length + 1),
                to = Math.Min(bytes.Length, from + random.Next(1 << random.Next(7)));
            byte[] other = Samples.Values.ElementAt(random.Next(Samples.Count));
            bytes = random.Next(8) switch
            {
                0 => bytes[..from],
                1 => [.. bytes[..from], .. bytes[to..]],
                2 =>
                [
                    .. bytes[..to],
                    .. Enumerable.Repeat(bytes[from..to], 1 << random.Next(8)).SelectMany(part => part),
                    .. bytes[to..],
                ],
                3 => [.. bytes[..from], (byte)random.Next(256), .. bytes.Skip(from + 1)],
                4 => [.. bytes[..from], .. other.Skip(random.Next(other.Length)).Take(random.Next(80)), .. bytes[to..]],
                _ => [.. bytes[..from], .. Read.Utf8(Pieces[random.Next(Pieces.Length)]), .. bytes[to..]],
            };
        }

        return bytes;
    }

    private static int Setting(string name, int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : usual;
}
