using System.Text.Json.Nodes;
using ClusterLinkPredict.Cli.Batches;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Cli.Tests.Batches;

public sealed class GateTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    /// <summary>In a clique every candidate is a test link, so precision is 1.</summary>
    [Fact]
    public async Task A_missed_requirement_is_exit_1_with_its_figure_now_and_later()
    {
        var pairs = from a in Enumerable.Range(0, 8) from b in Enumerable.Range(0, a) select $"n{a} n{b}\n";
        folder.Write("a.tsv", string.Concat(pairs));
        Task<Outcome> RunAsync(params string[] words) =>
            Linkpredict.RunAsync(["batch", .. words, "--format", "json", "--data-dir", folder.PathOf("store")]);

        (await RunAsync("run", Write("{ network = a.tsv, require.wra.precision { min = 1, max = 1 } }"))).Succeeded();
        Outcome missed = await RunAsync("run", Write("{ network = a.tsv, require.CN.precision.max = 0.9999 }"));

        Assert.Equal(1, missed.ExitCode);
        Assert.Contains("a: CN's precision is 1.0000", missed.Error);
        JsonNode check = JsonNode.Parse(missed.Output)["requirements"][0];
        Assert.Equal((1.0, 0.9999, false), ((double)check["mean"], (double)check["max"], (bool)check["met"]));
        Assert.Equal(1, (await RunAsync("results", "night")).ExitCode);
    }

    [Fact]
    public void A_sweep_has_its_own_requirements_and_those_defaults_that_it_computes()
    {
        BatchRequest batch = Read(
            """
            { network = a, require { CN.precision.min = 0.2, RA.rmse.max = 1 } }
            { network = a, indices = ["Katz:beta=0.01"], require { "Katz:beta=0.01".precision.min = 0.3 } }
            { network = a, require = null }
            """,
            "require { CN.precision.min = 0.1, AA.precision.min = 0.1 }"
        );
        Assert.Equal(
            ["CN.precision.min 0.2, RA.rmse.max 1, AA.precision.min 0.1", "Katz:beta=0.01.precision.min 0.3", ""],
            batch.Items.Select(item => string.Join(", ", item.Entry.Require?.Select(one => $"{one} {one.Limit}") ?? []))
        );
    }

    [Theory]
    [InlineData("require.WRA.precison.min = 0.4", "holds for no sweep")]
    [InlineData("require.WRA.auc.min = 0.4", "holds for no sweep")]
    [InlineData("indices = [CN], require.WRA.precision.min = 0.4", "holds for no sweep")]
    [InlineData("require.WRA.precision = 0.4", "min or max")]
    [InlineData("require.WRA.precision.least = 0.4", "not 'least'")]
    [InlineData("require.WRA.precision.min = NaN", "takes a number")]
    [InlineData("require = 0.4", "min or max")]
    public void A_requirement_that_could_never_be_missed_starts_nothing(string keys, string problem) =>
        Assert.Contains(problem, Assert.Throws<InputException>(() => Read($"{{ network = a, {keys} }}")).Message);

    [Theory]
    [InlineData("*.tsv", "a1.tsv a2.tsv b[1].tsv")]
    [InlineData("a[2-9].tsv", "a2.tsv")]
    [InlineData("[!b]?.*", "a1.tsv a2.tsv")]
    [InlineData("**/c.tsv", "in/c.tsv in/deep/c.tsv")]
    [InlineData("in/**", "in/c.tsv in/deep/c.tsv")]
    [InlineData("in/../i*/*.tsv", "in/../in/c.tsv")]
    [InlineData("b[1].tsv", "b[1].tsv")]
    [InlineData("gone/[z-a]*", "gone/[z-a]*")]
    [InlineData("[z-a]*", "a1.tsv a2.tsv")]
    public void A_glob_fans_out_to_its_files_in_order(string glob, string files)
    {
        Directory.CreateDirectory(folder.PathOf("in/deep"));
        Array.ForEach(["a2", "a1", "b[1]", ".hidden", "in/c", "in/deep/c"], name => folder.Write($"{name}.tsv", ""));
        Assert.Equal(files.Split(' '), Read($"{{ network = \"{glob}\" }}").Items.Select(item => item.Entry.Source));
    }

    public void Dispose() => folder.Dispose();

    private BatchRequest Read(string sweeps, string defaults = "") =>
        BatchFile.Read(Write(sweeps, defaults), new JobLimits(1, long.MaxValue));

    private string Write(string sweeps, string defaults = "") =>
        folder.Write("night.conf", $"batch {{ defaults {{ repetitions = 2, {defaults} }}, sweeps = [{sweeps}] }}");
}
