using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Trials;

/// <summary>Each kind of test set, through the whole command, against tests/reference/dense.py.</summary>
[Trait("Speed", "Slow")]
public sealed class DenseReferenceTests : IDisposable
{
    private const string Indices = "CN,WRA:alpha=0.5,rWRA,PA,L3,LP,Katz:beta=0.01:steps=4";

    private readonly TrialFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("--later", null, false)]
    [InlineData("--later", "--two-sided", false)]
    [InlineData("--later", null, true)]
    [InlineData("--test-links", "--two-sided", true)]
    [InlineData("--test-links", null, false, true)]
    [InlineData("--later", "--two-sided", false, true)]
    [InlineData("--later", null, true, true)]
    [InlineData("--test-links", "--directed", false, true)]
    [InlineData("--later", "--directed", true, true)]
    public async Task Every_metric_agrees_with_dense_matrices(
        string trial,
        string? kind,
        bool negatives,
        bool perNode = false
    )
    {
        string python = Needs.Python("numpy");
        var random = new Random(7);
        string[] Rows(int count, int nodes) =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(_ => (A: random.Next(1 + random.Next(nodes)), B: random.Next(nodes)))
                    .Where(pair => pair.A != pair.B)
                    .Select(pair => $"n{pair.A}\tn{pair.B}\t{random.Next(1, 6)}"),
            ];
        string[] links = Rows(500, 70);
        string[] test = trial == "--later" ? [.. links[..100], .. Rows(150, 80)] : links[..40];
        string[] pairs = [.. Rows(600, 75).Select(row => row[..^2])];
        string[] shared =
        [
            folder.Write("links.tsv", links),
            trial,
            folder.Write("test.tsv", test),
            "--indices",
            kind == "--directed" ? $"{Indices},AA,RA,Jaccard,rWL3,SRW,RWR" : Indices,
            "--at",
            "1,25,400,5000",
            .. perNode ? ["--per-node", "5"] : Array.Empty<string>(),
            .. kind is not null ? [kind] : Array.Empty<string>(),
            .. negatives ? ["--negatives", folder.Write("negatives.tsv", pairs)] : Array.Empty<string>(),
        ];

        JsonNode expected = JsonNode.Parse(
            Shell.Run(python, [Repository.Reference("dense.py"), .. shared]).Succeeded()
        );
        string[] sweep = ["sweep", "run", .. shared, "--duplicates", "max"];
        JsonNode ranked = await folder.JsonAsync([.. sweep, "--ranking-metrics", "--partitions", "3"]);
        JsonNode plain = await folder.JsonAsync(sweep);

        foreach ((string index, JsonNode metrics) in expected.AsObject())
        {
            foreach ((string metric, JsonNode value) in metrics.AsObject())
            {
                JsonNode ours = ranked["indices"][index][metric];
                Assert.True(
                    value is null ? ours["mean"] is null : Math.Abs((double)value - (double)ours["mean"]) < 1e-6,
                    $"{index} {metric} is {ours["mean"]}, not {value}"
                );
                Assert.Null(ours["sd"]);
                Assert.True(
                    metric is "auc" or "aupr" or "mrr" || JsonNode.DeepEquals(ours, plain["indices"][index][metric])
                );
            }
        }
    }
}
