namespace ClusterLinkPredict.Cli.Tests.Frame;

public class ConfigFileTests
{
    [Theory]
    [InlineData("linkpredict {\n threads = 2", "line 1: this '{' is not closed.")]
    [InlineData("linkpredict {\n threads = [2 }", "line 2: this '}' closes nothing.")]
    [InlineData("linkpredict.cluster = host:80", "line 1: a value with ':' in it must be in double quotes.")]
    [InlineData("linkpredict.node.join = [host:80]", "line 1: a value with ':' in it must be in double quotes.")]
    [InlineData("linkpredict.token = a@b", "line 1: a value with '@' in it must be in double quotes.")]
    [InlineData("linkpredict.token = \"secret", "line 1: a quote is not closed.")]
    [InlineData("linkpredict.data-dir = \"C:\\data\"", "line 1: a backslash in quotes must be doubled.")]
    [InlineData("a = 1, include \"b.conf\"", "line 1: includes are not supported.")]
    [InlineData("\nlinkpredict.threads = ${many}", "line 2: a ${…} names a key that the file does not set.")]
    [InlineData("threads = 2", "which is not a setting. Did you mean linkpredict.threads?")]
    [InlineData("linkpredict { threads = none }", "a.conf must be a whole number")]
    public async Task A_mistake_is_named_with_its_place(string text, string fault)
    {
        using var folder = new ScratchFolder();
        string file = folder.Write("a.conf", text);

        Outcome outcome = await Linkpredict.RunAsync("predict", "example:lesmis", "--config", file);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(fault, outcome.Error);
    }
}
