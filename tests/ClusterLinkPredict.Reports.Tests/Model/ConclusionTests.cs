using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Tests.Model;

public sealed class ConclusionTests
{
    private static readonly double?[] High = [.31, .29, .32, .28, .30, .30];
    private static readonly double?[] Low = [.21, .18, .22, .19, .20, .20];

    /// <summary>Of 19,900 pairs, 900 are training links, and 100 of the rest are test links.</summary>
    [Fact]
    public void One_sweep_names_the_index_to_use_and_sets_it_against_guessing()
    {
        Conclusion[] said = Of(Made.Results(("CN", Low), ("RA", High)));
        Assert.Equal("Use RA to find missing links.", said[0].Claim);
        Assert.Equal(
            new Conclusion("30% of RA's top 100 pairs are test links.", "Guessing would give 0.53%."),
            said[1]
        );
        Assert.Equal("The test links were hidden at random.", said[^1].Grounds);
    }

    [Fact]
    public void No_index_is_recommended_on_an_untested_lead_or_below_guessing()
    {
        Conclusion[] single = Of(Made.Results(("CN", [.2]), ("RA", [.3])));
        Assert.Equal("RA found the most test links.", single[0].Claim);
        Assert.Contains(single, conclusion => conclusion.Claim == "A small lead may be luck.");
        Assert.StartsWith("No index finds", Of(Made.Results(("CN", [0, 0]), ("RA", [.005, .005])))[0].Claim);
    }

    [Fact]
    public void The_terminal_names_no_winner_that_is_no_better_than_guessing()
    {
        static string Said(double best) =>
            Winners.Of(Made.Entry("net", Made.Results(("CN", [0, 0]), ("RA", [best, best])))).First();
        Assert.Equal("No index finds the test links better than guessing.", Said(.005));
        Assert.StartsWith("RA finds missing links best", Said(.006));
    }

    [Fact]
    public void A_sweep_of_each_nodes_list_names_the_winner_by_those_lists()
    {
        SweepResults plain = Made.Results(("CN", High), ("RA", Low));
        IndexFigures WithLists(IndexFigures figures) =>
            Metric.PerNode(5).Aggregate(figures, (all, metric) => all.With(metric, 1 - figures[Metric.Precision]));
        var lists = new SweepResults(
            plain.Status with { Settings = (SweepSettings)plain.Status.Settings with { PerNode = 5 } },
            [.. plain.Repetitions.Select((one, i) => new RepetitionResult(i + 1, [.. one.Indices.Select(WithLists)]))]
        );

        string[] said = [.. Winners.Of(Made.Entry("net", lists))];

        Assert.StartsWith("RA gives each node the best list: node NDCG at 5 ", said[0]);
        Assert.DoesNotContain(said, sentence => sentence.Contains("missing links", StringComparison.Ordinal));
        Assert.Equal("Use RA to find each node's missing links.", Of(lists)[0].Claim);
        Assert.StartsWith("RA is among the best", Of(lists, lists)[0].Claim);
    }

    [Fact]
    public void Several_sweeps_say_whether_one_index_is_best_in_all()
    {
        SweepResults ra = Made.Results(("CN", Low), ("RA", High));
        SweepResults cn = Made.Results(("CN", High), ("RA", Low));
        Assert.Equal("RA is among the best at finding missing links in both sweeps.", Of(ra, ra)[0].Claim);
        Assert.Equal(
            new Conclusion(
                "No one index is best everywhere.",
                "RA is among the best at finding missing links in 2 of the 3 sweeps, and no other in as many."
            ),
            Of(ra, cn, ra)[0]
        );
    }

    private static Conclusion[] Of(params SweepResults[] sweeps) =>
        [.. Conclusion.Of(Made.Report(sweeps.Select((results, i) => Made.Entry($"net{i}", results))))];
}
