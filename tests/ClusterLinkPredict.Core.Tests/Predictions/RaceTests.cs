using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Core.Tests.Predictions;

/// <summary>Where figures are made up, each hold-out hides 50 links, and the rounds end after 2, 4 and 10.</summary>
public sealed class RaceTests
{
    private static readonly string[] Tried = ["CN", "rWRA", "L3", "learned"];

    [Theory]
    [InlineData(5, 10, "auto", "10")]
    [InlineData(8, 10, "auto", "7 10")]
    [InlineData(25, 10, "auto", "2 4 10")]
    [InlineData(999, 3, "auto", "2 3")]
    [InlineData(1000, 10, "auto", "1 2 10")]
    [InlineData(1000, 1, "auto", "1")]
    [InlineData(1000, 10, "learned", "10")]
    public void The_first_round_is_longer_where_few_links_are_hidden(int hidden, int all, string index, string ends)
    {
        PredictionSettings settings = new() { Index = index, HiddenLinks = hidden, HoldOuts = all };

        Assert.Equal(ends, string.Join(' ', Race.Ends(TestOf(settings))));
    }

    [Fact]
    public void An_index_is_dropped_once_it_is_two_standard_errors_behind()
    {
        // Beside 0.6, two standard errors of a difference are about 0.138 in 100 trials, and 0.099 in 200.
        Race race = After(10, (index, _) => index switch { "CN" => 0.45, "L3" => 0.48, "rWRA" => 0.6, _ => 0.51 });

        Assert.Equal([("CN", 2), ("L3", 4)], race.Dropped);
        Assert.Equal(["rWRA", "learned"], race.Finalists.Select(each => each.Index));
    }

    [Fact]
    public void Nothing_more_runs_once_the_learned_index_is_clearly_ahead()
    {
        Race race = After(2, (index, _) => index == "learned" ? 0.8 : 0.6);

        Assert.Empty(race.Running);
        Assert.Equal("learned", Assert.Single(race.Finalists).Index);
    }

    [Theory]
    [InlineData(0.52, "learned")]
    [InlineData(0.48, "L3")]
    public void The_learned_index_meets_the_best_formula_on_the_hold_outs_that_they_share(double learned, string best)
    {
        // CN is lucky at first, and the later hold-outs are easier for all.
        Race race = After(10, (index, holdOut) =>
            (index, holdOut) switch
            {
                ("learned", _) => learned,
                ("CN", <= 2) => 0.56,
                (_, <= 2) => 0.5,
                ("L3", _) => 0.7,
                _ => 0.65,
            }
        );

        Assert.Equal(best, race.Finalists[0].Index);
    }

    [Fact]
    public void A_saturated_index_is_kept_until_it_has_lost_deeper_in_the_list()
    {
        Race race = After(
            2,
            (index, _) => index == "rWRA" ? 1 : 0.95,
            deeper: index => index switch { "CN" => 0.3, "L3" => 0.6, _ => 0.55 }
        );

        Assert.Equal([("CN", 2)], race.Dropped);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public async Task Dropped_indices_are_scored_no_more_and_are_named_on_any_number_of_threads(int? perNode)
    {
        // No link of these blocks has a common neighbour.
        IEnumerable<int> links = Enumerable.Range(0, 600).Where(link => link % 7 != 0);
        Network blocks = Sample.Parse(string.Concat(links.Select(link => $"x{link / 10} y{link / 100}.{link % 10}\n")));
        PredictionSettings settings = new() { WeightModel = WeightChoice.Paper, PerNode = perNode };
        Task<ImmutableArray<RepetitionResult>> RunAsync(int threads)
        {
            var driver = new ThreadDriver(new JobLimits(threads, long.MaxValue), (_, _) => { });
            IJobInput input = driver.Admit(PredictionInput.Of(blocks, settings));
            return driver.RunAsync(input, TestContext.Current.CancellationToken);
        }

        (var alone, var shared) = (await RunAsync(threads: 1), await RunAsync(threads: 5));

        int HoldOuts(string index) => alone.Take(10).Count(result => !result[index].Values.IsEmpty);
        Prediction found = alone[^1].Output.Answer;
        Assert.Equal((2, 10, 10), (HoldOuts("CN"), HoldOuts(found.Index), found.HeldOutPrecision.HoldOuts));
        Assert.Contains(found.Notices, notice => notice.Contains("clearly behind: after 2 hold-outs, CN, WCN, "));
        Assert.Equal(alone.SelectMany(result => result.Indices), shared.SelectMany(result => result.Indices));
        Assert.Equal(found.Notices, shared[^1].Output.Answer.Notices);
    }

    private static ListTest TestOf(PredictionSettings settings) => new(new(1000, 10_000, 100_000, 0), settings);

    private static Race After(int holdOuts, Func<string, int, double> merit, Func<string, double> deeper = null)
    {
        IndexFigures Figures(string index, int holdOut) =>
            new(index) { [Metric.PrecisionAt(50)] = merit(index, holdOut), [Metric.Precision] = deeper?.Invoke(index) };

        var results =
            from holdOut in Enumerable.Range(1, holdOuts)
            select new RepetitionResult(holdOut, [.. Tried.Select(index => Figures(index, holdOut))]);
        return new(TestOf(new() { Tried = [.. Tried], HiddenLinks = 50, HoldOuts = 10 }), [.. results]);
    }
}
