using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Cli.Tests.Trials;

public class SealSplitTests
{
    /// <summary>The published AUC is Zhang and Chen's (2018), a mean of ten splits. We have three of them.</summary>
    [Theory]
    [InlineData("USAir", 93.8)]
    [InlineData("NS", 94.4)]
    [InlineData("PB", 92.0)]
    [InlineData("Yeast", 89.4)]
    [InlineData("Celegans", 85.1)]
    [InlineData("Power", 58.8)]
    [InlineData("Router", 56.4)]
    [InlineData("Ecoli", 93.7)]
    public void Against_the_given_negatives_CN_has_its_published_AUC(string name, double published)
    {
        string File(string ending) => Needs.Shared($"data/benchmarks/seal/{name}.{ending}");
        Network network = NetworkFile.Read(File("mtx"), new(), new()).Network;
        double Auc(int split)
        {
            var links = NodePairs.ReadTestLinks(File($"test{split}.tsv"), network, new(), new());
            var nodes = new Formats.SecondFiles.NodeLookup(network, ignoreCase: false);
            var pairs = NodePairs.ReadNames(File($"negatives{split}.tsv"), nodes, new(), new());
            var settings = new SweepSettings { Indices = ["CN"], RankingMetrics = true };
            var negatives = new Negatives(
                pairs.Select(pair => NodePair.Of(nodes.Find(pair.A).Value, nodes.Find(pair.B).Value))
            );
            var input = new SweepInput(network, settings, links, negatives);
            return new PartitionScorer().Score(input, new Partition(1, 0, 1), default).Finished[0][Metric.Auc].Value;
        }

        // Hanley and McNeil's standard error of an AUC is under this, for L test links and as many negatives.
        double share = published / 100;
        double error = 100 * Math.Sqrt(share * (1 - share) / (0.1 * network.LinkCount) / 3);
        Assert.Equal(published, 100 * Enumerable.Range(1, 3).Average(Auc), 2 * error);
    }
}
