using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Formats.Tests;

/// <summary>
/// Public networks as their makers saved them, against counts and ranges of weights that were taken with other tools.
/// </summary>
public sealed class RealFileTests
{
    [Theory]
    [InlineData("networks/511145.protein.physical.links.v12.0.txt.gz", 3043, 42_658, 150, 999)]
    [InlineData("networks/511145.protein.physical.links.detailed.v12.0.txt.gz", 3043, 42_658, 150, 999)]
    [InlineData("networks/511145.protein.physical.links.full.v12.0.txt.gz", 3043, 42_658, 150, 999)]
    [InlineData("networks/human_string_v11.5_gt700.tsv.gz", 16_660, 249_816, 701, 999)]
    [InlineData("networks/humap.txt", 7778, 56_712, 0.0025, 1)]
    [InlineData("networks/USAir97.net", 332, 2126, 0.0009, 0.5326)]
    [InlineData("networks/netscience.gml", 1589, 2742, 0.053, 4.75)]
    [InlineData("formats/string_interactions.tsv", 28, 120, 0.703, 0.999)]
    [InlineData("formats/USAir97.mtx", 332, 2126, 0.0009, 0.5326)]
    [InlineData("formats/lesmis.gml", 77, 254, 1, 31)]
    [InlineData("formats/lesmis.graphml", 77, 254, 1, 31)]
    [InlineData("formats/lesmis.net", 77, 254, 1, 1)]
    [InlineData("formats/LesMiserables.gexf", 77, 254, 1, 31)]
    [InlineData("formats/out.moreno_lesmis_lesmis", 77, 254, 1, 31)]
    [InlineData("formats/asoiaf-all-edges.csv", 796, 2823, 3, 334)]
    [InlineData("formats/got-network.graphml", 107, 352, 4, 96)]
    [InlineData("formats/soc-sign-bitcoinalpha.csv", 3783, 14_124, 1, 10, "negative=abs")]
    [InlineData("formats/wiki-Vote.txt", 7115, 100_762, 1, 1)]
    [InlineData("formats/galFiltered.sif", 330, 358, 1, 1)]
    [InlineData("formats/zachary.dl", 34, 78, 1, 7)]
    [InlineData("formats/foodweb-baydry.konect", 128, 2106, 1.6e-8, 317)]
    [InlineData("formats/detailed_list_of_contacts_Hospital.dat_.gz", 75, 1139, 1, 1)]
    [InlineData("formats/ppi_train.csv.gz", 4876, 16_104, 1, 1)]
    [InlineData("formats/USAir.mat", 332, 2126, 1, 1)]
    [InlineData("formats/lesmis.graph", 77, 254, 1, 31)]
    [InlineData("formats/galFiltered.json", 331, 361, 1, 1)]
    [InlineData("formats/WNT.cx", 32, 50, 1, 1)]
    [InlineData("benchmarks/proteins/hi-ii-14.txt", 4298, 13_350, 1, 1)]
    [InlineData("benchmarks/proteins/Havugimana_et_al.csv", 3006, 13_991, 1, 1)]
    [InlineData("benchmarks/other/CollegeMsg.txt.gz", 1899, 13_838, 1, 1)]
    [InlineData("benchmarks/other/biosnap.tsv", 7341, 15_138, 1, 1)]
    [InlineData("sources/geom.net", 7343, 11_898, 1, 77)]
    public void A_real_file_has_its_known_size_and_weights(
        string file,
        int nodes,
        int links,
        double lightest,
        double heaviest,
        string flags = ""
    )
    {
        LoadedNetwork loaded = Read.File(Needs.Shared($"data/{file}"), flags);
        double[] weights = loaded.Network.FileWeights.ToArray();

        Assert.Equal((nodes, links), (loaded.Network.NodeCount, loaded.Network.LinkCount));
        Assert.Equal(lightest, weights.Min(), lightest / 50);
        Assert.Equal(heaviest, weights.Max(), heaviest / 1000);
        Assert.Equal(heaviest == 999, loaded.Network.Scale == new WeightScale(1000, false));
        Assert.Equal(file.EndsWith("biosnap.tsv", StringComparison.Ordinal), loaded.Network.IsTwoSided);
    }

    [Theory]
    [InlineData("lesmis.gml")]
    [InlineData("lesmis.graphml")]
    [InlineData("LesMiserables.gexf")]
    [InlineData("out.moreno_lesmis_lesmis")]
    public void Every_weighted_Les_Miserables_has_the_statistics_of_the_built_in_one(string file)
    {
        static Topology Of(string location) =>
            Topology.Of(Read.File(location).Network, Protocol.Standard, TestContext.Current.CancellationToken);
        (Topology builtIn, Topology read) = (Of("example:lesmis"), Of(Needs.Shared($"data/formats/{file}")));

        Assert.Equal((77, 254, 820.0), (read.Nodes, read.Links, read.WeightSum));
        Assert.Equal(builtIn.Clustering.Value, read.Clustering.Value, 1e-12);
        Assert.Equal(builtIn.WeightedClustering.Value, read.WeightedClustering.Value, 1e-12);
    }

    [Fact]
    public void CORUM_is_refused_with_the_command_that_reads_it() =>
        Assert.Contains(
            "--members 'subunits (UniProt IDs)' ",
            Assert
                .Throws<Core.InputException>(() => Read.File(Needs.Shared("data/sources/allComplexesCore.csv")))
                .Message
        );

    [Fact]
    public void What_NetworkX_writes_is_the_built_in_network()
    {
        const string Script = """
            import json, networkx as nx
            graph = nx.les_miserables_graph()
            for writer in "edgelist weighted_edgelist gml graphml gexf pajek".split():
                getattr(nx, "write_" + writer)(graph, writer)
            for writer in nx.node_link_data, nx.cytoscape_data:
                json.dump(writer(graph), open(writer.__name__, "w"))
            """;
        using var folder = new ScratchFolder();
        Shell.Run(Needs.Python("networkx"), ["-c", Script], folder: folder.Path).Succeeded();

        Assert.Equal(
            Enumerable.Repeat(Read.File("example:lesmis").Links(), 8),
            Directory.GetFiles(folder.Path).Select(file => Read.File(file).Links())
        );
    }
}
