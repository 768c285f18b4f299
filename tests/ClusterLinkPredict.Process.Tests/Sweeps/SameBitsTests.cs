using System.Globalization;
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

    [Fact]
    public async Task After_Ctrl_C_and_kill_9_the_same_command_keeps_every_repetition_and_gives_the_same_bits()
    {
        using SweepFolder folder = new(),
            undisturbed = new();
        string[] run =
        [
            "run",
            folder.Files.Write("net.tsv", Sample.Text(Sample.Random(3, 2000, 100_000))),
            "--repetitions",
            "60",
            .. Json,
        ];

        using var first = folder.Start([.. run, "--threads", "1"]);
        JobStatus beforeInterrupt = await folder.PastAsync(0, first);
        Shell.Run("/bin/sh", ["-c", $"kill -INT {first.Id}"]).Succeeded();
        await first.WaitForExitAsync(TestContext.Current.CancellationToken);
        Assert.Equal((130, ""), (first.ExitCode, first.StandardOutput.ReadToEnd()));
        Assert.Contains("The same command goes on", first.StandardError.ReadToEnd());

        Outcome partial = folder.Run("results", beforeInterrupt.Id, "--format", "json");
        int kept = (int)JsonNode.Parse(partial.Succeeded())["indices"]["CN"]["precision"]["n"];
        Assert.InRange(kept, beforeInterrupt.CompletedRepetitions, 59);
        Assert.Contains("unfinished", partial.Error);

        using var second = folder.Start([.. run, "--threads", "1"]);
        JobStatus beforeKill = await folder.PastAsync(kept, second);
        second.Kill();
        await second.WaitForExitAsync(TestContext.Current.CancellationToken);

        Outcome resumed = folder.Run(run);
        int resumedAt = int.Parse(
            resumed.Error.Split($"Resuming sweep {beforeKill.Id} at ")[1].Split(' ')[0],
            CultureInfo.InvariantCulture
        );
        Assert.InRange(resumedAt, beforeKill.CompletedRepetitions, 59);
        Assert.Equal(SweepFolder.Figures(undisturbed.Run(run).Succeeded()), SweepFolder.Figures(resumed.Succeeded()));
    }
}
