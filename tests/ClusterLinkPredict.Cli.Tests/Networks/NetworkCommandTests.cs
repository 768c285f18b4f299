using System.Text;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Tests.Networks;

public sealed class NetworkCommandTests : IDisposable
{
    private const string Complexes = "id;organism;members\n1;Human;a,b,c\n2;human;a,(b,d),b\n3;Mouse;a,e\n";

    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task Stats_counts_what_was_cleaned()
    {
        JsonNode stats = JsonNode.Parse(
            (await RunAsync("stats - --format json", "g1 g2 0.7\ng2 g1 0.7\ng2 g3 0.4\ng3 g2 0.4\nq q 1")).Succeeded()
        );

        Assert.Equal(
            [4, 2, 1, 1, 2],
            "nodes links isolated_nodes self_loops_dropped duplicates_merged"
                .Split(' ')
                .Select(field => (int)stats[field])
        );
        Assert.Equal(1.1, (double)stats["weight_sum"], 1e-12);
    }

    [Fact]
    public async Task Inspect_shows_a_refused_file_and_flags_that_give_each_reading()
    {
        const string Ratings = "user,item,rating\n1,1,5\n1,2,3\n2,1,4\n";
        string text = (await RunAsync("network inspect -", Ratings)).Succeeded();
        JsonNode json = JsonNode.Parse((await RunAsync("network inspect - --format json", Ratings)).Succeeded());

        Assert.Matches(@"role +source +target +weight\nheader +user +item +rating\n +1 +1 +5\n", text);
        Assert.Equal([(4, 3), (2, 1)], json["readings"].AsArray().Select(Size));
        foreach (JsonNode reading in json["readings"].AsArray())
        {
            string flags = string.Join(' ', reading["flags"].AsArray());
            string stats = (await RunAsync($"stats - --format json {flags}", Ratings)).Succeeded();
            Assert.Equal(Size(reading), Size(JsonNode.Parse(stats)));
        }

        static (int, int) Size(JsonNode network) => ((int)network["nodes"], (int)network["links"]);
    }

    [Theory]
    [InlineData("n.tsv")]
    [InlineData("n.csv.gz")]
    [InlineData("n.edgelist")]
    [InlineData("n.net")]
    [InlineData("n.graphml")]
    public async Task A_converted_network_is_the_same_network(string name)
    {
        (await RunAsync($"network convert example:lesmis --out @{name}")).Succeeded();

        Assert.Equal(Load("example:lesmis").Hash, Load(folder.PathOf(name)).Hash);
    }

    [Fact]
    public async Task NetworkX_reads_what_convert_writes()
    {
        const string Script = """
            import networkx as nx
            links = lambda graph: {(frozenset((a, b)), w) for a, b, w in graph.edges(data="weight")}
            read = nx.read_weighted_edgelist("n.edgelist"), nx.read_pajek("n.net"), nx.read_graphml("n.graphml")
            print(*(links(graph) == links(nx.les_miserables_graph()) for graph in read))
            """;
        string python = Needs.Python("networkx");
        foreach (string name in new[] { "n.edgelist", "n.net", "n.graphml" })
        {
            (await RunAsync($"network convert example:lesmis --out @{name}")).Succeeded();
        }

        Assert.Equal("True True True\n", Shell.Run(python, ["-c", Script], folder: folder.Path).Succeeded());
    }

    [Theory]
    [InlineData("convert -", "protein1 protein2 combined_score\na b 490\nb a 490", "a b 0.49")]
    [InlineData("project - --members members --where organism=Human", Complexes, "a b 2, a c 1, a d 1, b c 1, b d 1")]
    [InlineData("project - --members 3 --where id=2 --count-repeats", Complexes, "a b 2, a d 1, b d 2")]
    [InlineData(
        "project - --members author --group paper",
        "paper,author\np,x\nq,y\np,y\nq,x\nq,z",
        "x y 2, x z 1, y z 1"
    )]
    [InlineData("subset - --nodes @list", "a b 2\nb c 3\nc d 4\na c 5", "a b 2, a c 5, b c 3")]
    [InlineData("subset - --nodes @list", "a b 2\nc d 3", "a b 2, c c 0")]
    [InlineData("subset - --nodes @list --names @names", "1 2 7\n2 3 8\n1 3 9", "1 3 9")]
    [InlineData("subset - --nodes-of example:lesmis", "Javert Valjean 2\nJavert Holmes 3", "Javert Valjean 2")]
    public async Task A_command_writes_the_right_links(string command, string input, string links)
    {
        folder.Write("list", "a\nb\nc\nunknown\n");
        folder.Write("names", "#string_protein_id\talias\tsource\n1\tz\tx\n1\ta\tx\n2\t\"y\tx\n3\tc\tx\n");

        Assert.Equal(links, string.Join(", ", Rows((await RunAsync($"network {command}", input)).Succeeded())));
    }

