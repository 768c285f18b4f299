using ClusterLinkPredict.Core.Sweeps;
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
            [Verdict.Same],
            Compare([Made.Swept("a", 1)], [Made.Swept("a", 1)])
                .Movements.Select(movement => movement.Verdict)
                .Distinct()
        );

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
        Assert.Contains(comparison.Movements, movement => movement.Verdict == Verdict.Noise);
        Assert.DoesNotContain(comparison.Movements, movement => movement.Verdict is Verdict.Better or Verdict.Worse);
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
            paired.Movements.Select(each => $"{each.Metric.Name} {each.Verdict}")
        );
        Assert.False(Compare([Made.Entry("a", before)], [Made.Entry("a", OnAnotherNetwork(after))]).HasRegression);
    }

    [Fact]
    public void A_large_loss_on_a_changed_network_is_a_regression()
    {
        Comparison comparison = Compare(
            [Made.Entry("a", Made.Results(("CN", Values)))],
            [Made.Entry("a", OnAnotherNetwork(Made.Results(("CN", [.. Values.Select(value => value - 0.1)]))))]
        );
        Assert.Equal(["network changed (1,000 → 1,100 links)"], comparison.Sweeps[0].Changes);
        Assert.Equal(Verdict.Worse, comparison.Movements.First().Verdict);
        Assert.Equal(-0.1, comparison.Movements.First().Change.Mean, 1e-12);
    }

    [Fact]
    public void More_repetitions_of_the_same_sweep_change_nothing() =>
        Assert.All(Compare([Made.Swept("a", 1)], [Made.Swept("a", 1, Twenty)]).Movements, movement =>
            Assert.Equal(Verdict.Same, movement.Verdict)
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
        Assert.True(Compare([a, b], [a, Made.Stopped(b, SweepPhase.Failed, 2)]).HasRegression);
        Assert.True(
            Compare(
                [Made.Entry("c", Made.Results(("CN", [.1, .2])))],
                [Made.Entry("c", Made.Results(("CN", [null, null])))]
            ).HasRegression
        );
        Assert.False(Compare([a, b], [a]).HasRegression);
        Assert.False(Compare([a, Made.Unreadable("b")], [a, b]).HasRegression);
    }

    [Fact]
    public void One_repetition_is_left_untested() =>
        Assert.All(
            Compare(
                [Made.Entry("a", Made.Results(("CN", [.5])))],
                [Made.Entry("a", Made.Results(("CN", [.1])))]
            ).Movements,
            movement => Assert.Equal(Verdict.Untested, movement.Verdict)
        );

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
