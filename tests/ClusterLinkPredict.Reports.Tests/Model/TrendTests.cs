using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Tests.Model;

public sealed class TrendTests
{
    private static readonly SweepSettings Few = new() { Repetitions = 3, Indices = ["CN", "RA"] };

    /// <summary>Of 149 links, L is 15 at the least, and the curves' last point before that is 10.</summary>
    [Fact]
    public void Across_hidden_shares_precision_is_at_a_fixed_K_as_if_that_had_been_asked_for()
    {
        double[] shares = [.5, .1, .3];
        Trend Study(SweepSettings settings) =>
            Made.Report(shares.Select(share => Made.Swept("a", 1, settings with { TestFraction = share })))
                .Trends.Single(trend => trend.Metric.StartsWith("precision", StringComparison.Ordinal));
        (Trend found, Trend asked) = (Study(Few), Study(Few with { At = [10] }));
        Assert.Equal(("a", "test_fraction", "precision_at_10"), (found.Subject, found.Axis, found.Metric));
        Assert.Equal([.1, .3, .5], found.Series[1].X);
        static IEnumerable<double?> Figures(Trend trend) => trend.Series.SelectMany(one => one.Mean.Concat(one.CiHigh));
        Assert.Equal(Figures(asked), Figures(found), (a, b) => Math.Abs(a.Value - b.Value) < 1e-5);
    }

    /// <summary>Student's t is 4.3027 for two degrees of freedom, and 100 of the 1,000 links are held out.</summary>
    [Fact]
    public void A_parameter_is_an_axis_with_the_others_held_and_its_default_in_place()
    {
        SweepResults results = Made.Results(
            ("CN", [.1, .1, .1]),
            ("Katz", [.49, .50, .51]),
            ("Katz:beta=0.1", [.3, .3, .3]),
            ("Katz:beta=0.01:steps=7", [.2, .2, .2]),
            ("Katz:steps=7:beta=0.1", [.4, .4, .4])
        );
        var trends = Made.Report(Made.Entry("a", results)).Trends.Where(trend => trend.Metric == "precision");
        Assert.Equal(
            ["beta Katz 0.001:0.5 0.1:0.3", "beta Katz:steps=7 0.01:0.2 0.1:0.4", "steps Katz:beta=0.1 5:0.3 7:0.4"],
            from trend in trends
            from series in trend.Series
            let points = series.Points().Select(point => $"{point.X}:{point.Mean:G3}")
            select $"{trend.Axis} {series.Index} {string.Join(' ', points)}"
        );
        double half = 4.302652729911275 * 0.01 * Math.Sqrt((1 / 3.0) + (1 / 9.0));
        Assert.Equal(0.5 + half, trends.First().Series[0].CiHigh[0].Value, 1e-9);
    }

    [Fact]
    public void A_reading_option_and_the_networks_statistics_are_axes()
    {
        ReportEntry Cut(int least) =>
            Made.Swept("a", least, Few) is var sweep
                ? sweep with { Origin = sweep.Origin with { Flags = $"--ignore-case --min-weight {least}" } }
                : null;
        IReadOnlyList<Trend> trends = Made.Report(Cut(3), Cut(1), Cut(2)).Trends;
        Assert.Equal([1, 2, 3], trends.First(trend => trend.Axis == "min_weight").Series[0].X);
        double?[] degrees = [.. Enumerable.Range(1, 3).Select(n => 2.0 * Cut(n).Status.Network.Links / 40)];
        Assert.Equal(degrees, trends.First(trend => trend.Axis == "mean_degree").Series[0].X);
    }

    [Fact]
    public void The_figures_by_degree_add_up_to_the_figure_over_all_nodes()
    {
        ReportEntry sweep = Made.Swept("a", 1, Few with { Repetitions = 1, PerNode = 5 });
        TrendLine recall = sweep.ByDegree.Single(trend => trend.Metric == "node_recall_at_5").Series[1];
        TrendLine nodes = sweep.ByDegree.Single(trend => trend.Metric == DegreeTrends.Nodes).Series[0];
        double? mean = recall.Mean.Zip(nodes.Mean, (share, count) => share * count).Sum() / nodes.Mean.Sum();
        Assert.Equal(sweep[Metric.NodeRecallAt(5)]["RA"].Summary.Mean.Value, mean.Value, 1e-12);
        Assert.EndsWith("--per-node 5", Commands.ToRepeat(sweep));
    }
}
