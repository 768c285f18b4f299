using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Statistics;

namespace ClusterLinkPredict.Reports.Tests.Statistics;

public sealed class StandingsTests
{
    private static readonly double?[] High = [.31, .28, .35, .30, .33, .29, .36, .32];
    private static readonly double?[] Near = [.33, .25, .36, .27, .34, .27, .33, .33];
    private static readonly double?[] Low = [.27, .26, .30, .29, .28, .27, .31, .30];

    [Fact]
    public void Best_is_the_winner_and_all_that_cannot_be_told_from_it()
    {
        Standings standings = Standings.Of(Made.Results(("CN", Low), ("AA", High), ("RA", Near)), Metric.Precision);
        Assert.Equal(["AA", "RA", "CN"], standings.Ranked.Select(standing => standing.Index));
        Assert.Equal([false, true, true], standings.Indices.Select(standing => standing.IsBest));
        Assert.Equal(-0.0325, standings["CN"].FromWinner.Mean, 1e-12);

        // SciPy's p, the least of three pairs
        Assert.Equal(3 * 0.005141628889812452, standings["CN"].FromWinner.P.Value, 1e-9);
        Assert.Null(standings["AA"].FromWinner);
    }

    [Fact]
    public void No_index_is_best_while_one_with_a_better_mean_is_not()
    {
        double?[] steady = [.451, .449, .451, .449], erratic = [.1, .7, .1, .7], poor = [.101, .099, .101, .099];
        SweepResults results = Made.Results(("CN", [.5, .5, .5, .5]), ("AA", steady), ("RA", erratic), ("PA", poor));
        Standings standings = Standings.Of(results, Metric.Precision);
        Assert.Equal(["CN", "AA", "RA"], standings.Best);
        Assert.Equal(standings["RA"].FromWinner.P, standings["AA"].FromWinner.P);
    }

    [Fact]
    public void The_lowest_error_wins_and_lambda_has_no_winner()
    {
        SweepResults results = Made.Results(("CN", Low), ("AA", High));
        Assert.Equal(["CN"], Standings.Of(results, Metric.Rmse).Best);
        Assert.Empty(Standings.Of(results, Metric.Precision with { Better = Better.Neither }).Best);
    }

    [Fact]
    public void Equal_indices_are_all_best() =>
        Assert.Equal(
            ["AA", "RA"],
            Standings.Of(Made.Results(("CN", Low), ("AA", High), ("RA", High)), Metric.Precision).Best.Order()
        );

    [Fact]
    public void With_one_repetition_only_the_highest_value_is_best()
    {
        Standings standings = Standings.Of(Made.Results(("CN", [0.2]), ("AA", [0.3]), ("RA", [0.3])), Metric.Precision);
        Assert.Equal([false, true, true], standings.Indices.Select(standing => standing.IsBest));
        Assert.False(standings.Tested);
    }

    [Fact]
    public void An_undefined_index_is_never_best_and_one_lucky_value_does_not_win()
    {
        Standings standings = Standings.Of(
            Made.Results(("CN", new double?[8]), ("AA", [0.9, .. new double?[7]]), ("RA", High)),
            Metric.Precision
        );
        Assert.Equal("RA", standings.Winner.Index);
        Assert.Equal([false, true, true], standings.Indices.Select(standing => standing.IsBest));
    }

    [Fact]
    public void Nothing_is_best_before_a_repetition_has_finished() =>
        Assert.Empty(Standings.Of(Made.Results(("CN", []), ("AA", [])), Metric.Precision).Best);
}
