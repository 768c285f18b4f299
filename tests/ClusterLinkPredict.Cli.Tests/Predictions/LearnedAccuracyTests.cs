using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Learning.Links;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class LearnedAccuracyTests
{
    [Theory]
    [InlineData("paper/cel.tsv", 3, 0.05, 0.195)]
    [InlineData("networks/511145.protein.physical.links.v12.0.txt.gz", 1, 0.15, 0.11)]
    public void Learned_beats_the_nine_and_the_mean_weight_on_the_same_hold_outs(
        string file,
        int repetitions,
        double gain,
        double rmse
    )
    {
        var input = new SweepInput(
            NetworkFile.Read(Needs.Shared($"data/{file}"), new ReadOptions(), new ReadContext()).Network,
            new SweepSettings { Indices = [.. IndexCatalog.Nine, LearnedFamily.Name] }
        );
        IPartitionScorer scorer = new PartitionScorer();

        var figures = Enumerable
            .Range(1, repetitions)
            .SelectMany(repetition =>
                scorer.Score(input, new Partition(repetition, 0, 1), TestContext.Current.CancellationToken).Finished
            )
            .ToLookup(one => one.Index);

        double Precision(string index) => figures[index].Average(one => one[Metric.Precision].Value);
        Assert.InRange(Precision(LearnedFamily.Name) - IndexCatalog.Nine.Max(Precision), gain, 1);
        Assert.InRange(figures[LearnedFamily.Name].Average(one => one[Metric.Rmse].Value), 0, rmse);
    }
}
