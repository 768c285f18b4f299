using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>Files as other programs write them, which are no plain tables.</summary>
public sealed class FormatFixtureTests
{
    public static string PathOf(string file) =>
        Repository.PathOf($"tests/ClusterLinkPredict.Formats.Tests/Fixtures/Formats/{file}");

    [Theory]
    [InlineData("hex.graphml", 12, 27, 13.14)]
    [InlineData("vosviewer.json", 12, 27, 547)]
    [InlineData("coo_repeats.npz", 3, 2, 6)]
    [InlineData("far_cell.xlsx", 3, 2, 2)]
    public void A_file_has_the_network_that_its_program_saved(string file, int nodes, int links, double weight)
    {
        Network network = Read.File(PathOf(file)).Network;

        Assert.Equal((nodes, links), (network.NodeCount, network.LinkCount));
        Assert.Equal(weight, network.FileWeights.ToArray().Sum(), 9);
    }

    [Fact]
    public void VOSviewer_s_items_are_named_by_their_labels() =>
        Assert.Contains("HLA-A-NKX2-1 7", Read.File(PathOf("vosviewer.json")).Links());

    [Fact]
    public void The_boolean_type_of_igraph_gives_two_sides()
    {
        Network network = Read.File(PathOf("igraph_bipartite.graphml")).Network;

        Assert.Equal(["a", "b", "c"], network.Names.Take(network.FirstSideCount).Order());
        Assert.Equal(6, network.NodeCount);
    }

    [Theory]
    [InlineData("binary.parquet")]
    [InlineData("half.parquet")]
    [InlineData("fixed.parquet")]
    [InlineData("boolean.parquet", "columns=source,target,weight")]
    public void Parquet_is_read_whatever_its_types(string file, string flags = "") =>
        Assert.Equal(OneNetwork.Named, Read.File(PathOf(file), flags).Links());

    [Theory]
    [InlineData("boolean.parquet", "'seen' is stored as run-length booleans, which is not read. Leave it out with")]
    [InlineData("digits.parquet", "'weight' is stored as decimals of more than 28 digits")]
    [InlineData("hashes.parquet", "row 1: the name '?' is not in UTF-8")]
    [InlineData("matrix_error_cell.xls", "row 2: the cell C2 holds the error #DIV/0!")]
    [InlineData("gene_turned_date.xlsx", "holds the date 2020-09-02 among names")]
    public void A_file_is_refused_for_its_true_cause(string file, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Read.File(PathOf(file))).Message);
}
