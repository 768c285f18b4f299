using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

public sealed class LearnedBatchTests
{
    [Fact]
    public async Task A_batch_and_its_report_say_where_learned_ranked_a_shortlist_or_fell_back()
    {
        using var folder = new ScratchFolder();
        folder.Write("hub.tsv", Communities.WithHub(2));
        string file = folder.Write(
            "night.conf",
            """batch.sweeps = [{ network = ["hub.tsv", "example:lesmis"], indices = "rWRA,learned", repetitions = 2 }]"""
        );

        Outcome run = await Linkpredict.RunAsync(
            "batch",
            "run",
            file,
            "--data-dir",
            folder.PathOf("store"),
            "--out",
            folder.PathOf("out")
        );

        string Written(string name) => File.ReadAllText(folder.PathOf($"out/{name}"));
        Assert.All(
            [run.Succeeded() + run.Error, Written("report.html"), Written("results.json"), Written("tables.tex")],
            text =>
                Assert.All(["Only a shortlist is ranked", "too small to learn from"], note =>
                    Assert.Contains(note, text)
                )
        );
        Assert.Equal(
            [(true, false), (true, true)],
            JsonNode
                .Parse(Written("results.json"))["sweeps"]
                .AsArray()
                .Select(sweep => sweep["indices"]["learned"])
                .Select(learned =>
                    (learned["precision"]["mean"] is not null, learned["pearson_all"]["mean"] is not null)
                )
        );
    }
}
