using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cli.Tests.Predictions;

/// <summary>What --out writes, as other programs read it.</summary>
public sealed class PredictionFileTests : IDisposable
{
    /// <summary>Only 007 and SEPT2 have two common neighbours. The node far is linked to neither.</summary>
    private const string Network = "source\ttarget\tweight\n007\t=A1\t2\n007\t<é&_x0041_>\t3\nSEPT2\t=A1\t4\n"
        + "SEPT2\t<é&_x0041_>\t5\n=A1\t<é&_x0041_>\t6\nSEPT2\tnear\t7\nnear\tfar\t8\n";

    private const string ReadSheets = """
        import json, sys, openpyxl
        book = openpyxl.load_workbook(sys.argv[1])
        kind = lambda cell: {"s": cell.number_format, "n": ""}[cell.data_type]
        row = lambda cells: " ".join(f"{kind(cell)}{cell.value}" for cell in cells[:4])
        json.dump([f"{sheet.title}: {row(cells)}" for sheet in book for cells in sheet.rows], sys.stdout)
        """;

    private const string ReadGraph = """
        import json, sys, networkx
        graph = networkx.read_graphml(sys.argv[1])
        nodes = [f"{node['label']} {node['role']}" for node in graph.nodes.values()]
        ends = lambda edge: " ".join(sorted(graph.nodes[node]["name"] for node in edge))
        said = lambda edge: (edge["rank"], edge["score"]) if edge["kind"] == "predicted" else edge["weight"]
        json.dump(sorted(nodes) + sorted(f"{ends(e)} {said(data)!r}" for e, data in graph.edges.items()), sys.stdout)
        """;

    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("csv", ',')]
    [InlineData("tsv", '\t')]
    public async Task A_table_has_ranks_and_none_for_a_pair_that_has_no_score(string kind, char separator)
    {
        string pairs = scratch.Write("pairs.tsv", "007\t=A1\nfar\tSEPT2\n007\tSEPT2\n");

        string[] lines = File.ReadAllLines(await PredictAsync($"links.{kind}", "--pairs", pairs));

        Assert.Equal(
            ["rank source target score", "1 007 SEPT2 2", "2 far SEPT2 1", " 007 \"'=A1\" "],
            lines.Select(line => string.Join(' ', line.Split(separator)[..4]))
        );
    }

    [Fact]
    public async Task A_workbooks_names_are_text_and_its_figures_are_numbers() =>
        Assert.Equal(
            ["@rank @source @target @score", "1 @007 @SEPT2 2", "2 @<é&_x0041_> @near 1", "3 @=A1 @near 1"],
            Read(ReadSheets, await PredictAsync("links.xlsx", "--top", "3")).Select(row => row["links: ".Length..])
        );

    [Fact]
    public void Rows_that_a_sheet_cannot_hold_go_on_in_the_next()
    {
        void Write(Stream file) => new WorkbookWriter("s", ["n"], sheetRows: 3).Write([[1], [2], [3], [4]], file);
        OutputFile.Write(scratch.PathOf("long.xlsx"), Write);

        Assert.Equal(
            ["s: @n", "s: 1", "s: 2", "s 2: @n", "s 2: 3", "s 2: 4"],
            Read(ReadSheets, scratch.PathOf("long.xlsx"))
        );
    }

    [Fact]
    public async Task A_graph_has_the_predicted_links_among_their_known_neighbours() =>
        Assert.Equal(
            [
                "007 endpoint", "<é&_x0041_> neighbour", "=A1 neighbour", "SEPT2 endpoint", "near neighbour",
                "007 <é&_x0041_> 3.0", "007 =A1 2.0", "007 SEPT2 (1, 2.0)", "<é&_x0041_> =A1 6.0",
                "<é&_x0041_> SEPT2 5.0", "=A1 SEPT2 4.0", "SEPT2 near 7.0",
            ],
            Read(ReadGraph, await PredictAsync("links.graphml", "--top", "1"))
        );

    [Fact]
    public async Task A_stored_prediction_gives_the_same_files()
    {
        scratch.Write("net.tsv", Network);
        string batch = scratch.Write("b.conf", "batch { predictions = [ { network = net.tsv, index = CN } ] }");
        string[] store = ["--data-dir", scratch.PathOf("data"), "--format", "json"];
        string ran = (await Linkpredict.RunAsync(["batch", "run", batch, .. store])).Succeeded();
        string id = (string)JsonNode.Parse(ran)["predictions"][0]["id"];

        foreach (string kind in (string[])["tsv", "xlsx", "graphml"])
        {
            string stored = scratch.PathOf($"stored.{kind}");
            (await Linkpredict.RunAsync(["prediction", "results", id, "--out", stored, .. store])).Succeeded();
            Assert.Equal(File.ReadAllBytes(await PredictAsync($"here.{kind}")), File.ReadAllBytes(stored));
        }
    }

    private static string[] Read(string script, string file) =>
        JsonSerializer.Deserialize<string[]>(
            Shell.Run(Needs.Python("openpyxl", "networkx"), ["-c", script, file]).Succeeded()
        );

    private async Task<string> PredictAsync(string file, params string[] flags)
    {
        string[] command = ["predict", scratch.Write("net.tsv", Network), "--index", "CN"];
        (await Linkpredict.RunAsync([.. command, "--out", scratch.PathOf(file), .. flags])).Succeeded();
        return scratch.PathOf(file);
    }
}
