using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Cli.Tests.Method;

/// <summary>The whole command against an independent SciPy implementation, on the same hold-out.</summary>
[Trait("Speed", "Slow")]
public class ReferenceTests
{
    public static MatrixTheoryData<string, string> Cases =>
        new(["cel", "geom", "corum", "ties", "negative", "few scores"], ["standard", "published"]);

    [Theory]
    [MemberData(nameof(Cases))]
    public async Task Every_metric_is_within_a_millionth_of_the_reference(string kind, string protocol)
    {
        string python = Needs.Python("scipy"),
            reference = Repository.Reference("reference.py");
        using var scratch = new ScratchFolder();
        Network network = Sample.Parse(Links(kind));
        var random = new Random(1);
        string file = scratch.Write("network.tsv", Sample.Text(network));
        string held = scratch.Write(
            "test.tsv",
            Sample.Text(network, network.Links().Where(_ => random.NextDouble() < (kind == "few scores" ? 0.6 : 0.1)))
        );
        string[] flags = ["--test-links", held, "--protocol", protocol];
        JsonObject expected = JsonNode
            .Parse(Shell.Run(python, [reference, file, .. flags, "--ranking-metrics"]).Succeeded())
            .AsObject();

        // Precision is counted differently where no ranking metrics are asked for, so each way is checked.
        string[] ours = protocol == "published" ? ["--partitions", "3"] : [];
        foreach (string[] ranking in new string[][] { ["--ranking-metrics"], [] })
        {
            Outcome outcome = await Linkpredict.RunAsync(
                ["sweep", "run", file, .. flags, .. ours, .. ranking, "--format", "json", "--data-dir", scratch.Path]
            );
            JsonNode results = JsonNode.Parse(outcome.Succeeded());
            var compared = (
                from index in expected
                from metric in index.Value.AsObject()
                where ranking.Length > 0 || metric.Key is not ("auc" or "aupr" or "ndcg")
                select (
                    Name: $"{index.Key} {metric.Key}",
                    Want: (double?)metric.Value,
                    Got: (double?)results["indices"][index.Key][metric.Key]["mean"]
                )
            ).ToArray();
            Assert.Equal(ranking.Length > 0 ? 81 : 54, compared.Length);
            Assert.All(compared, c =>
                Assert.True(
                    c.Want is null
                        ? c.Got is null
                        : Math.Abs(c.Want.Value - c.Got ?? double.NaN) <= 1e-6 * Math.Abs(c.Want.Value),
                    $"{c}"
                )
            );
        }
    }

    private static string Links(string kind) =>
        kind switch
        {
            "ties" => Sample.Text(Sample.Random(1, 300, 2500, distinctWeights: 2)),

            // Most strengths are under 1, so the published protocol's ln s is negative.
            "negative" => Sample.Text(Sample.Random(2, 400, 2500)).Replace("\t0.", "\t0.0", StringComparison.Ordinal),
            "few scores" => Sample.Text(Sample.Random(3, 2000, 700))
                + string.Concat(
                    Enumerable.Range(0, 60).Select(i => $"a{i} b{i} 0.5\nb{i} c{i} 0.25\nc{i} a{i} 0.75\n")
                ),
            _ => File.ReadAllText(Needs.Shared($"data/paper/{kind}.tsv")),
        };
}
