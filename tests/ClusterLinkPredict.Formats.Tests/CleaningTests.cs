namespace ClusterLinkPredict.Formats.Tests;

public sealed class CleaningTests
{
    [Theory]
    [InlineData("p q / q q / q r", "p-q 1, q-r 1", "1 self-loop dropped")]
    [InlineData("a b / c c", "a-b 1, c", "3 nodes (1 isolated), 1 link")]
    [InlineData("a c 0.5 / b c 0.5", "a-c 0.5, b-c 0.5", "no header, nodes in columns 1 and 2, weight in 3")]
    [InlineData("a c 1 / a c 2 / b c 1", "a-c 2, b-c 1", "1 repeat of a pair")]
    [InlineData("g1 g2 0.7 / g2 g1 0.7 / g2 g3 0.4 / g3 g2 0.4", "g1-g2 0.7, g2-g3 0.4", "2 repeats of a pair")]
    [InlineData("*Vertices 4 / *Edges / 1 3 / 3 2", "1-3 1, 2-3 1, 4", "4 nodes (1 isolated), 2 links")]
    [InlineData("*Vertices 2 / *Arcs / 1 2", "1-2 1", "direction dropped")]
    [InlineData(
        "graph [ node [ id 4 ] node [ id 9 ] edge [ source 4 target 9 ] edge [ source 4 target 9 ] ]",
        "4-9 1",
        "1 repeat of a pair"
    )]
    [InlineData(
        "<graphml><graph><edge source=\"u\" target=\"v\"/><node id=\"u\"/><node id=\"v\"/></graph></graphml>",
        "u-v 1",
        "2 nodes, 1 link"
    )]
    [InlineData("# note / C# Java / F# C#", "C#-F# 1, C#-Java 1", "no weights, so every weight is 1")]
    [InlineData("New York\tSan Jose / San Jose\tLima", "Lima-San Jose 1, New York-San Jose 1", "tabs")]
    [InlineData("\uFEFFa,b / c,a", "a-b 1, a-c 1", "3 nodes, 2 links")]
    [InlineData("from;to;w / a;b;0,25 / b;c;1,5", "a-b 0.25, b-c 1.5", "decimal commas")]
    [InlineData("NA,007 / 7,null", "007-NA 1, 7-null 1", "4 nodes")]
    [InlineData("0\t5 / 5\tx", "0-5 1, 5-x 1", "3 nodes")]
    [InlineData("node1 node2 / node2 node3", "node1-node2 1, node2-node3 1", "no header")]
    [InlineData("Ce\u0301 b / Cé c", "Cé-b 1, Cé-c 1", "merged with another spelling")]
    [InlineData("a b / #tag b / b c", "#tag-b 1, a-b 1, b-c 1", "3 links")]
    [InlineData(
        "#tag b / a b / # a note / #one more note / b c",
        "#tag-b 1, a-b 1, b-c 1",
        "2 comments among the links"
    )]
    [InlineData("#x,#y / #y,#z", "#x-#y 1, #y-#z 1", "3 nodes")]
    [InlineData("#a note / 1 2 / #no link / 2 3", "1-2 1, 2-3 1", "1 comment among the links")]
    [InlineData("#Drug\tGene / d\tg / #Drug\tGene / e\tg", "d-g 1, e-g 1", "1 repeat of the header")]
    [InlineData("from,to,count / a,b,2 / a,b,3 / b,a,4 / b,c,1", "a-b 5, b-c 1", "counts added")]
    [InlineData("a b 0.2 / a b 0.3 / a b 0.4", "a-b 0.4", "largest weight kept")]
    [InlineData("aB3 Ab3 / Ab3 x7Y", "Ab3-aB3 1, Ab3-x7Y 1", "1 name kept apart")]
    [InlineData("a b 0 / b c 1", "b-c 1, a", "1 pair of weight 0 dropped")]
    [InlineData("a b 500 / b c 900", "a-b 500, b-c 900", "weights transformed by exp(-500/w)")]
    [InlineData("protein1 protein2 combined_score / a b 500", "a-b 500", "STRING scores divided by 1000")]
    [InlineData("9606.ENSP01 9606.ENSP02 0 70 500", "9606.ENSP01-9606.ENSP02 500", "STRING scores divided by 1000")]
    [InlineData("from to / 1 a b / 2 b c", "a-b 1, b-c 1", "taken for R's row names")]
    [InlineData(
        "\"from\" \"to\" / \"1\" \"a\" \"say \\\"hi\\\" now\" / \"2\" \"C:\\\" \"a\"",
        "C:\\-a 1, a-say \"hi\" now 1",
        "3 nodes"
    )]
    [InlineData(
        "graph [ node [ id 1 label \"x\" ] node [ id 2 label \"x\" ] edge [ source 1 target 2 ] ]",
        "x (1)-x (2) 1",
        "shared by several nodes"
    )]
    [InlineData("% bip unweighted / 1 1 / 1 2", "c1-r1 1, c2-r1 1", "two-mode")]
    public void The_network_is_clean_and_the_notice_says_what_was_done(string text, string links, string notice)
    {
        LoadedNetwork loaded = Read.Text(text);

        Assert.Equal(links, loaded.Links());
        Assert.Contains(notice, loaded.Notice);
    }

