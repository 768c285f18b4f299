using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Trials;

/// <summary>Files of scores as other programs write them, with each AUC worked out apart from the command.</summary>
public sealed class ScoreFixtureTests : IDisposable
{
    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("network", "scores_label_pred.csv", 0.4216)]
    [InlineData("network", "scores_label_pred_noheader.csv", 0.4216)]
    [InlineData("network", "scores_score_first.csv", 0.4216)]
    [InlineData("network", "scores_title.csv", 0.4216)]
    [InlineData("shop", "shop_scores_item_first.csv", 0.9531)]
    [InlineData("shop", "shop_ranks.csv", 0.8854)]
    [InlineData("small", "small_scores_sigmoid.csv", 0.875)]
    public async Task A_file_of_scores_has_its_AUC(string network, string scores, double auc) =>
        Assert.Equal(auc, AucOf(await EvaluateAsync(network, Fixture(scores))), 4);

    [Fact]
    public async Task Scores_that_count_the_nodes_from_0_are_refused_until_the_advice_is_followed()
    {
        string file = Fixture("small_scores_from_zero.csv");
        IEnumerable<string> mended = File.ReadLines(file)
            .Skip(1)
            .Select(line => line.Split(','))
            .Select(cells => $"{int.Parse(cells[0], null) + 1},{int.Parse(cells[1], null) + 1},{cells[2]}");

        Assert.Contains("from 0, and the network from 1. Add 1", (await EvaluateAsync("small", file)).Error);
        Assert.Equal(0.875, AucOf(await EvaluateAsync("small", folder.Write("mended.csv", mended))), 4);
    }

    private static string Fixture(string name) =>
        Repository.PathOf($"tests/ClusterLinkPredict.Cli.Tests/Trials/Fixtures/{name}");

    private static double AucOf(Outcome outcome) =>
        (double)JsonNode.Parse(outcome.Succeeded())["indices"]["m"]["auc"]["mean"];

    private Task<Outcome> EvaluateAsync(string network, string scores) =>
        folder.RunAsync([
            "evaluate",
            Fixture($"{network}.csv"),
            $"--test-links={Fixture(network == "network" ? "test_links.csv" : $"{network}_test.csv")}",
            $"--scores=m={scores}",
            network == "shop" ? "--two-sided" : "--one-sided",
            .. "--indices PA --ranking-metrics --format json".Split(' '),
        ]);
}
