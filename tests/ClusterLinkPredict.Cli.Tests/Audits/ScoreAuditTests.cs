using ClusterLinkPredict.Cli.Tests.Trials;

namespace ClusterLinkPredict.Cli.Tests.Audits;

[Trait("Speed", "Slow")]
public sealed class ScoreAuditTests
{
    /// <summary>On the map, node data tell every link. Among the cliques, RA finds nearly every one.</summary>
    [Theory]
    [InlineData("lesmis")]
    [InlineData("map")]
    [InlineData("cliques")]
    [InlineData("groups")]
    [InlineData("sides")]
    public void No_honest_file_is_refused_however_good_or_bad_its_method(string network)
    {
        var holdOut = new AuditedHoldOut(network, repetition: 1);

        Assert.All(holdOut.Honest(), file => Assert.Equal((file.Key, null), (file.Key, holdOut.Refusal(file.Value))));
    }

    [Theory]
    [InlineData("USAir")]
    [InlineData("map")]
    [InlineData("groups")]
    [InlineData("sides")]
    public void A_file_that_lists_pairs_because_they_are_test_links_is_refused_and_told_of_negatives(string network)
    {
        var holdOut = new AuditedHoldOut(network, repetition: 1);

        Assert.All(holdOut.Telling(), file => Assert.Contains("--negatives", holdOut.Refusal(file.Value) ?? file.Key));
    }

    [Theory]
    [InlineData("USAir")]
    [InlineData("lesmis")]
    public void A_file_that_was_made_with_the_test_links_is_refused_and_told_of_splits(string network)
    {
        var holdOut = new AuditedHoldOut(network, repetition: 4);

        Assert.All(holdOut.Mismatched(), file => Assert.Contains("--splits", holdOut.Refusal(file.Value) ?? file.Key));
    }

    [Fact]
    public async Task Random_scores_of_a_published_sample_are_judged_only_against_that_very_sample()
    {
        static string Seal(string ending) => Needs.Shared($"data/benchmarks/seal/USAir.{ending}");
        using var folder = new TrialFolder();
        var random = new Core.Numerics.SeededRandom(1);
        var pairs = File.ReadLines(Seal("test1.tsv")).Concat(File.ReadLines(Seal("negatives1.tsv")));
        string scores = folder.Write("random.tsv", pairs.Select(pair => $"{pair}\t{random.Below(1_000_000)}"));
        string[] judge = ["evaluate", Seal("mtx"), "--test-links", Seal("test1.tsv"), "--scores", $"random={scores}"];

        Outcome[] refused =
            [await folder.RunAsync(judge), await folder.RunAsync([.. judge, "--negatives", Seal("negatives2.tsv")])];
        var fair = await folder.JsonAsync([.. judge, "--negatives", Seal("negatives1.tsv"), "--ranking-metrics"]);

        Assert.All(refused, outcome => Assert.Matches("gives the test links away.*--negatives", outcome.Error));
        Assert.Equal(0.5, (double)fair["indices"]["random"]["auc"]["mean"], tolerance: 0.09);
    }

    [Theory]
    [InlineData("Katz:beta=1e-30", "round to ties")]
    [InlineData("Katz:beta=0", "round to ties")]
    [InlineData("LP:epsilon=1e-12", "round to ties")]
    [InlineData("RWR:restart=1", "round to ties")]
    [InlineData("rWRA:alpha=10", "too small to rank on this network")]
    public async Task An_index_whose_scores_would_round_to_ties_is_refused(string index, string fault)
    {
        using var folder = new TrialFolder();
        var ring = Enumerable.Range(0, 120).Select(i => $"n{i / 3} n{((i / 3) + 1 + (i % 3)) % 40} 0.001");
        ring = ring.Append("n0 leaf 1");

        Outcome outcome = await folder.RunAsync("sweep", "run", folder.Write("ring.txt", ring), "--indices", index);

        Assert.NotEqual(0, outcome.ExitCode);
        Assert.Contains(fault, outcome.Error);
    }
}
