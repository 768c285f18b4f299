using System.Text;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.Preparation;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>Files that go with a network: scores, pairs, later links and lists of nodes.</summary>
public sealed class SecondFileTests
{
    private const string Path = "Ann,Bob / Bob,Cé / Cé,007 / 007,1234567890123456789";
    private const string Shop = "userID,movieID / 1,1 / 1,2 / 2,2 / 2,3";

    private static readonly string Ring = Lines(12, node => $"n{node},n{(node + 1) % 12}");

    [Theory]
    [InlineData("source,target,score", "Ann-Cé 1, Bob-007 2")]
    [InlineData("source,target,pred", "Ann-Cé 1, Bob-007 2")]
    [InlineData("source,target,SimRank", "Ann-Cé 1, Bob-007 2")]
    [InlineData("source,target,neg_distance", "Ann-Cé 1, Bob-007 2")]
    [InlineData("source,target,rank", "Ann-Cé -1, Bob-007 -2")]
    [InlineData("source,target,distance", "Ann-Cé -1, Bob-007 -2")]
    [InlineData("source,target,p-value", "Ann-Cé -1, Bob-007 -2")]
    public void A_score_counts_the_way_round_that_its_name_says(string header, string scores) =>
        Assert.Equal(scores, Scores(Path, $"{header} / Ann,Cé,1 / Bob,007,2"));

    [Theory]
    [InlineData("weight,score")]
    [InlineData("weight,y_pred")]
    [InlineData("predicted_weight,score")]
    [InlineData("rank,probability")]
    public void A_column_that_is_named_as_a_score_is_taken_before_others(string names) =>
        Assert.Equal("Ann-Cé 0.5, Bob-007 0.2", Scores(Path, $"from,to,{names} / Ann,Cé,1.5,0.5 / Bob,007,2.5,0.2"));

    [Theory]
    [InlineData("source,target,p / ")]
    [InlineData("source,target,rank_score / ")]
    [InlineData("source,target,place / ")]
    [InlineData("")]
    public void A_column_that_may_count_either_way_is_refused_until_it_is_named(string header)
    {
        string rows = Lines(9, row => $"n0,n{row + 2},{row + 1}");

        Assert.Contains("name it score if the highest is the likeliest, or rank", Fault(Ring, header + rows));
        Assert.Contains("n0-n2 1", Scores(Ring, $"source,target,score / {rows}"));
        Assert.Contains("n0-n2 -1", Scores(Ring, $"source,target,rank / {rows}"));
    }

    [Theory]
    [InlineData("")]
    [InlineData("source,target,score / ")]
    public void A_column_that_equals_the_truth_is_never_the_score(string header)
    {
        string Row(int row) => $"n0,n{row + 1},{(row is 0 or 10 ? 1 : 0)}";

        Assert.Contains("it is the truth and no score", Fault(Ring, header + Lines(11, Row)));
        Assert.Contains("n0-n2 0.25", Scores(Ring, Lines(11, row => $"{Row(row)},{row / 4.0}")));
    }

    [Theory]
    [InlineData("ann", "It has 'Ann', which --ignore-case takes")]
    [InlineData("7", "It has '007', which a spreadsheet or pandas")]
    [InlineData("1234567890123450000", "It has '1234567890123456789', which a spreadsheet")]
    [InlineData("1.23457E+18", "A spreadsheet seems to have made a date or a number of it")]
    [InlineData("2-Sep", "A spreadsheet seems to have made a date or a number of it")]
    public void A_name_that_was_meant_for_a_node_is_refused_with_the_likely_cause(string name, string cause)
    {
        string rows = $"source,target,score / Ann,Cé,0.5 / Cé,{name},0.25";

        Assert.Contains($"line 3: the network has no node '{name}'. {cause}", Fault(Path, rows));
        Assert.Contains(cause, Assert.Throws<InputException>(() => Pairs(Path, rows, PairsFor.Negatives)).Message);
        Assert.Equal($"Ann-Cé, Cé-{name}", Pairs(Path, rows, PairsFor.Asking));
    }

    [Fact]
    public void Other_unknown_names_are_shown_and_passed_over()
    {
        LoadedNetwork known = Read.Text(Path);
        using var file = new ScoreFile("-", known.Network, new(), Holding("Ann,Cé,0.5 / Ann,Zed,0.1"));
        file.Read(_ => true, (_, _) => { }, (_, _) => { });

        Assert.Contains("1 row passed over, since the network lacks names such as 'Zed'", file.Notice);
        Assert.Equal("Ann-Cé 0.5", Scores(Path, "ann,CÉ,0.5", "ignore-case"));
    }

