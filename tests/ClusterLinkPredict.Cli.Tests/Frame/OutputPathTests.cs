namespace ClusterLinkPredict.Cli.Tests.Frame;

/// <summary>In a command line, @ stands for the test's folder.</summary>
public sealed class OutputPathTests : IDisposable
{
    /// <summary>No command can read this, so a refusal that names something else came before the reading.</summary>
    private const string Content = "a b c d e f\na\n";

    private readonly ScratchFolder folder = new();

    public OutputPathTests()
    {
        Array.ForEach(["n.csv", "n.html", "s1.csv", "s2.csv", "results.csv"], name => folder.Write(name, Content));
        folder.Write("batch.conf", "batch { name = b, sweeps = [{ network = results.csv }] }");
        File.CreateSymbolicLink(folder.PathOf("link.csv"), "n.csv");
        Directory.CreateSymbolicLink(folder.PathOf("here"), folder.Path);
        Directory.CreateDirectory(folder.PathOf("out/tables.tex"));
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("network convert @n.csv --out @n.csv", "--out and NETWORK name the same file")]
    [InlineData("network convert @n.csv --out @out/../n.csv", "--out and NETWORK name the same file")]
    [InlineData("network convert @n.csv --out @link.csv", "--out and NETWORK name the same file")]
    [InlineData("network convert @link.csv --out @here/n.csv", "--out and NETWORK name the same file")]
    [InlineData("network project @n.csv --members 1 --out @n.csv", "--out and GROUPS name the same file")]
    [InlineData("network subset @n.csv --nodes @s1.csv --out @s1.csv", "--out and --nodes name the same file")]
    [InlineData("network split @n.csv --train @n.csv --test @t.csv", "--train and NETWORK name the same file")]
    [InlineData("network split @n.csv --train @t.csv --test @here/t.csv", "--train and --test name the same file")]
    [InlineData("network split @n.csv --later @s1.csv --train @t.csv --test @s1.csv", "--test and --later name")]
    [InlineData("predict @n.html --out @n.html", "--out and NETWORK name the same file")]
    [InlineData("evaluate @n.csv --scores mine=@s1.csv --out @s1.csv", "--out and --scores name the same file")]
    [InlineData("evaluate @n.csv --scores m=@s{repetition}.csv --repetitions 2 --out @s2.csv", "and --scores name")]
    [InlineData("evaluate @results.csv --scores mine=@s1.csv --out @", "--out and NETWORK name the same file")]
    [InlineData("batch run @batch.conf --out @here", "--out and an input name the same file")]
    [InlineData("batch run @batch.conf --out @out", "tables.tex' is not a file's name")]
    [InlineData("predict @n.csv --out /dev/none.html", "There is no device")]
    [InlineData("predict @n.csv --out @none/p.html", "There is no folder")]
    public async Task An_output_that_would_do_harm_or_fail_is_refused_before_the_work(string line, string reason)
    {
        string[] before = Directory.GetFiles(folder.Path);

        Outcome outcome = await RunAsync(line);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(reason, outcome.Error);
        Assert.Equal(before, Directory.GetFiles(folder.Path));
        Assert.All(before.Where(file => !file.EndsWith(".conf", StringComparison.Ordinal)), file =>
            Assert.Equal(Content, File.ReadAllText(file))
        );
    }

    [Fact]
    public async Task A_file_of_an_inputs_name_in_another_folder_is_written()
    {
        folder.Write("good.csv", "a,b\n");

        (await RunAsync("network convert @good.csv --out @out/good.csv")).Succeeded();

        Assert.Equal("source,target,weight\na,b,1\n", File.ReadAllText(folder.PathOf("out/good.csv")));
    }

    private Task<Outcome> RunAsync(string line) =>
        Linkpredict.RunAsync(
            [.. line.Split(' ').Select(word => word.Replace("@", folder.Path + "/"))],
            environment: new() { ["LINKPREDICT_DATA_DIR"] = folder.PathOf("data") }
        );
}
