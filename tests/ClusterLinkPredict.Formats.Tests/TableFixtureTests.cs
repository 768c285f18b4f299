namespace ClusterLinkPredict.Formats.Tests;

/// <summary>Small tables that are laid out like well-known files, with figures worked out elsewhere.</summary>
public sealed class TableFixtureTests
{
    [Theory]
    [InlineData("edgeclass.csv", "14 / 30 / 170", "", "--columns source,target,weight")]
    [InlineData("edgeclass.csv", "14 / 30 / 170", "--columns 1,2,3")]
    [InlineData("dyglib.csv", "14 / 30 / 30", "", "--columns u,i")]
    [InlineData("dyglib.csv", "14 / 30 / 30", "--columns 2,3")]
    [InlineData("wbig_hdr.csv", "14 / 30 / 42790639043", "", "--weights max")]
    [InlineData("wbig_hdr.csv", "14 / 30 / 42790639043", "--columns 1,2,3")]
    [InlineData("routes.dat", "14 / 30 / 30")]
    [InlineData("genedisease.tsv", "8+9 / 31 / 15.31")]
    [InlineData("cast.csv", "6+9 / 24 / 24")]
    [InlineData("flows_by_period.csv", "5 / 10 / 8027", "--duplicates max")]
    [InlineData("mixedsep.edges", "14 / 30 / 30")]
    [InlineData("dyglib_all1.csv", "14 / 30 / 30")]
    [InlineData("ref_weight.tsv", "14 / 19 / 19")]
    [InlineData("ids_r.csv", "12 / 30 / 30")]
    [InlineData("row_number_first.csv", "34 / 78 / 78")]
    [InlineData("header_unknown_words.csv", "77 / 254 / 254")]
    [InlineData("weight_in_middle.txt", "12 / 27 / 13.14")]
    [InlineData("visant_export.txt", "12 / 27 / 13.14")]
    [InlineData("bioplex.tsv", "12 / 27 / 13.14")]
    [InlineData("cytoscape_two_scores.csv", "12 / 27 / 13.14")]
    [InlineData("large_importance.tsv", "12 / 27 / 34898654280.4")]
    [InlineData("cost_named_p.csv", "77 / 254 / 254")]
    [InlineData("hashtag_names.csv", "77 / 254 / 254")]
    [InlineData("melted.csv", "12 / 27 / 13.14")]
    [InlineData("monthly_counts.csv", "77 / 254 / 1661")]
    [InlineData("recbole.inter", "8+9 / 31 / 94", "--two-sided")]
    [InlineData("r_matrix.csv", "20 / 107 / 690")]
    [InlineData("jodie.csv", "8+9 / 31 / 31", "--two-sided")]
    [InlineData("top3.txt", "25+35 / 80 / 80", "--input-format adjacency --two-sided")]
    [InlineData("tuples.edgelist", "9 / 12 / 24")]
    [InlineData("users_items.csv", "12+15 / 57 / 179", "--two-sided")]
    [InlineData("index_column.csv", "14 / 40 / 40")]
    [InlineData("adjacency.csv", "14 / 40 / 199.84")]
    [InlineData("plants_bees.csv", "12+15 / 57 / 179")]
    public void A_table_gives_its_network_at_once_or_by_its_advice(
        string file,
        string figures,
        string advice = "",
        string given = ""
    )
    {
        var readings = Advice
            .Follow(File.ReadAllBytes(PathOf(file)), given)
            .ToDictionary(one => one.Flags, one => one.Loaded.Figures());

        Assert.Contains(new KeyValuePair<string, string>(given + advice, figures), readings.ToList());
    }

    [Fact]
    public void An_inspection_has_the_rows_the_roles_and_the_flags()
    {
        var file = Inspection.Of(PathOf("routes.dat"), _ => null, new ReadContext());

        Assert.Equal(
            ("--columns 3,5", 14, 30),
            (string.Join(' ', file.Readings[0].Flags), file.Readings[0].Nodes, file.Readings[0].Links)
        );
        Assert.Equal(
            ("source", "KAP", "target"),
            (file.Columns[2].Role, file.Columns[2].FirstCells[0], file.Columns[4].Role)
        );
        Assert.False(file.IsSample);
    }

    [Fact]
    public void An_inspection_follows_a_refusal_to_its_readings()
    {
        var context = new ReadContext
        {
            StandardInput = new MemoryStream(File.ReadAllBytes(PathOf("users_items.csv"))),
        };
        var file = Inspection.Of("-", _ => null, context);

        Assert.Contains("--two-sided", file.Outcome);
        Assert.Equal(
            ("--columns 1,2,3 --two-sided", 27, 57),
            (string.Join(' ', file.Readings[0].Flags), file.Readings[0].Nodes, file.Readings[0].Links)
        );
    }

    [Fact]
    public void An_inspection_of_a_long_file_stops_early_and_says_so()
    {
        using var folder = new ScratchFolder();
        string rows = string.Concat(
            Enumerable.Range(0, Inspection.SampledLinks + 1).Select(row => $"{row % 1000} {1000 + (row / 1000)}\n")
        );
        var file = Inspection.Of(
            folder.Write("long.txt", $"source target\n{rows}a fault at the end"),
            _ => null,
            new ReadContext()
        );

        Assert.Equal((true, Inspection.SampledLinks), (file.IsSample, file.Readings[0].Links));
    }

    private static string PathOf(string file) =>
        Repository.PathOf($"tests/ClusterLinkPredict.Formats.Tests/Fixtures/Tables/{file}");
}