    [Fact]
    public void A_file_in_UTF_8_beside_a_network_in_another_encoding_is_named_as_such()
    {
        Network network = Read.Bytes(Encoding.Latin1.GetBytes("Ann,Cé"), "encoding=latin1").Network;

        Assert.Contains(
            "This file is in UTF-8",
            Assert
                .Throws<InputException>(() =>
                    NodePairs.ReadTestLinks("-", network, Read.Flags("encoding=latin1"), Holding("Ann,Cé"))
                )
                .Message
        );
    }

    [Theory]
    [InlineData("0,1 / 1,2 / 2,3 / 3,4", "1,3 / 2,4 / 3,5", "from 1, and the network from 0")]
    [InlineData("1,2 / 2,3 / 3,4 / 4,5", "0,2 / 1,3 / 2,4", "from 0, and the network from 1")]
    public void Pairs_that_count_the_nodes_otherwise_are_refused(string network, string pairs, string cause) =>
        Assert.Contains(cause, Assert.Throws<InputException>(() => Pairs(network, pairs, PairsFor.Asking)).Message);

    [Theory]
    [InlineData("movieID,userID")]
    [InlineData("Movie_ID,User_ID")]
    [InlineData("item,user")]
    public void A_header_that_names_the_sides_in_the_other_order_is_matched_to_the_network_s(string header)
    {
        LoadedNetwork known = Read.Text(Shop, "two-sided");
        ReadOptions options = known.ForSecondFile(new());
        NamedLink later = NetworkFile.ReadLater("-", known.Network, options, Holding($"{header} / 1,2")).Links[0];

        Assert.Equal("2-1 0.5", Scores(Shop, $"{header},score / 1,2,0.5", "two-sided"));
        Assert.Equal("2-1", Pairs(Shop, $"{header} / 1,2", PairsFor.Asking, "two-sided"));
        Assert.Equal(("2", "1"), (later.First, later.Second));
    }

    [Fact]
    public void Sides_that_are_swapped_without_a_header_are_refused_where_the_names_show_it() =>
        Assert.Contains("columns seem to be swapped", Fault($"{Shop} / 2,4", "3,1,0.5 / 4,2,0.25", "two-sided"));

    [Theory]
    [InlineData("Ann / Smith, J / Zed", "Ann|Smith, J|Zed")]
    [InlineData("gene / Ann / Bob", "Ann|Bob")]
    [InlineData("rank,name,note / 1,Ann,x / 2,Bob,y", "Ann|Bob")]
    [InlineData("Ann;0,5 / Bob;0,25", "Ann|Bob")]
    public void A_list_of_nodes_may_be_a_column_of_a_table(string list, string names)
    {
        var nodes = new NodeLookup(Read.Text("Ann\tBob / Bob\tSmith, J").Network, ignoreCase: false);

        Assert.Equal(names, string.Join('|', Subset.ReadNames("-", nodes, new(), Holding(list))));
    }

    [Theory]
    [InlineData("id,name / Ce\u0301,C1 / Bob,B1")]
    [InlineData("name,id / C1,Cé / B1,Bob")]
    public void A_table_of_names_may_have_its_ids_first_or_second(string table) =>
        Assert.Equal("C1", DisplayNames.Read("-", Read.Text(Path).Network, new(), Holding(table))["Cé"]);

    private static string Lines(int count, Func<int, string> line) =>
        string.Join(" / ", Enumerable.Range(0, count).Select(line));

    private static ReadContext Holding(string text) => new() { StandardInput = new MemoryStream(Read.Utf8(text)) };

    private static string Fault(string network, string scores, string flags = "") =>
        Assert.Throws<InputException>(() => Scores(network, scores, flags)).Message;

    /// <summary>Every pair is a candidate, so the network's links are the test links.</summary>
    private static string Scores(string network, string scores, string flags = "")
    {
        LoadedNetwork known = Read.Text(network, flags);
        using var file = new ScoreFile("-", known.Network, known.ForSecondFile(Read.Flags(flags)), Holding(scores));
        List<string> rows = [];
        void Take(NodePair pair, double score)
        {
            string[] ends = [known.Network.Names[pair.Source], known.Network.Names[pair.Target]];
            IEnumerable<string> ordered = known.Network.IsTwoSided
                ? ends
                : ends.OrderBy(end => network.IndexOf(end, StringComparison.Ordinal));
            rows.Add($"{string.Join('-', ordered)} {score}");
        }

        file.Read(_ => true, (_, _) => { }, Take);
        return string.Join(", ", rows.Order(StringComparer.Ordinal));
    }

    private static string Pairs(string network, string pairs, PairsFor purpose, string flags = "")
    {
        LoadedNetwork known = Read.Text(network, flags);
        var nodes = new NodeLookup(known.Network, ignoreCase: false);
        var listed = NodePairs.ReadNames("-", nodes, known.ForSecondFile(new()), Holding(pairs), purpose);
        return string.Join(", ", listed.Select(pair => $"{pair.A}-{pair.B}"));
    }
}
