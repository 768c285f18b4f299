using System.Text.Json.Nodes;
using ClusterLinkPredict.Cli.Tests.Trials;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

public sealed class PredictSetsTests : IDisposable
{
    /// <summary>Ann has three common neighbours with Bob, two with Carol and one with Dave.</summary>
    private const string Friends = "Ann p 9 / Ann q 9 / Ann r 9 / Bob p 9 / Bob q 9 / Bob r 9 / Carol p 9 / Carol q 9 "
        + "/ Dave p 9";

    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Limits_come_before_the_ranking_and_unknown_names_are_counted_with_the_nearest_known()
    {
        Outcome outcome = await PredictAsync(
            Friends,
            ["--per-node", "2", "--format", "json"],
            ("--sources", "Carol / Ann / Carrol / nobody"),
            ("--targets", "Ann / Bob / Dave"),
            ("--exclude", "Ann Carol / Bob Ann / Ann Davie")
        );

        JsonNode found = JsonNode.Parse(outcome.Succeeded());
        Assert.Equal(["Ann Dave 1 1", "Carol Bob 2 1", "Carol Dave 1 2"], Rows(found, "score", "rank"));
        Assert.Contains("2 names that the network lacks: 'Carrol' (nearest: 'Carol'), 'nobody'.", outcome.Error);
        Assert.Contains("1 name that the network lacks: 'Davie' (nearest: 'Dave').", outcome.Error);
        Assert.Contains("Lists shorter than 2: 1 of 2, and 0 of them empty.", outcome.Error);
    }

    [Theory]
    [InlineData("--sources", "Carrol / nobody")]
    [InlineData("--targets", "Carrol")]
    [InlineData("--exclude", "Carrol nobody")]
    public async Task A_list_with_no_known_name_is_an_error(string flag, string names)
    {
        Outcome outcome = await PredictAsync(Friends, [], (flag, names));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("is a node of the network. There is no 'Carrol'. Did you mean 'Carol'?", outcome.Error);
    }

    [Theory]
    [InlineData("")]
    [InlineData("source,target")]
    public async Task There_may_be_nothing_to_exclude_yet(string pairs)
    {
        Outcome outcome = await PredictAsync(Friends, ["--top", "1", "--format", "json"], ("--exclude", pairs));

        Assert.Equal(["Ann Bob 3"], Rows(JsonNode.Parse(outcome.Succeeded()), "score"));
    }

    [Fact]
    public async Task A_set_is_of_the_other_side_only_where_that_knows_twice_as_many_of_its_names()
    {
        string links = folder.Write("shop.tsv", "1 1 / 1 2 / 2 2 / 2 3 / 2 4 / 3 4");
        string[] predict = ["predict", links, "--two-sided", "--index", "PA", "--per-node", "1"];
        async Task<IEnumerable<string>> ListsAsync(string flag, string names) =>
            Rows(await folder.JsonAsync([.. predict, flag, folder.Write("set.txt", names)]), "score");

        Assert.Equal(["1 4 4", "3 2 2"], await ListsAsync("--sources", "1 / 3"));
        Assert.Equal(["1 4 4", "3 2 2"], await ListsAsync("--sources", "1 / 3 / 4"));
        Assert.Equal(["3 1 2", "4 1 4"], await ListsAsync("--sources", "3 / 4"));
        Assert.Equal(["1 3 2", "3 3 1"], await ListsAsync("--targets", "3"));
    }

    [Theory]
    [InlineData("Bob Ann 2 / Ann Bob 3", 3, "--min-weight", "5")]
    [InlineData("Bob Ann -2", -2, "--negative", "drop")]
    [InlineData("bob Ann -2", -2, "--negative", "drop", "--ignore-case")]
    [InlineData("Bob Ann 0", 0)]
    [InlineData("Bob Ann 0", 0, "--weights", "none")]
    [InlineData("Bob Ann 20", 20, "--weights", "inverse", "--min-weight", "0.1")]
    public async Task A_pair_that_the_file_holds_is_left_out_unless_it_is_asked_for_and_then_has_its_weight(
        string rows,
        double weight,
        params string[] reading
    )
    {
        string links = $"{Friends} / {rows}";
        string[] ofAnn = [.. reading, "--node", "Ann", "--top", "2", "--format", "json"];

        Outcome usual = await PredictAsync(links, ofAnn);
        Outcome listed = await PredictAsync(links, [.. ofAnn, "--list-dropped"]);
        Outcome asked = await PredictAsync(links, [.. reading, "--format", "json"], ("--pairs", "Ann Bob / Ann Carol"));

        Assert.Equal(["Ann Carol 2", "Ann Dave 1"], Rows(JsonNode.Parse(usual.Succeeded()), "score"));
        Assert.Contains("Left out 1 pair that the file holds", usual.Error);
        Assert.All([listed, asked], outcome =>
            Assert.Equal(
                [$"Ann Bob {weight}", "Ann Carol "],
                Rows(JsonNode.Parse(outcome.Succeeded()), "weight_in_file")
            )
        );
    }

    [Fact]
    public async Task A_row_marked_as_no_link_is_left_out_unless_the_file_marks_every_pair()
    {
        const string Some = "u,v,label / a,x,1 / b,x,1 / c,x,1 / a,b,0 / a,stranger,0";
        async Task<IEnumerable<string>> ListAsync(string links) =>
            Rows(JsonNode.Parse((await PredictAsync(links, ["--format", "json"])).Succeeded()));

        Assert.Equal(["a c", "b c"], await ListAsync(Some));
        Assert.Equal(["a b", "a c", "b c"], await ListAsync($"{Some} / a,c,0 / b,c,0"));
    }

    [Fact]
    public async Task Learned_gives_a_node_the_same_list_alone_and_among_all()
    {
        string links = folder.Write("groups.tsv", Communities.Text(1, nodes: 90, groups: 12));
        string[] predict = ["predict", links, "--index", "learned", "--weight-model", "calibrated"];

        JsonNode all = await folder.JsonAsync([.. predict, "--per-node", "5"]);
        string node = (string)all["links"].AsArray()[^1]["source"];
        JsonNode alone = await folder.JsonAsync([.. predict, "--node", node, "--top", "5"]);

        Assert.Equal(Rows(all, "score", "weight").TakeLast(5), Rows(alone, "score", "weight"));
    }

    private static IEnumerable<string> Rows(JsonNode found, params string[] fields) =>
        found["links"]
            .AsArray()
            .Select(link => string.Join(' ', fields.Prepend("target").Prepend("source").Select(field => link[field])));

    private Task<Outcome> PredictAsync(string links, string[] flags, params (string Flag, string Lines)[] files) =>
        folder.RunAsync(
            [
                "predict", folder.Write("links.txt", links), "--index", "CN", .. flags,
                .. files.SelectMany(file => new[] { file.Flag, folder.Write(file.Flag[2..], file.Lines) }),
            ]
        );
}
