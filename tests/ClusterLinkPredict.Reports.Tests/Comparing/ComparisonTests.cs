using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Comparing;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Tests.Comparing;

public sealed class ComparisonTests
{
    private static readonly SweepSettings Twenty = new() { Repetitions = 20 };
    private static readonly double?[] Values = [.31, .28, .35, .30, .33, .29, .36, .32, .27, .34];

    [Fact]
    public void A_night_is_the_same_as_itself() =>
        Assert.Equal(
            [MovementKind.Same],
            Compare([Made.Swept("a", 1)], [Made.Swept("a", 1)]).Movements.Select(movement => movement.Kind).Distinct()
        );

    [Theory]
    [InlineData("1.0", "1.0", false)]
    [InlineData("2.0", "1.0", false)]
    [InlineData("2.0", "2.0", true)]
    public void A_night_whose_results_another_version_replaced_is_no_baseline(string tonight, string by, bool isSame)
    {
        ResultsFile Night(string run, string version) =>
            new("id", "night", JobPhase.Completed, version, [new("id", "night", "", version)], [], [])
            {
                Run = run,
                Sweeps = [SweepRecord.Of(Made.Swept("a", 1)) with { ComputedBy = by }],
            };

        Assert.Equal(isSame, Comparison.Of(Night("a", "1.0"), Night("b", tonight), sameOrigin: true).IsSameRun);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void Another_seed_is_noise(int seed)
    {
        Comparison comparison = Compare(
            [Made.Swept("a", 1, Twenty)],
            [Made.Swept("a", 1, Twenty with { Seed = seed })]
        );
        Assert.Equal([$"seed 1 → {seed}"], comparison.Sweeps[0].Changes);
        Assert.Contains(comparison.Movements, movement => movement.Kind == MovementKind.Noise);
        Assert.DoesNotContain(comparison.Movements, movement =>
            movement.Kind is MovementKind.Better or MovementKind.Worse
        );
    }

    [Fact]
    public void A_slight_steady_loss_shows_on_the_same_hold_outs_and_is_noise_on_others()
    {
        SweepResults before = Made.Results(("CN", Values)),
            after = Made.Results(("CN", [.. Values.Select((value, i) => value - 0.005 - (0.0001 * i))]));
        Comparison paired = Compare([Made.Entry("a", before)], [Made.Entry("a", after)]);
        Assert.True(paired.HasRegression);
        Assert.Equal(
            ["precision Worse", "pearson_all Worse", "pearson_test Worse", "rmse Better"],
            paired.Movements.Select(each => $"{each.Metric.Name} {each.Kind}")
        );
        Assert.False(Compare([Made.Entry("a", before)], [Made.Entry("a", OnAnotherNetwork(after))]).HasRegression);
    }

    /// <summary>Every figure rises by 0.01 from a mean of 0.315, so only the error is worse.</summary>
    [Theory]
    [InlineData(null, null, false)]
    [InlineData("precision, RMSE", null, true)]
    [InlineData("all", "0.009", true)]
    [InlineData("all", "0.01", false)]
    [InlineData("rmse", "3%", true)]
    [InlineData("rmse", "3.2%", false)]
    public void Only_a_judged_figure_that_passes_the_tolerance_fails(string? metrics, string? tolerance, bool fails)
    {
        static ResultsFile Night(double gain) =>
            ResultsFile.Of(Made.Report(Made.Entry("a", Made.Results(("CN", [.. Values.Select(one => one + gain)])))));
        var criteria = Criteria.Parse(metrics, tolerance);
        Assert.Equal(fails, Comparison.Of(Night(0), Night(0.01), by: criteria).HasRegression);
    }

    [Fact]
    public void A_large_loss_on_a_changed_network_is_a_regression()
    {
        Comparison comparison = Compare(
            [Made.Entry("a", Made.Results(("CN", Values)))],
            [Made.Entry("a", OnAnotherNetwork(Made.Results(("CN", [.. Values.Select(value => value - 0.1)]))))]
        );
        Assert.Equal(["network changed (1,000 → 1,100 links)"], comparison.Sweeps[0].Changes);
        Assert.Equal(MovementKind.Worse, comparison.Movements.First().Kind);
        Assert.Equal(-0.1, comparison.Movements.First().Change.Mean, 1e-12);
    }

    [Fact]
    public void More_repetitions_of_the_same_sweep_change_nothing() =>
        Assert.All(Compare([Made.Swept("a", 1)], [Made.Swept("a", 1, Twenty)]).Movements, movement =>
            Assert.Equal(MovementKind.Same, movement.Kind)
        );

    [Fact]
    public void Sweeps_pair_by_likeness_and_not_by_order()
    {
        var few = new SweepSettings { Repetitions = 2 };
        ReportEntry[] before =
        [
            Made.Swept("a", 1, few),
            Made.Swept("a", 1, few with { TestFraction = 0.2 }),
            Made.Swept("b", 2, few),
            Made.Swept("dropped", 3, few),
        ];
        ReportEntry[] after =
        [
            Made.Swept("new", 4, few),
            Made.Swept("renamed", 2, few),
            Made.Swept("a", 5, few with { TestFraction = 0.2, Seed = 2 }),
            Made.Swept("a", 5, few),
        ];
        Assert.Equal(
            ["a 0.1, a 0.1", "a 0.2, a 0.2", "b 0.1, renamed 0.1", "dropped 0.1,  ", " , new 0.1"],
            Compare(before, after)
                .Sweeps.Select(pair =>
                    $"{pair.Before?.Network.Name} {pair.Before?.Settings.TestFraction}, {pair.After?.Network.Name} "
                    + $"{pair.After?.Settings.TestFraction}"
                )
        );
    }

    [Fact]
    public void Losing_a_sweep_or_a_figure_is_a_regression_and_dropping_a_network_is_not()
    {
        ReportEntry a = Made.Swept("a", 1),
            b = Made.Swept("b", 2);
        Assert.True(Compare([a, b], [a, Made.Unreadable("b")]).HasRegression);
        Assert.True(Compare([a, b], [a, Made.Stopped(b, JobPhase.Failed, 2)]).HasRegression);
        Assert.True(
            Compare(
                [Made.Entry("c", Made.Results(("CN", [.1, .2])))],
                [Made.Entry("c", Made.Results(("CN", [null, null])))]
            ).HasRegression
        );
        Assert.False(Compare([a, b], [a]).HasRegression);
        Assert.False(Compare([a, Made.Unreadable("b")], [a, b]).HasRegression);
    }

    [Theory]
    [InlineData(0.0, "Worse")]
    [InlineData(0.887, "Worse")]
    [InlineData(0.888 - 1e-9, "Same")]
    [InlineData(0.889, "Better")]
    public void On_the_same_hold_out_any_loss_beyond_rounding_is_a_regression(double after, string kind)
    {
        Comparison comparison = Compare([Made.Entry("a", Precisions(.888))], [Made.Entry("a", Precisions(after))]);
        Movement precision = Assert.Single(comparison.Movements);
        Assert.Equal((kind, kind == "Worse"), ($"{precision.Kind}", comparison.HasRegression));
        Assert.Null(precision.Change.P);
    }

    [Fact]
    public void On_the_same_hold_outs_a_loss_in_only_one_repetition_is_a_regression()
    {
        ReportEntry before = Made.Entry("a", Precisions(.8, .7, .9));
        Assert.True(Compare([before], [Made.Entry("a", Precisions(.8, .1, .9))]).HasRegression);
        Assert.True(Compare([before], [Made.Entry("a", Precisions(.8, null, .9))]).HasRegression);
    }

    /// <summary>With 100 test links on one side and 110 on the other, chance reaches 0.276.</summary>
    [Theory]
    [InlineData(0.62, "Untested")]
    [InlineData(0.60, "Worse")]
    public void One_repetition_on_another_hold_out_fails_only_beyond_all_chance(double after, string kind)
    {
        ReportEntry later = Made.Entry("a", OnAnotherNetwork(Precisions(after)));
        Movement precision = Assert.Single(Compare([Made.Entry("a", Precisions(.888))], [later]).Movements);
        Assert.Equal(kind, $"{precision.Kind}");
        Assert.Null(precision.Change.P);
    }

    [Fact]
    public void Metrics_at_K_are_compared_and_other_negatives_are_another_test()
    {
        ReportEntry all = Made.Swept("a", 1, new SweepSettings { Repetitions = 2, At = [5] });
        JobStatus status = all.Status with { Settings = all.Settings with { NegativesHash = "0123456789" } };
        Comparison comparison = Compare([all], [Made.Entry("a", all.Results with { Status = status })]);
        Assert.Contains(comparison.Movements, movement => movement.Metric.Name == "hits_at_5");
        Assert.False(comparison.Sweeps[0].IsPaired);
        Assert.Equal(["candidates all pairs → negatives 01234567…"], comparison.Sweeps[0].Changes);
    }

    [Fact]
    public void Only_equal_ids_from_one_origin_are_the_same_run()
    {
        var file = ResultsFile.Of(Made.Report(Made.Swept("a", 1)));
        Assert.True(Comparison.Of(file, file, sameOrigin: true).IsSameRun);
        Assert.False(Comparison.Of(file, file, sameOrigin: false).IsSameRun);
        Assert.False(Comparison.Of(file, ResultsFile.Of(Made.Report(Made.Swept("a", 2))), sameOrigin: true).IsSameRun);
    }

    [Fact]
    public void The_released_versions_file_compares_with_a_new_one()
    {
        using FileStream json = File.OpenRead(
            Repository.PathOf("tests/ClusterLinkPredict.Reports.Tests/Exports/released-results.json")
        );
        ResultsFile released = ResultsFile.Read(json, "released-results.json");
        ReportEntry today = Made.Swept("lesmis", 1, new SweepSettings { Repetitions = 2, RankingMetrics = true });
        Comparison comparison = Comparison.Of(released, ResultsFile.Of(Made.Report(today)));
        Assert.Contains("version unrecorded → 1.2.1", comparison.Sweeps[0].Changes);
        Assert.Equal(
            ["precision", "pearson_all", "pearson_test", "rmse", "auc", "aupr", "ndcg"],
            comparison.Movements.Select(movement => movement.Metric.Name)
        );
        Assert.Equal(6.0 / 13, comparison.Movements.First().Before.Value, 1e-12);
    }

    private static SweepResults Precisions(params double?[] values) =>
        Made.Results(("CN", values)) with
        {
            Repetitions =
            [
                .. values.Select(
                    (value, i) => new RepetitionResult(i + 1, [new IndexFigures("CN") { [Metric.Precision] = value }])
                ),
            ],
        };

    private static SweepResults OnAnotherNetwork(SweepResults results) =>
        results with
        {
            Status = results.Status with
            {
                Id = "other",
                Network = results.Status.Network with { Hash = new string('b', 64), Links = 1100 },
            },
        };

    private static Comparison Compare(ReportEntry[] before, ReportEntry[] after) =>
        Comparison.Of(ResultsFile.Of(Made.Report(before)), ResultsFile.Of(Made.Report(after)));
}
