using System.Text.RegularExpressions;
using ClusterLinkPredict.Core;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>
/// Random networks in the layouts that people write. Each reads back the same, or is refused with a flag that makes it
/// do so. LAYOUT_CASES sets the networks for each layout.
/// </summary>
public sealed partial class LayoutTests
{
    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("LAYOUT_CASES"), out int cases)
        ? cases
        : 25;

    /// <summary>A header, which is left out half of the time where it ends in "?", and a row.</summary>
    private static readonly Dictionary<string, (string Header, Func<Row, string> Row)> Layouts = new()
    {
        ["plain"] = ("source target?", row => $"{row.A} {row.B}"),
        ["weighted"] = ("one other strength?", row => $"{row.A} {row.B} {row.Weight}"),
        ["weight first"] = ("weight to from", row => $"{row.Weight} {row.B} {row.A}"),
        ["weight and time"] = ("left right n when?", row => $"{row.A} {row.B} {row.Weight} {1_300_000_000 + row.Time}"),
        ["Unix time first"] = ("when left right?", row => $"{1_300_000_000 + row.Time} {row.A} {row.B}"),
        ["seconds first"] = ("clock left right?", row => $"{row.Time} {row.A} {row.B}"),
        ["seconds and roles"] = ("", row =>
            $"{row.Time} {row.A} {row.B} {"MN"[row.A.Length % 2]}x {"MN"[row.B.Length % 2]}x"
        ),
        ["milliseconds last"] = ("left right when?", row => $"{row.A} {row.B} {1_300_000_000_000 + row.Time}"),
        ["dates last"] = ("from to when?", row => $"{row.A} {row.B} {DateTime.UnixEpoch.AddDays(row.Time):yyyy-MM-dd}"),
        ["a kind last"] = ("from to kind?", row => $"{row.A} {row.B} {Word(row)}"),
        ["a relation between"] = ("from kind to?", row => $"{row.A} {Word(row)} {row.B}"),
        ["labelled"] = ("left right label", row => $"{row.A} {row.B} 1\n{row.A} x{row.B} 0"),
        ["time between"] = ("", row => $"{row.A} {1_300_000_000 + row.Time} {row.B}"),
        ["true or false"] = ("", row => $"{row.A} {row.B} True\n{row.B} {row.A} False"),
        ["costs"] = ("left right distance", row => $"{row.A} {row.B} {row.Time}"),
        ["layers"] = ("", row => $"{row.A} {1 + (row.Time / 20 % 3)} {row.B} {1 + (row.Time / 20 % 3)} {row.Weight}"),
        ["names and ids"] = ("", row => $"P{row.A} {Id(row.A)} P{row.B} {Id(row.B)} {row.Weight} seen"),
    };

    private static readonly string[] Weighted =
    [
        "weighted",
        "weight first",
        "weight and time",
        "layers",
        "names and ids",
    ];

    public static TheoryData<string> Names => [.. Layouts.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    [Trait("Speed", "Slow")]
    public void A_network_reads_back_or_the_advice_leads_to_it(string layout)
    {
        (string header, Func<Row, string> write) = Layouts[layout];
        int refused = 0;
        for (int seed = 0; seed < Cases; seed++)
        {
            var random = new Random(seed + (1000 * layout.Sum(letter => letter)));
            Row[] rows = Rows(random);
            string separator = $"{" \t,;"[random.Next(4)]}";
            IEnumerable<string> lines = rows.Select(write);
            lines =
                header == "" || (header[^1] == '?' && random.Next(2) == 0) ? lines : lines.Prepend(header.TrimEnd('?'));
            string text = string.Join('\n', lines).Replace(" ", separator, StringComparison.Ordinal);
            string mark = layout == "names and ids" ? "P" : "";
            string expected = Read.Text(
                    string.Join(
                        '\n',
                        rows.Select(row =>
                            $"{mark}{row.A} {mark}{row.B} {(Weighted.Contains(layout) ? row.Weight : 1)}"
                        )
                    ),
                    "columns=1,2,3 no-header"
                )
                .Links();

            LoadedNetwork loaded;
            try
            {
                loaded = Read.Text(text);
            }
            catch (InputException refusal) when (Advice().Match(refusal.Message) is { Success: true } advice)
            {
                loaded = Read.Text(text, $"columns={advice.Groups[1].Value}");
                refused++;
            }

            Assert.True(
                expected == loaded.Links(),
                $"Seed {seed}: {loaded.Notice}\n{text[..Math.Min(text.Length, 300)]}"
            );
        }

        Assert.InRange(refused, 0, layout == "layers" ? Cases : 0);
    }

    /// <summary>
    /// Sparse or dense, with hubs or without, sorted or not, and with names, small ids or large ones.
    /// </summary>
    private static Row[] Rows(Random random)
    {
        int nodes = random.Next(12, 1 << random.Next(5, 10)),
            links = Math.Min(nodes * random.Next(3, 8), nodes * (nodes - 1) / 4);
        (double skew, int order, int naming, int weights) = (
            random.Next(1, 3),
            random.Next(3),
            random.Next(4),
            random.Next(4)
        );
        int Node() => (int)(nodes * Math.Pow(random.NextDouble(), skew));
        HashSet<(int A, int B)> pairs = [];
        while (pairs.Count < links)
        {
            if ((Node(), Node()) is var (a, b) && a != b)
            {
                pairs.Add(order == 0 ? (Math.Min(a, b), Math.Max(a, b)) : (a, b));
            }
        }

        string Name(int node) =>
            naming switch
            {
                0 => $"{node}",
                1 => $"{node + 1}",
                2 => $"{1100 + (7 * node)}",
                _ => $"n{node}",
            };
        double Weight() =>
            weights switch
            {
                0 => random.Next(1, 6),
                1 => random.Next(1, nodes),
                2 => random.Next(150, 1000),
                _ => random.Next(1, 100) / 100.0,
            };
        long time = 0;
        return
        [
            .. (order < 2 ? pairs.Order() : pairs.AsEnumerable()).Select(pair => new Row(
                Name(pair.A),
                Name(pair.B),
                Weight(),
                time += 20 * random.Next(3)
            )),
        ];
    }

    private static string Word(Row row) => row.Time % 60 == 0 ? "helps" : "hinders";

    private static string Id(string name) => $"9{name.TrimStart('n')}";

    [GeneratedRegex("--columns ([0-9,]*[0-9])")]
    private static partial Regex Advice();

    private sealed record Row(string A, string B, double Weight, long Time);
}
