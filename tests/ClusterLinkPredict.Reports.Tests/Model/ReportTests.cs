using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Statistics;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Tests.Model;

public sealed class ReportTests
{
    private static readonly SweepSettings Few = new() { Repetitions = 3 };

    [Fact]
    public void The_papers_own_figures_give_these_correlations_with_clustering()
    {
        Report report = Made.Paper();
        ReportTable table = NetworkTables.Clustering(report, Assert.Single(report.Clustering));
        Assert.Equal(
            ["C 0.922 0.829 0.889 0.829", "Cw 0.948 0.657 0.880 0.657"], // ρ is scipy.stats.spearmanr's.
            table.Rows.Take(2).Select(row => string.Join(' ', row))
        );
        Assert.Contains("±0.811", Assert.Single(table.Notes)); // The tabled critical r for four degrees of freedom.
    }

    [Fact]
    public void The_published_figures_are_those_of_the_methods_description()
    {
        string[] lines = File.ReadAllLines(Needs.Shared("METHOD.md"));
        foreach ((int row, string index) in new SweepSettings().Indices.Index())
        {
            var cells = PaperNetwork.All.Select(paper => $"{paper.Precision[row]:.000} / {paper.Pearson[row]:.000}");
            Assert.Contains($"| {index} | {string.Join(" | ", cells)} |", lines);
        }

        Assert.Contains($"| nodes | {string.Join(" | ", PaperNetwork.All.Select(paper => paper.Nodes))} |", lines);
        Assert.Contains($"| links | {string.Join(" | ", PaperNetwork.All.Select(paper => paper.Links))} |", lines);
    }

    [Fact]
    public void Clustering_is_correlated_over_three_different_networks_under_equal_settings()
    {
        ReportEntry[] two =
        [
            Made.Swept("a", 1, Few),
            Made.Swept("a", 1, Few with { Seed = 2 }),
            Made.Swept("b", 2, Few),
            Made.Swept("c", 3, Few with { TestFraction = 0.2 }),
        ];
        Assert.False(Assert.Single(Made.Report(two).Clustering).CanCorrelate);
        ClusteringGroup three = Assert.Single(Made.Report([.. two, Made.Swept("c", 3, Few)]).Clustering);
        Assert.Equal(["a", "b", "c"], three.Points.Select(point => point.Network));
        Assert.NotNull(three.With(point => point.Barrat).BestPrecisionSpearman);
        Assert.Null(three.With(point => 0.3).BestPrecision);
    }

    [Fact]
    public void Sweeps_are_labelled_with_the_settings_that_tell_them_apart()
    {
        Report report = Made.Report(
            Made.Swept("a", 1, Few),
            Made.Swept("a", 1, Few with { Seed = 2 }),
            Made.Swept("b", 2, Few with { TestFraction = 0.25, Seed = 7 })
        );
        Assert.Equal(
            ["a (10% held out, seed 1)", "a (10% held out, seed 2)", "b (25% held out)"],
            report.Sweeps.Select(sweep => sweep.Label)
        );
        Assert.Equal(["a", "b"], NetworkTables.Topology(report).Columns[1..].Select(column => column.Text));
        Assert.Equal(
            2,
            Made.Report(Made.Swept("a", 1, Few), Made.Swept("a", 2, Few))
                .Sweeps.DistinctBy(sweep => sweep.Label)
                .Count()
        );
    }

    [Fact]
    public void Two_versions_of_one_sweep_are_labelled_with_their_versions()
    {
        ReportEntry today = Made.Swept("a", 1, Few);
        JobStatus old = today.Status with { Id = "old", ComputedBy = null };
        Report report = Made.Report(Made.Entry("a", today.Results with { Status = old }), today);
        Assert.Equal(["a (version unrecorded)", "a (version 1.2.1)"], report.Sweeps.Select(sweep => sweep.Label));
    }

    [Fact]
    public void A_name_alone_does_not_make_a_network_the_papers()
    {
        ReportEntry namesake = Made.Swept("string", 1, Few);
        Assert.Empty(PaperTables.Of(Made.Report(namesake)));
        ReportTable named = PaperTables
            .Of(Made.Report(namesake with { Origin = namesake.Origin with { Paper = "String" } }))
            .First();
        Assert.Equal("(0.171)", named.Cells.First()[1].Detail);
        Assert.Contains(named.Notes, note => note.Contains("not the same network"));
        Assert.Contains(named.Notes, note => note.Contains("published protocol"));
    }

