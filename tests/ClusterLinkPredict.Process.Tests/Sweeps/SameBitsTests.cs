using System.Text.Json.Nodes;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Sweeps;

public class SameBitsTests
{
    private static readonly string[] Json = ["--format", "json", "--per-repetition"];

    [Fact]
    public void Threads_partitions_and_the_order_of_lines_change_no_bit()
    {
        string text = Sample.Text(Sample.Random(7, 1500, 40_000, distinctWeights: 5));
        string turned = string.Concat(
            text.TrimEnd()
                .Split('\n')
                .Reverse()
                .Select(line => line.Split('\t'))
                .Select(cells => $"{cells[1]}\t{cells[0]}\t{cells[2]}\n")
        );
        static string Figures(string network, params string[] flags)
        {
            using var folder = new SweepFolder();
            return SweepFolder.Figures(
                folder
                    .Run([
                        "run",
                        folder.Files.Write("net.tsv", network),
                        "--repetitions",
                        "6",
                        "--ranking-metrics",
                        .. Json,
                        .. flags,
                    ])
                    .Succeeded()
            );
        }

        string plain = Figures(text, "--threads", "1", "--partitions", "1");

        Assert.Contains("\"repetition\": 6", plain);
        Assert.Equal(plain, Figures(text, "--threads", "4", "--partitions", "7"));
        Assert.Equal(plain, Figures(turned));
    }

    /// <summary>The sweep would take minutes, so it is always stopped midway, and what it has is compared.</summary>
    [Fact]
    public async Task After_Ctrl_C_and_kill_9_the_same_command_keeps_every_repetition_and_gives_the_same_bits()
    {
        using SweepFolder folder = new(),
            undisturbed = new();
        string network = folder.Files.Write("net.tsv", Sample.Text(Sample.Random(3, 2000, 100_000)));
        async Task<(JobStatus Seen, Outcome Outcome)> StopAsync(string signal, int past)
        {
            using var run = folder.Start("run", network, "--repetitions", "10000", "--threads", "1");
            JobStatus seen = await folder.PastAsync(past, run);
            Shell.Run("/bin/sh", ["-c", $"kill -{signal} {run.Id}"]).Succeeded();
            await run.WaitForExitAsync(TestContext.Current.CancellationToken);
            return (seen, new(run.ExitCode, run.StandardOutput.ReadToEnd(), run.StandardError.ReadToEnd()));
        }

        (int Count, string Figures) Kept(JobStatus seen)
        {
            Outcome partial = folder.Run(["results", seen.Id, .. Json]);
            int count = (int)JsonNode.Parse(partial.Succeeded())["indices"]["CN"]["precision"]["n"];
            Assert.InRange(count, seen.CompletedRepetitions, 9999);
            Assert.Contains("unfinished", partial.Error);
            return (count, SweepFolder.Figures(partial.Output));
        }

        (JobStatus first, Outcome interrupted) = await StopAsync("INT", past: 0);
        Assert.Equal((130, ""), (interrupted.ExitCode, interrupted.Output));
        Assert.Contains("The same command goes on", interrupted.Error);

        (JobStatus second, _) = await StopAsync("KILL", past: Kept(first).Count);
        int afterKill = Kept(second).Count;

        (JobStatus third, Outcome resumed) = await StopAsync("INT", past: afterKill);
        Assert.Contains($"Resuming sweep {first.Id} at {afterKill:N0} ", resumed.Error);
        (int count, string figures) = Kept(third);
        Assert.Equal(
            SweepFolder.Figures(undisturbed.Run(["run", network, "--repetitions", $"{count}", .. Json]).Succeeded()),
            figures
        );
    }
}
