namespace ClusterLinkPredict.Formats.Tests;

/// <summary>Seeded tables of many layouts. LAYOUT_CASES sets how many.</summary>
public sealed class LayoutTests
{
    private static readonly int Cases = int.TryParse(Environment.GetEnvironmentVariable("LAYOUT_CASES"), out int cases)
        ? cases
        : 300;

    [Fact]
    public void No_table_is_misread_and_most_need_no_flag()
    {
        List<string> misread = [];
        Dictionary<string, int> refused = [];
        foreach (int seed in Enumerable.Range(0, Cases))
        {
            var table = new RandomTable(seed);
            var readings = Advice.Follow(Read.Utf8(table.Text)).ToList();
            refused[table.Header] = refused.GetValueOrDefault(table.Header) + (readings[0].Flags == "" ? 0 : 1);
            if (!readings.Exists(one => one.Loaded.Figures() == table.Figures()))
            {
                string got = string.Join("; ", readings.Select(one => $"{one.Flags} {one.Loaded.Figures()}"));
                misread.Add(
                    $"Seed {seed}, {table}, {table.Figures()}: {got}. {readings[0].Loaded.Notice}\n{table.Text[..150]}"
                );
            }
        }

        TestContext.Current.SendDiagnosticMessage(
            $"Of {Cases} tables, refused by header: {string.Join(", ", refused)}"
        );
        Assert.True(misread.Count == 0, $"{misread.Count} misread:\n{string.Join('\n', misread)}");
        Assert.InRange(refused.Values.Sum(), 0, Cases / 3);
    }

    [Fact]
    public void What_is_told_is_final()
    {
        foreach (RandomTable table in Enumerable.Range(0, Cases).Select(seed => new RandomTable(seed)))
        {
            string flags = $"{table.Flags} --{(table.IsTwoSided ? "two" : "one")}-sided";
            (string needed, LoadedNetwork loaded) = Assert.Single(Advice.Follow(Read.Utf8(table.Text), flags));

            Assert.Equal((flags, table.Figures(everyRow: true)), (needed, loaded.Figures()));
        }
    }

    /// <summary>Any cells at all, with any roles: the told columns of every row come back as they are.</summary>
    [Fact]
    public void Any_table_can_be_read_by_flags()
    {
        string[] names = "0 1 2 2.0 1e+05 source target label NA a A a. #tag %x 2-Sep 1300000020 1999 true 0.5".Split(
            ' '
        );
        for (int seed = 0; seed < Cases; seed++)
        {
            var random = new Random(seed);
            int width = random.Next(2, 7);
            string[][] rows = [.. Enumerable.Range(0, random.Next(1, 30)).Select(_ => random.GetItems(names, width))];
            (int a, int b) = (random.Next(width), random.Next(1, width));
            b = (a + b) % width;
            string text = string.Join('\n', rows.Select(row => string.Join(',', row)));
            string flags = $"no-header delimiter=comma columns={a + 1},{b + 1} two-sided match-case";

            var network = Read.Text(text, flags).Network;
            Assert.Equal(
                rows.Select(row => (row[a], row[b])).Distinct().Order(),
                network.Links().Select(link => (network.Names[link.Source], network.Names[link.Target])).Order()
            );
        }
    }
}
