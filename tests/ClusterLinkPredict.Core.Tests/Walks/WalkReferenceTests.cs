using System.Text.Json;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Core.Tests.Walks;

public class WalkReferenceTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Metrics_agree_with_the_dense_reference_and_partitions_change_no_bit(bool twoSided)
    {
        string python = Needs.Python("numpy");

        // Through text, since the reference knows no node without a link.
        Network network = twoSided
            ? WalkSamples.TwoSided(1, nodes: 150, links: 900)
            : Sample.Parse(Sample.Text(Sample.Random(1, nodes: 150, links: 700)));
        Assert.DoesNotContain(0, network.Degrees());
        var settings = new SweepSettings
        {
            Indices = IndexCatalog.Parse([WalkSamples.Indices]),
            RankingMetrics = true,
            At = [10],
        };
        var input = new SweepInput(network, settings);
        HoldOut holdOut = input.HoldOutOf(1);
        using var folder = new ScratchFolder();
        string[] arguments =
        [
            Repository.Reference("dense.py"),
            folder.Write("network.tsv", Sample.Text(network)),
            $"--test-links={folder.Write("test.tsv", Sample.Text(network, holdOut.Links()))}",
            $"--indices={string.Join(',', settings.Indices)}",
            "--at=10",
            .. twoSided ? ["--two-sided"] : Array.Empty<string>(),
        ];
        var expected = JsonSerializer.Deserialize<Dictionary<string, Dictionary<string, double?>>>(
            Shell.Run(python, arguments).Succeeded()
        );

        IndexFigures[] figures = Repetition.Figures(input);
        Assert.Equal(expected.Keys, figures.Select(each => each.Index));
        Assert.All(figures, ours =>
            Assert.All(expected[ours.Index], metric =>
                Assert.Equal(metric.Value ?? double.NaN, ours.Values.GetValueOrDefault(metric.Key, double.NaN), 1e-6)
            )
        );
        Assert.Equal(figures, Repetition.Figures(input, partitions: 7, vectorBits: 128));
    }
}