    [Theory]
    [InlineData("convert - --out @n.xlsx", "a b", "No format is written as .xlsx")]
    [InlineData("convert - --out @none/n.tsv", "a b", "There is no folder")]
    [InlineData("convert - --out @n.tsv", "a b 1\nb c x", "standard input, line 2")]
    [InlineData(
        "project - --members members --where organism=Yeast --out @n.tsv",
        Complexes,
        "holds 'Human', 'human', 'Mouse'"
    )]
    [InlineData("project - --members subunits", Complexes, "no column 'subunits'")]
    [InlineData("subset -", "a b", "either --nodes or --nodes-of")]
    [InlineData("subset - --nodes-of example:lesmis", "a b", "None of the names to keep")]
    [InlineData("split - --train @a.tsv --test @b.tsv", "a b\nb c", "hold")]
    [InlineData("split example:lesmis --train @a.tsv --test @a.tsv", "", "the same file")]
    [InlineData("generate --nodes 10 --links 100", "", "at most 22 links")]
    [InlineData("generate --links 100000001", "", "linkpredict.limits.links")]
    public async Task Bad_input_is_named_and_nothing_is_written(string command, string input, string message)
    {
        Outcome outcome = await RunAsync($"network {command}", input);

        Assert.Equal((2, ""), (outcome.ExitCode, outcome.Output));
        Assert.Contains(message, outcome.Error);
        Assert.Empty(Directory.GetFileSystemEntries(folder.Path));
    }

    [Theory]
    [InlineData("nodes = 2", "limit of 2 nodes")]
    [InlineData("links = 1", "limit of 1 links")]
    [InlineData("name-size = 3 B", "limit of 3 bytes a name")]
    [InlineData("line-size = 4 B", "limit of 4 bytes a line")]
    [InlineData("unpacked-size = 20 B", "limit of 20 bytes")]
    [InlineData("nesting = 1", "limit of 1 levels")]
    public async Task Each_limit_is_a_setting(string setting, string message)
    {
        folder.Write("small.conf", $"linkpredict.limits.{setting}");

        Assert.Contains(
            message,
            (
                await RunAsync(
                    "stats - --config @small.conf",
                    "graph [ edge [ source 1 target 2 ] edge [ source 2 target 3333 ] ]"
                )
            ).Error
        );
    }

