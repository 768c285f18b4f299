namespace ClusterLinkPredict.Process.Tests.Sweeps;

/// <summary>Outputs and signals as a shell gives them. In a script, $0 is the command.</summary>
public sealed class OutputProcessTests : IDisposable
{
    private const string Written = "source\ttarget\tweight\na\tb\t1\n";

    private readonly ScratchFolder folder = new();

    public OutputProcessTests() => folder.Write("n.tsv", "a b\n");

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("echo one > log; \"$0\" network convert n.tsv --out /dev/stdout >> log; echo two >> log")]
    [InlineData("echo one > log; \"$0\" network convert n.tsv --out /dev/fd/7 7>> log; echo two >> log")]
    [InlineData("ln -s /dev/stdout o.tsv; { echo one; \"$0\" network convert n.tsv --out o.tsv; echo two; } > log")]
    [InlineData("mkfifo p; \"$0\" network convert n.tsv --out p & { echo one; cat p; echo two; } > log; wait")]
    public void An_open_file_or_a_pipe_is_added_to(string script) =>
        Assert.Equal($"one\n{Written}two\n", Run($"{script}; cat log").Succeeded());

    [Fact]
    public void A_file_on_standard_input_is_not_overwritten()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");

        Assert.Equal("2\na b\n", Run("\"$0\" network convert - --out n.tsv < n.tsv; echo $?; cat n.tsv").Output);
    }

    [Theory]
    [InlineData("--default-signal=HUP", "", "130")]
    [InlineData("--ignore-signal=HUP", "echo a b >&3; exec 3>&-;", "0")]
    public void A_hangup_interrupts_a_command_unless_nohup_started_it(string disposition, string then, string code)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs Linux.");

        // Opening the pipe waits until the command reads it.
        string start = $"mkfifo p; env {disposition} \"$0\" network convert p --out o.tsv & exec 3> p";

        Assert.Equal($"{code}\n", Run($"{start}; kill -HUP $!; {then} wait $!; echo $?").Output);
    }

    private Outcome Run(string script) =>
        Shell.Run(Needs.Program("sh"), ["-c", script, Repository.Command], folder: folder.Path);
}
