namespace ClusterLinkPredict.Cli.Tests.Frame;

public class UsageTests
{
    [Theory]
    [InlineData("swep", "There is no command 'swep'. Did you mean sweep?")]
    [InlineData("sweep run", "NETWORK is missing.")]
    [InlineData("sweep run a b", "'b' was not expected.")]
    [InlineData(
        "sweep run --repititions 5 example:lesmis",
        "There is no option --repititions here. Did you mean --repetitions?"
    )]
    [InlineData("sweep run example:lesmis --format", "--format needs a value.")]
    [InlineData("sweep run example:lesmis --format 1", "--format takes one of table, json, csv, not '1'.")]
    [InlineData("sweep run example:lesmis --threads 0", "--threads takes a whole number from 1 up, not '0'.")]
    [InlineData(
        "sweep run example:lesmis --partitions 257",
        "--partitions takes a whole number from 1 to 256, not '257'."
    )]
    [InlineData("sweep run example:lesmis --repetitions many", "--repetitions takes a whole number, not 'many'.")]
    [InlineData(
        "sweep run example:lesmis --test-fraction 0,1",
        "--test-fraction takes a number such as 0.1, not '0,1'."
    )]
    [InlineData("sweep run example:lesmis --indices cats", "There is no index named 'cats'.")]
    [InlineData("sweep submit example:lesmis", "This command needs a running cluster.")]
    [InlineData("cluster show", "This command needs a running cluster.")]
    [InlineData("sweep list --cluster any://thing --data-dir here", "--data-dir is for work without a cluster.")]
    [InlineData("sweep list --config no-such.conf", "The config file 'no-such.conf' cannot be read")]
    public async Task Bad_usage_is_one_sentence_and_exit_code_2(string line, string sentence)
    {
        Outcome outcome = await Linkpredict.RunAsync(line.Split(' '));

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.StartsWith($"error: {sentence}", Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task Help_is_a_result_when_asked_for_and_an_error_when_a_command_is_missing()
    {
        Outcome asked = await Linkpredict.RunAsync("sweep", "--help"),
            missing = await Linkpredict.RunAsync("sweep");

        Assert.Contains("results ID", asked.Succeeded());
        Assert.Equal(new Outcome(2, "", asked.Output), missing);
    }
}
