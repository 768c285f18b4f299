namespace ClusterLinkPredict.Formats.Tests;

/// <summary>One seeded network of 400 links, at length, in the layouts of well-known files.</summary>
public sealed class WellKnownTableTests
{
    private static readonly (int A, int B)[] Links = Draw();

    /// <param name="row">A and B stand for the ends, W for a weight, R for a small code, and N for the row.</param>
    /// <param name="flags">Those of the first advice, where the table is refused.</param>
    [Theory]
    [InlineData("", "P{A}\t9{A}\tP{B}\t9{B}\t0.{W}\tpmids:{N}", "nodes in columns 1 and 3, weight in 5")]
    [InlineData("", "d{A}\tacts{R}\ts{B}", "nodes in columns 1 and 3, 1 column unused")]
    [InlineData("", "/m/{A}x\t/m/{B}x\t/film/{R}x", "nodes in columns 1 and 2, 1 column unused")]
    [InlineData("", "{A} {R} {B} {R} 0.{W}", "nodes in columns 1 and 3, weight in 5", "--columns 1,3,5")]
    [InlineData("", "{N}00 {A} {B}", "nodes in columns 2 and 3, time in 1")]
    [InlineData("", "{A} {B} {N}00", "nodes in columns 1 and 2, 1 column unused", "--columns 1,2")]
    [InlineData("", "{A} {B} {N}", "nodes in columns 1 and 2, 1 column unused", "--columns 1,2")]
    [InlineData("", "{A} 1300{N}007 {B}", "nodes in columns 1 and 3, time in 2")]
    [InlineData("", "{A} {B} {W}", "nodes in columns 1 and 2, weight in 3")]
    [InlineData("", "0 {N} {W}", "nodes in columns 1 and 2, weight in 3")]
    [InlineData("", "u{A}::m{B}::{W}::1300{N}007", "nodes in columns 1 and 3, weight in 5, time in 7")]
    [InlineData("x_id,x_type,x_name,y_id,y_type,y_name", "{A},gene,G{A},{B},gene,G{B}", "'x_name' and 'y_name'")]
    [InlineData("miRTarBase ID,miRNA,Species,Target Gene", "M{N},miR-{A},Human,G{B}", "'miRNA' and 'Target Gene'")]
    [InlineData("person,company,from,to", "p{A},c{B},19{W},200{R}", "nodes in columns 'person' and 'company'")]
    [InlineData("home,away,home_score,away_score", "T{A},T{B},{W},{R}", "weight in 'home_score'", "--columns 1,2,3")]
    public void The_columns_are_found_or_the_first_advice_is_right(
        string header,
        string row,
        string notice,
        string flags = ""
    )
    {
        var random = new Random(2);
        IEnumerable<string> rows = Links.Select(
            (link, at) =>
                row.Replace("{A}", $"{link.A}")
                    .Replace("{B}", $"{link.B}")
                    .Replace("{W}", $"{random.Next(11, 99)}")
                    .Replace("{R}", $"{random.Next(1, 4)}")
                    .Replace("{N}", $"{100 + at}")
        );
        (string needed, LoadedNetwork loaded) = Advice
            .Follow(Read.Utf8(string.Join('\n', rows.Prepend(header))))
            .First();

        Assert.Equal((flags, Links.Length), (needed, loaded.Network.LinkCount));
        Assert.Contains(notice, loaded.Notice);
    }

    [Fact]
    public void Users_and_items_that_are_each_counted_from_1_are_not_merged()
    {
        var random = new Random(1);
        IEnumerable<string> rows = Enumerable.Range(0, 2000).Select(_ => $"{random.Next(1, 61)} {random.Next(1, 101)}");
        (string flags, LoadedNetwork loaded) = Advice.Follow(Read.Utf8(string.Join('\n', rows))).First();

        Assert.Equal(("--two-sided", 160), (flags, loaded.Network.NodeCount));
    }

    [Fact]
    public void A_pivot_with_numbered_sides_is_a_two_sided_matrix() =>
        Assert.Equal(
            "3+8 / 4 / 14",
            Read.Text("user,1,2,3 / 1,5,, / 2,,,4 / 3,,,2 / 4,,3, / 5,0,0,0 / 6,0,0,0 / 7,0,0,0 / 8,0,0,0").Figures()
        );

    private static (int A, int B)[] Draw()
    {
        var random = new Random(1);
        var pairs = Enumerable.Range(0, 1000).Select(_ => (A: random.Next(1, 80), B: random.Next(1, 80)));
        return
        [
            .. pairs.Where(pair => pair.A != pair.B).DistinctBy(pair => (pair.A + pair.B, pair.A * pair.B)).Take(400),
        ];
    }
}
