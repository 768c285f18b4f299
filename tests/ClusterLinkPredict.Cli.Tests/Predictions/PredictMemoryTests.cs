namespace ClusterLinkPredict.Cli.Tests.Predictions;

public sealed class PredictMemoryTests
{
    [Theory]
    [InlineData("1MiB", "its pairs need more than the 1 MiB")]
    [InlineData("4MiB", "The 20,000 pairs of --pairs need over 5 MiB of memory, and there are 4 MiB.")]
    [InlineData("10MiB", "The 20,000 pairs of --pairs need over 11 MiB")]
    [InlineData("1000000GiB", "auto, or within the heap's cap of")]
    public async Task Pairs_or_a_setting_that_the_memory_cannot_hold_are_refused(string memory, string cause)
    {
        var pairs = Enumerable.Range(0, 20_000).Select(n => $"x{n % 200}\ty{n / 200}\n").Prepend("Valjean\tZephine\n");

        Outcome outcome = await Linkpredict.RunAsync(
            ["predict", "example:lesmis", "--index", "CN", "--pairs", "-"],
            System.Text.Encoding.UTF8.GetBytes(string.Concat(pairs.SkipLast(1))),
            new() { ["LINKPREDICT_MEMORY"] = memory }
        );

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(cause, outcome.Error);
    }
}