    [Fact]
    public async Task Split_writes_the_hold_out_of_a_sweep_with_no_link_on_both_sides()
    {
        Network network = Load("example:lesmis");
        string bothWays =
            Sample.Text(network)
            + Sample.Text(
                network,
                network.Links().Select(link => link with { Source = link.Target, Target = link.Source })
            );
        HoldOut holdOut = new SweepInput(network, new SweepSettings { Seed = 7, TestFraction = 0.2 }).HoldOutOf(3);

        (
            await RunAsync(
                "network split - --seed 7 --test-fraction 0.2 --repetition 3 --train @train.tsv --test @test.tsv",
                bothWays
            )
        ).Succeeded();

        string[] Expected(bool held) =>
            Rows("\n" + Sample.Text(network, network.Links().Where(link => holdOut.Holds(link.Number) == held)));
        Assert.InRange(Expected(true).Length, 50, 51);
        Assert.Equal(Expected(true), Rows(File.ReadAllText(folder.PathOf("test.tsv"))));
        string[] train = Rows(File.ReadAllText(folder.PathOf("train.tsv")));
        Assert.Equal(Expected(false), train.Where(row => !row.EndsWith(" 0", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("tsv")]
    [InlineData("csv")]
    [InlineData("edgelist")]
    public async Task A_splits_files_join_to_the_whole_network_though_it_isolates_nodes(string format)
    {
        string star = folder.Write("star.tsv", string.Concat(Enumerable.Range(0, 20).Select(i => $"=hub @n{i} 0.5\n")));

        (await RunAsync($"network split @star.tsv --train @train.{format} --test @test.{format}")).Succeeded();

        Network train = Load(folder.PathOf($"train.{format}"));
        Assert.Equal(18, train.LinkCount);
        Assert.Equal(Load(star).Names.Order(), train.Names.Order());
        Assert.DoesNotContain("'", File.ReadAllText(folder.PathOf($"train.{format}")));
        Assert.DoesNotContain("'", File.ReadAllText(folder.PathOf($"test.{format}")));
    }

    [Fact]
    public async Task Transformed_weights_are_written_in_the_files_unit_and_another_scale_is_named()
    {
        Outcome plain = await RunAsync("network convert -", "a b 500\nb c 900"),
            paper = await RunAsync("network convert - --weights exp", "a b 500\nb c 900");

        Assert.Equal(["a b 500", "b c 900"], Rows(plain.Succeeded()));
        Assert.DoesNotContain("on its own", plain.Error);
        Assert.Contains("on its own, its weights are transformed by exp(-500/w), not", paper.Error);
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public async Task The_generated_network_has_the_size_and_clustering_of_String()
    {
        (await RunAsync("network generate --out @n.tsv")).Succeeded();

        JsonNode stats = JsonNode.Parse(
            (await RunAsync("stats @n.tsv --protocol published --format json")).Succeeded()
        );
        Assert.Equal((16_886, 1_520_927), ((int)stats["nodes"], (int)stats["links"]));
        Assert.Equal(0.301, (double)stats["clustering"], 0.01);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(40, 390)]
    [InlineData(1000, 1200)]
    public async Task The_seed_decides_a_generated_network_of_any_density(int nodes, int links)
    {
        async Task<string> GenerateAsync(int seed) =>
            (await RunAsync($"network generate --nodes {nodes} --links {links} --seed {seed}")).Succeeded();

        Network generated = Load(folder.Write("generated.tsv", await GenerateAsync(5)));
        Assert.Equal((nodes, links), (generated.NodeCount, generated.LinkCount));
        Assert.Equal(await GenerateAsync(5), await GenerateAsync(5));
        Assert.NotEqual(await GenerateAsync(5), await GenerateAsync(6));
    }

    [Theory]
    [InlineData("cel.tsv", 281, 2402, "convert", "NeuronConnect.xls", "--ignore-case", "--duplicates", "max")]
    [InlineData(
        "corum.tsv",
        2309,
        34_148,
        "project",
        "allComplexesCore.csv",
        "--members",
        "subunits (Entrez IDs)",
        "--where",
        "organism=Human",
        "--count-repeats"
    )]
    public async Task A_public_download_gives_the_network_of_the_paper(
        string name,
        int nodes,
        int links,
        string command,
        string source,
        params string[] flags
    )
    {
        (
            await Linkpredict.RunAsync([
                "network",
                command,
                Needs.Shared($"data/sources/{source}"),
                .. flags,
                "--out",
                folder.PathOf(name),
            ])
        ).Succeeded();

        Network made = Load(folder.PathOf(name));
        Assert.Equal((nodes, links), (made.NodeCount, made.LinkCount));
        Assert.Equal(Load(Needs.Shared($"data/paper/{name}")).Hash, made.Hash);
    }

    private static Network Load(string location) =>
        NetworkFile.Read(location, new ReadOptions(), new ReadContext()).Network;

    /// <summary>The rows below a TSV's header, each with its two names in order, and in order themselves.</summary>
    private static string[] Rows(string tsv) =>
        [
            .. tsv.Split('\n')[1..^1]
                .Select(row => row.Split('\t'))
                .Select(cells => string.Join(' ', cells[..2].Order(StringComparer.Ordinal).Append(cells[2])))
                .Order(StringComparer.Ordinal),
        ];

    /// <summary>A word that begins with @ is a file in the scratch folder.</summary>
    private Task<Outcome> RunAsync(string command, string input = "") =>
        Linkpredict.RunAsync(
            [.. command.Split(' ').Select(word => word[0] == '@' ? folder.PathOf(word[1..]) : word)],
            Encoding.UTF8.GetBytes(input)
        );
}
