using System.Text.Json.Nodes;
using ClusterLinkPredict.Process.Tests.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Learning;

public sealed class LearnedSweepTests : IDisposable
{
    private static readonly string[] Flags =
    [
        "--indices",
        "rWRA,learned",
        "--repetitions",
        "2",
        "--ranking-metrics",
        "--per-repetition",
        "--format",
        "json",
    ];

    private readonly ScratchFolder folder = new();

    [Fact]
    public void Threads_partitions_vector_width_and_the_order_of_lines_change_no_bit()
    {
        string text = Communities.Text(1, nodes: 150, groups: 20);
        string turned = string.Concat(
            text.TrimEnd()
                .Split('\n')
                .Reverse()
                .Select(line => line.Split('\t'))
                .Select(cells => $"{cells[1]}\t{cells[0]}\t{cells[2]}\n")
        );

        string plain = Embedded(folder.Write("plain.tsv", text), [], "--threads", "1", "--partitions", "1");
        string varied = Embedded(
            folder.Write("turned.tsv", turned),
            new() { ["DOTNET_EnableAVX2"] = "0" },
            "--threads",
            "4",
            "--partitions",
            "3"
        );

        Assert.Empty(JsonNode.Parse(plain)["notes"].AsObject());
        Assert.Equal(2, (int)JsonNode.Parse(plain)["indices"]["learned"]["auc"]["n"]);
        Assert.Equal(SweepFolder.Figures(plain), SweepFolder.Figures(varied));
    }

    [Fact]
    public void A_cluster_gives_the_bits_of_an_embedded_sweep()
    {
        using var postgres = new PostgresServer();

        // Only bits are in question here, so a busy machine is not taken for a fault.
        string patient = folder.Write("patient.conf", "linkpredict { node.failure-timeout = 60s, work.lease = 120s }");
        string[] common = ["--database", postgres.Url(postgres.NewDatabase()), "--config", patient];
        using var coordinator = new ApiNode([.. common, "--roles", "coordinator"]);
        using ApiNode first = new([.. common, "--roles", "worker", "--join", coordinator.Address]),
            second = new([.. common, "--roles", "worker", "--join", coordinator.Address]);
        string file = folder.Write("groups.tsv", Communities.Text(2, nodes: 150, groups: 20)),
            embedded = Embedded(file, []);
        Array.ForEach([coordinator, first, second], node => node.Ready());

        string remote = coordinator.Run(["sweep", "run", file, .. Flags, "--partitions", "2"]).Succeeded();

        Assert.Equal(SweepFolder.Figures(embedded), SweepFolder.Figures(remote));
        Assert.Equal(2, (int)JsonNode.Parse(remote)["indices"]["learned"]["auc"]["n"]);

        // The workers get the events, the node data and the last cut from the database alone.
        string Table(string name, string[] lines) => folder.Write(name, string.Join('\n', lines));
        string[] predict =
        [
            "predict", Table("log.tsv", Towns.Log(1)), "--directed", "--time-column", "day",
            "--node-data", Table("people.tsv", Towns.Nodes()), "--node-features", Table("words.tsv", Towns.Words()),
            "--index", "learned", "--trust", "--explain", "--partitions", "2",
        ];

        string here = Shell.Run(Repository.Command, predict).Succeeded();

        Assert.Contains("the same town", here);
        Assert.Equal(here, coordinator.Run(predict).Succeeded());
    }

    public void Dispose() => folder.Dispose();

    private static string Embedded(string file, Dictionary<string, string> environment, params string[] flags) =>
        Shell
            .Run(
                Repository.Command,
                ["sweep", "run", file, .. Flags, .. flags, "--data-dir", $"{file}.store"],
                environment
            )
            .Succeeded();
}