    [Fact]
    public void What_has_not_completed_says_why()
    {
        string[] expected =
        [
            "The sweep is running, with 3 of 6 repetitions finished.",
            "The sweep failed after 0 of 6 repetitions. A worker ran out of <memory>.",
            "There is no file gone.tsv. Check the path.",
        ];
        Assert.Equal(expected, Made.BadNight().Entries.Select(entry => entry.Problem).OfType<string>());
    }

    [Fact]
    public void The_command_to_repeat_a_sweep_quotes_its_file_and_names_every_setting()
    {
        ReportEntry entry = Made.Swept("it's $HOME", 1, Few with { Indices = ["CN", "RA"], RankingMetrics = true });
        Assert.Equal(
            @"linkpredict sweep run 'it'\''s $HOME.tsv' --ignore-case --repetitions 3 --seed 1 "
                + "--test-fraction 0.1 --protocol standard --indices CN,RA --ranking-metrics",
            Commands.ToRepeat(entry with { Origin = entry.Origin with { Flags = "--ignore-case" } })
        );
    }

    [Fact]
    public void The_command_to_repeat_a_sweep_names_its_trial_its_sides_and_its_outside_methods()
    {
        static string Repeat(ReportEntry entry) =>
            Commands.ToRepeat(entry with { Origin = entry.Origin with { Source = "" } });
        ReportEntry later = Made.Later("net");
        const string Rest = "--protocol standard --indices PA,L3,rWL3,LP,Katz,Katz:beta=0.01:steps=7,SRW,RWR --at 5";
        Assert.Equal($"linkpredict sweep run NETWORK --two-sided --later FILE --negatives FILE {Rest}", Repeat(later));

        SweepSettings timed = later.Settings with
        {
            Trial = Trial.Time,
            TestFraction = 0.2,
            Seed = -3,
            NegativesHash = null,
        };
        Assert.Equal(
            $"linkpredict sweep run NETWORK --two-sided --time-column COLUMN --seed=-3 --test-fraction 0.2 {Rest}",
            Repeat(Made.Entry("net", later.Results with { Status = later.Status with { Settings = timed } }))
        );
        Assert.Equal(
            "linkpredict evaluate NETWORK '--scores=-$(x)=FILE' --repetitions 6 --seed 1 "
                + "--test-fraction 0.1 --protocol standard --indices WCN,rWCN,AA,WAA,rWAA,RA,WRA,rWRA",
            Repeat(Made.Evaluated("net", "-$(x)"))
        );
    }

    [Fact]
    public void An_outside_method_with_an_indexs_name_is_not_taken_for_it()
    {
        ReportEntry entry = Made.Evaluated("net", "CN");
        entry = entry with { Origin = entry.Origin with { Paper = "Cel" } };
        Assert.Equal((null, .131), (entry.Published("CN", Metric.Precision), entry.Published("WCN", Metric.Precision)));
    }

    [Fact]
    public void A_finding_says_whether_the_winner_really_won()
    {
        double?[] high = [.31, .28, .35, .30, .33, .29, .36, .32],
            near = [.33, .25, .36, .27, .34, .27, .33, .33],
            low = [.27, .26, .30, .29, .28, .27, .31, .29];
        static string Said(params (string, double?[])[] indices) =>
            Finding.Of(Standings.Of(Made.Results(indices), Metric.Precision)) is var finding
                ? $"{finding.Verdict}. {finding.Detail}".Replace('\u00a0', ' ')
                : null;
        Assert.StartsWith("Clear winner. Ahead of CN by 0.034 (p = 0.00", Said(("CN", low), ("AA", high)));
        Assert.StartsWith(
            "2 share the lead. Cannot be told from RA. Ahead of CN by 0.034",
            Said(("CN", low), ("AA", high), ("RA", near))
        );
        Assert.Equal(
            "No clear winner. Cannot be told from RA. More repetitions may tell them apart.",
            Said(("AA", high), ("RA", near))
        );
        Assert.Equal(
            "Not tested. Ahead of CN by 0.100. One repetition allows no test.",
            Said(("CN", [.2]), ("AA", [.3]))
        );
        Assert.StartsWith("Not compared.", Said(("CN", low)));
        Assert.StartsWith("Undefined.", Said(("CN", [null, null])));
    }

    [Theory]
    [InlineData(0.12345, "0.123")]
    [InlineData(-0.25, "−0.250")]
    [InlineData(0.00032, "0.0003")]
    [InlineData(-1e-9, "0.000")]
    [InlineData(3.6e103, "3.6e103")]
    [InlineData(null, "–")]
    public void A_figure_of_any_size_is_short_and_keeps_its_first_digit(double? value, string printed) =>
        Assert.Equal(printed, Figures.Number(value));
}
