using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Tests;

public sealed class DirectionTests
{
    private const string Mixed = "<graphml><graph edgedefault='undirected'><edge source='a' target='b'/>"
        + "<edge source='b' target='c' directed='true'/></graph></graphml>";

    [Theory]
    [InlineData("a b 0.2 / b a 0.7 / b c 1 / c c 1", "a>b 0.2, b>a 0.7, b>c 1", "3 nodes, 3 directed links")]
    [InlineData("from,to,count / b,a,2 / a,b,4 / b,a,3", "a>b 4, b>a 5", "1 repeat of a link merged (counts added)")]
    [InlineData("b Ce\u0301 0.5 / Cé b 0.2 / b Cé 0.1", "Cé>b 0.2, b>Cé 0.5", "another spelling")]
    [InlineData(",a,b,c / a,0,1,0 / b,0,0,1 / c,0,1,0", "a>b 1, b>c 1, c>b 1", "adjacency matrix")]
    [InlineData("digraph { b -> a -> c }", "a>c 1, b>a 1", "2 directed links")]
    [InlineData("graph { b -- a }", "a>b 1, b>a 1", "1 link that the file gives no direction taken both ways")]
    [InlineData("*Vertices 4 / *Edges / 1 2 / *Arcs / 3 2", "1>2 1, 2>1 1, 3>2 1", "4 nodes (1 isolated)")]
    [InlineData("%%MatrixMarket matrix coordinate real symmetric / 2 2 1 / 2 1 3", "1>2 3, 2>1 3", "both ways")]
    [InlineData(Mixed, "a>b 1, b>a 1, b>c 1", "both ways")]
    public void Each_link_is_an_arrow_with_its_own_weight(string text, string arrows, string notice)
    {
        LoadedNetwork read = Read.Text(text, "directed");

        Network network = read.Network;
        string Shown(Link link) => $"{Arrow(network, link.Pair)} {network.FileWeights[link.Number]}";
        Assert.Equal(arrows, string.Join(", ", network.Links().Select(Shown).Order(StringComparer.Ordinal)));
        Assert.Contains(notice, read.Notice);
        Assert.DoesNotContain("direction dropped", read.Notice);
    }

    [Theory]
    [InlineData("digraph { b -> a -> c -> a }", "b>a")]
    [InlineData("citing,cited,weight / a,b,1 / b,a,0 / b,c,1 / c,b,1", "a>b")]
    [InlineData("Source,Target,Type / b,a,Directed / a,c,Directed", "a>c, b>a")]
    [InlineData(Mixed, "b>c")]
    [InlineData("source,target / a,b / b,c", "")]
    [InlineData("graph { b -- a }", "")]
    public void Without_the_flag_a_declared_direction_is_named_and_its_one_way_links_kept(string text, string oneWay)
    {
        LoadedNetwork read = Read.Text(text);

        var arrows = (read.OneWay?.Value ?? []).Select(pair => Arrow(read.Network, pair));
        Assert.Equal(oneWay, string.Join(", ", arrows.Order(StringComparer.Ordinal)));
        Assert.Equal(oneWay != "", read.Notice.Contains("direction dropped (--directed keeps it)"));
        Assert.False(read.Network.IsDirected);
    }

    [Fact]
    public void A_directed_network_has_one_kind_of_node()
    {
        string apart = string.Join(" / ", Enumerable.Range(0, 30).Select(row => $"tf{row % 5} g{row}"));

        Assert.Contains("35 nodes, 30 directed links", Read.Text(apart, "directed").Notice);
        Assert.Contains("--directed and --two-sided contradict", Read.Fault(apart, "directed two-sided"));
    }

    private static string Arrow(Network network, NodePair pair) =>
        $"{network.Names[pair.Source]}>{network.Names[pair.Target]}";
}
