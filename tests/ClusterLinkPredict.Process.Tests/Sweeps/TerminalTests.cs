using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

public sealed class TerminalTests : IDisposable
{
    private readonly SweepFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void The_first_sweep_prints_its_table_and_one_line_about_the_network_and_nothing_else()
    {
        Outcome outcome = folder.Run("run", "example:lesmis");

        Assert.StartsWith("lesmis: 77 nodes, 254 links", outcome.Succeeded());
        string[] rows = [.. outcome.Output.Split('\n').Where(line => line.Split('±').Length == 4)];
        Assert.Equal((18, 9), (rows.Length, rows.Count(row => row.Contains(", as λS", StringComparison.Ordinal))));
        Assert.Contains("finds missing links best", outcome.Output);
        Assert.DoesNotContain('\e', outcome.Output);
        Assert.Contains("254 links", Assert.Single(outcome.Error.TrimEnd().Split('\n')));
    }

    [Fact]
    public async Task Runs_in_three_terminals_share_a_new_data_folder_even_when_two_are_the_same_sweep()
    {
        Task<string> RunAsync(string seed) =>
            Task.Factory.StartNew(
                () =>
                    SweepFolder.Figures(
                        folder
                            .Run("run", "example:lesmis", "--seed", seed, "--format", "json", "--per-repetition")
                            .Succeeded()
                    ),
                TaskCreationOptions.LongRunning
            );

        string[] figures = await Task.WhenAll(RunAsync("1"), RunAsync("1"), RunAsync("2"));

        Assert.Equal(figures[0], figures[1]);
        Assert.NotEqual(figures[0], figures[2]);
        Assert.Equal(
            [100, 100],
            JsonNode
                .Parse(folder.Run("list", "--format", "json").Succeeded())["sweeps"]
                .AsArray()
                .Select(sweep => (int)sweep["completed_repetitions"])
        );
    }

    [Fact]
    public async Task A_second_terminal_sees_a_running_sweep_and_can_cancel_it()
    {
        using var run = folder.Start(
            "run",
            folder.Files.Write("net.tsv", Sample.Text(Sample.Random(3, 2000, 100_000))),
            "--repetitions",
            "10000",
            "--threads",
            "1"
        );
        try
        {
            string id = (await folder.PastAsync(0, run)).Id;

            Assert.Equal(
                "running",
                (string)JsonNode.Parse(folder.Run("status", id, "--format", "json").Succeeded())["status"]
            );
            folder.Run("cancel", id).Succeeded();

            Assert.True(run.WaitForExit(TimeSpan.FromMinutes(1)));
            Assert.Equal(1, run.ExitCode);
            Assert.Contains("was cancelled", run.StandardError.ReadToEnd());
        }
        finally
        {
            run.Kill();
        }
    }

    [Theory]
    [InlineData("\"$0\" stats example:lesmis > /dev/full", 1, "No space left on device")]
    [InlineData("\"$0\" --help > /dev/full", 1, "No space left on device")]
    [InlineData("\"$0\" stats example:lesmis 2> /dev/full", 0, "")]
    [InlineData("set -o pipefail; \"$0\" stats example:lesmis | true", 0, "")]
    [InlineData(
        "touch file; \"$0\" sweep list --data-dir file/data && \"$0\" sweep run example:lesmis --data-dir file/data",
        2,
        "--data-dir"
    )]
    public void A_full_disk_a_closed_pipe_or_a_bad_folder_gives_no_stack_trace(string script, int code, string cause)
    {
        _ = File.Exists("/dev/full") ? 0 : throw Needs.Missing("/dev/full");

        Outcome outcome = Shell.Run(
            Needs.Program("bash"),
            ["-c", script, Repository.Command],
            folder: folder.Files.Path
        );

        Assert.Equal(code, outcome.ExitCode);
        Assert.Contains(cause, outcome.Error);
        Assert.DoesNotMatch(@"Exception|\n +at ", outcome.Error);
    }
}
