using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Formats.SecondFiles;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class TwoSidedTests
{
    private const string Ratings = "userID,itemID,rating / 1,1,5 / 1,2,3 / 2,1,4";

    [Theory]
    [InlineData(Ratings, "two-sided", "1 2 | 1 2", 3)]
    [InlineData("a A / A a", "two-sided ignore-case", "A | A", 1)]
    [InlineData("*Vertices 5 2 / *Edges / 1 3 / 2 4", "", "1 2 | 3 4 5", 2)]
    [InlineData("*Vertices 3 1 / 1 x / 2 x / 3 y / *Matrix / 1 1", "", "x | x y", 2)]
    [InlineData("% bip unweighted / 1 1 / 1 2", "", "r1 | c1 c2", 2)]
    [InlineData("%%MatrixMarket matrix coordinate pattern general / 2 3 1 / 1 1", "", "r1 r2 | c1 c2 c3", 1)]
    [InlineData("%%MatrixMarket matrix coordinate pattern general / 2 2 1 / 1 1", "two-sided", "r1 r2 | c1 c2", 1)]
    [InlineData(",x,y,z / p,1,0,1 / q,0,0,2", "", "p q | x y z", 3)]
    [InlineData("1 0 1 / 0 0 2", "input-format=matrix", "r1 r2 | c1 c2 c3", 3)]
    [InlineData("graph [ edge [ source 1 target 2 ] edge [ source 3 target 2 ] ]", "two-sided", "1 3 | 2", 2)]
    [InlineData(
        "graph [ node [ id 1 bipartite 1 ] node [ id 2 bipartite 0 ] edge [ source 1 target 2 ] ]",
        "",
        "2 | 1",
        1
    )]
    public void Each_node_is_on_its_side(string text, string flags, string sides, int links)
    {
        Network network = Read.Text(text, flags).Network;

        Assert.Equal((sides, links), (SidesOf(network), network.LinkCount));
    }

    [Theory]
    [InlineData("*Vertices 5 2 / *Edges / 1 3 / 2 4", "one-sided", "*Vertices 5 / *Edges / 1 3 / 2 4")]
    [InlineData("*Vertices 5 2 / *Edges / 1 2 / 2 4", "", "*Vertices 5 / *Edges / 1 2 / 2 4")]
    [InlineData("% bip unweighted / 1 1 / 1 2", "one-sided", "r1 c1 / r1 c2")]
    [InlineData(Ratings, "one-sided", "1 2 4")]
    [InlineData("userID,friendID / 1,2 / 2,3", "", "1 2 / 2 3")]
    [InlineData("gene,target / a,b / b,c", "", "a b / b c")]
    public void One_side_gives_the_plain_network(string text, string flags, string plain) =>
        Assert.Equal(Read.Text(plain).Network.Hash, Read.Text(text, flags).Network.Hash);

    [Theory]
    [InlineData(Ratings, "", "Use --two-sided")]
    [InlineData("movie_id;user_id / 1;1 / 1;2", "", "Use --two-sided")]
    [InlineData("*Vertices 5 2 / *Edges / 1 2", "two-sided", "'1', '2' are linked within one")]
    [InlineData(
        "graph [ edge [ source 1 target 2 ] edge [ source 2 target 3 ] ]",
        "two-sided",
        "'2' is both a source and a target"
    )]
    [InlineData("a b", "two-sided one-sided", "contradict")]
    public void Sides_in_doubt_are_refused(string text, string flags, string message) =>
        Assert.Contains(message, Read.Fault(text, flags));

    [Fact]
    public void Columns_that_share_no_name_over_20_links_are_two_sides()
    {
        static string Links(int count) =>
            string.Join(" / ", Enumerable.Range(0, count).Select(i => $"d{i % 4} t{i / 4}"));

        Assert.Equal("4+5 / 20 / 20", Read.Text(Links(20)).Figures());
        Assert.Equal("9 / 19 / 19", Read.Text(Links(19)).Figures());
        Assert.Equal("9 / 20 / 20", Read.Text(Links(20), "one-sided").Figures());
        Assert.Equal("9 / 21 / 21", Read.Text($"{Links(20)} / t0 t1").Figures());
        Assert.Equal("9 / 21 / 21", Read.Text($"{Links(20)} / T0 t1", "ignore-case").Figures());
    }

    [Theory]
    [InlineData("pajek", "")]
    [InlineData("graphml", "")]
    [InlineData("csv", "two-sided")]
    public void A_written_network_reads_back_with_its_sides(string format, string flags)
    {
        Network network = Read.Text(Ratings, "two-sided").Network;
        using var file = new MemoryStream();
        NetworkOutput.For(format, "").Write(new NetworkPart(network, _ => true, default), file);

        Assert.Equal(network.Hash, Read.Bytes(file.ToArray(), flags).Network.Hash);
    }

    [Fact]
    public void A_pair_is_turned_round_only_where_the_sides_share_no_name()
    {
        Network apart = Read.Text("d t", "two-sided").Network,
            shared = Read.Text("1 1 / 2 3", "two-sided").Network;

        Assert.Equal((0, 1), new NodeLookup(apart, ignoreCase: false).FindPair("t", "d"));
        Assert.Equal((0, 2), new NodeLookup(shared, ignoreCase: false).FindPair("1", "1"));
        Assert.Contains(
            "no node '3' on its first side",
            Assert
                .Throws<InputException>(() =>
                    NodePairs.ReadTestLinks(
                        "-",
                        shared,
                        new ReadOptions(),
                        new ReadContext { StandardInput = new MemoryStream(Read.Utf8("3 2")) }
                    )
                )
                .Message
        );
    }

    [Fact]
    public void A_subset_keeps_a_name_on_both_sides() =>
        Assert.Equal(
            "1 | 1",
            SidesOf(
                Subset
                    .Of(Read.Text(Ratings, "two-sided").Network, ["1"], null, new ReadOptions(), new ReadContext())
                    .Network
            )
        );

    private static string SidesOf(Network network) =>
        $"{string.Join(' ', network.Names.Take(network.FirstSideCount).Order())} | "
        + $"{string.Join(' ', network.Names.Skip(network.FirstSideCount).Order())}";
}