    [Theory]
    [InlineData("a b 1 / b a 4", "duplicates=sum", "a-b 5")]
    [InlineData("a b 1 / b a 4", "duplicates=mean", "a-b 2.5")]
    [InlineData("a b / b a / a b", "duplicates=sum", "a-b 3")]
    [InlineData("a b -2 / b c 1", "negative=drop", "b-c 1, a")]
    [InlineData("a b -2 / b c 1", "negative=abs", "a-b 2, b-c 1")]
    [InlineData("a b 0 / b c 1", "min-weight=0", "a-b 0, b-c 1")]
    [InlineData("a b 0 / b c 2", "weights=none", "b-c 1, a")]
    [InlineData("0 1 2 / 1 2 / 3", "input-format=adjacency", "0-1 1, 0-2 1, 1-2 1, 3")]
    [InlineData("a,b / b,c / 2,3", "input-format=edge-index", "a-b 2, b-c 3")]
    [InlineData("a b 2 / b c oops", "weights=none", "a-b 1, b-c 1")]
    [InlineData("protein1 protein2 combined_score / a b 700 / b c 699", "min-weight=700", "a-b 700, c")]
    [InlineData("ab c 1 / AB c 2 / Ab ab 1", "ignore-case", "AB-c 2")]
    [InlineData("x,y,p,q / a,b,1,2", "columns=y,x,q", "a-b 2")]
    [InlineData("a pp b 0.5", "columns=1,3,4", "a-b 0.5")]
    [InlineData("a;x b;y", "delimiter=space", "a;x-b;y 1")]
    [InlineData("x y / a b", "header", "a-b 1")]
    [InlineData("from to / a b", "no-header", "a-b 1, from-to 1")]
    [InlineData("a\tb\t1,300", "decimal=point", "a-b 1300")]
    [InlineData("a\tb\t1.300,5", "decimal=comma", "a-b 1300.5")]
    [InlineData("0 2 0 / 2 0 1 / 0 1 0", "input-format=matrix", "1-2 2, 2-3 1")]
    [InlineData("0,1,2 / 0,2,0 / 2,0,1 / 0,1,0", "input-format=matrix", "0-1 2, 1-2 1")]
    [InlineData("a,b,c / 0,2,0 / 2,0,1 / 0,1,0", "input-format=matrix", "a-b 2, b-c 1")]
    [InlineData("dl n=2 nm=2 / data: / 0 1 1 0 / 0 7 7 0", "sheet=1", "1-2 1")]
    public void A_flag_settles_its_matter(string text, string flags, string links) =>
        Assert.Equal(links, Read.Text(text, flags).Links());

    [Theory]
    [InlineData("a b 0.5", "", 0.5)]
    [InlineData("a b 2", "", 0.367879441171442)]
    [InlineData("a b 2", "weights=exp", 0.606530659712633)]
    [InlineData("a b 0.5", "weights=exp", 0.135335283236613)]
    [InlineData("a b 2", "weights=max", 1)]
    [InlineData("a b 2", "weights=raw", 2)]
    [InlineData("protein1 protein2 combined_score / a b 490", "", 0.49)]
    [InlineData("#node1\tnode2\tcombined_score / a\tb\t0.49", "", 0.49)]
    public void Weights_are_scaled(string text, string flags, double weight) =>
        Assert.Equal(weight, Read.Text(text, flags).Network.Weights[0], 1e-14);

    [Fact]
    public void Repeats_add_up_to_the_same_bits_in_any_order() =>
        Assert.Equal(
            Read.Text("a b 0.1 / a b 0.2 / b a 0.3", "duplicates=sum").Network.Hash,
            Read.Text("b a 0.3 / a b 0.2 / a b 0.1", "duplicates=sum").Network.Hash
        );

    [Fact]
    public void A_weight_is_the_double_nearest_to_its_digits()
    {
        var random = new Random(1);
        string[] weights =
        [
            .. Enumerable
                .Range(0, 5000)
                .Select(_ =>
                    $"{random.NextInt64(1L << random.Next(1, 40))}.{random.NextInt64(1L << random.Next(1, 40))}"
                ),
        ];
        var network = Read.Text(
            string.Join('\n', weights.Select((weight, i) => $"a{i} b{i} {weight}")),
            "min-weight=0"
        ).Network;

        Assert.Equal(weights.Select(double.Parse).Order(), network.FileWeights.ToArray().Order());
    }
}
