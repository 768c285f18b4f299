using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

[Trait("Speed", "Slow")]
public sealed class LearnedBatchTests
{
    [Fact]
    public async Task A_batch_and_its_report_say_where_learned_ranked_a_shortlist_or_had_too_few_links()
    {
        using var folder = new ScratchFolder();
        folder.Write("wide.tsv", Communities.Wide(2));
        folder.Write("tiny.tsv", "a\tb\nb\tc\na\tc\nc\td\nb\td\n");
        string file = folder.Write(
            "night.conf",
            """batch.sweeps = [{ network = ["wide.tsv", "tiny.tsv"], indices = "rWRA,learned", repetitions = 1 }]"""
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

        // A shortlist leaves Pearson defined. The tiny network's two candidates mirror each other, and so tie.
        Assert.Equal(
            [true, false],
            JsonNode
                .Parse(Written("results.json"))["sweeps"]
                .AsArray()
                .Select(sweep => sweep["indices"]["learned"]["pearson_all"]["mean"] is not null)
        );
    }
}
