using System.Collections.Concurrent;
using System.IO.Compression;
using System.Net.Http.Headers;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Process.Tests.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Jobs;

/// <summary>One node, and a small network with every kind of file that a request can name.</summary>
public sealed class Workbench : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly ConcurrentDictionary<string, JsonNode> printed = new();

    public Workbench()
    {
        string text = Communities.Text(1, nodes: 90, groups: 12);
        string[] links = text.TrimEnd().Split('\n');
        Network network = Sample.Parse(text);
        string[] unlinked =
        [
            .. from a in Enumerable.Range(0, network.NodeCount)
            from b in Enumerable.Range(0, a)
            where network.FindLink(a, b) < 0
            select $"{network.Names[a]}\t{network.Names[b]}",
        ];
        Write("links.tsv", "source\ttarget\tweight", links);
        Write(
            "later.tsv",
            "source\ttarget\tweight",
            [.. links, .. unlinked.Where((_, i) => i % 40 == 0).Select(pair => $"{pair}\t5")]
        );
        Write("timed.tsv", "source\ttarget\tweight\tyear", links.Select((link, i) => $"{link}\t{2000 + (i * 7 % 20)}"));
        IEnumerable<string> EveryThird(Func<string, string> changed) =>
            links.Select((link, i) => i % 3 > 0 ? link : changed(link));
        Write("signed.tsv", "source\ttarget\tweight", EveryThird(link => link.Insert(link.LastIndexOf('\t') + 1, "-")));
        Write("blank.tsv", "source\ttarget\tweight", EveryThird(link => link[..(link.LastIndexOf('\t') + 1)]));
        Write("negatives.tsv", "source\ttarget", unlinked.Where((_, i) => i % 5 == 0));
        Write("pairs.tsv", "source\ttarget", [.. unlinked[..8], $"{Hub}\tnobody"]);
        File.WriteAllLines(PathOf("log.tsv"), Towns.Log(1));
        File.WriteAllLines(PathOf("people.tsv"), Towns.Nodes());
        File.WriteAllLines(PathOf("words.tsv"), Towns.Words());
        Write("baits.tsv", "node", network.Names.Where((_, node) => node % 4 > 0));
        Write("names.tsv", "id\tname", network.Names.Select(name => $"{name}\tGene {name}"));
        foreach (int repetition in new[] { 1, 2 })
        {
            IEnumerable<string> pairs = links.Select(link => link[..link.LastIndexOf('\t')]).Concat(unlinked);
            Write(
                $"mine{repetition}.tsv",
                "source\ttarget\tscore",
                pairs.Select((pair, i) => $"{pair}\t{i * repetition % 13}.5")
            );
            Write($"new{repetition}.tsv", "source\ttarget", unlinked.Where((_, i) => i % (30 * repetition) == 1));
            Write($"others{repetition}.tsv", "source\ttarget", unlinked.Where((_, i) => i % 10 == 2 * repetition));
        }

        Node = new ApiNode(["--data-dir", PathOf("node")]).Ready();
        Run("network split links.tsv --out splits --repetitions 2 --negatives hard").Succeeded();
        ZipFile.CreateFromDirectory(PathOf("splits"), PathOf("splits.zip"));
    }

    /// <summary>A node of the network.</summary>
    public static string Hub { get; } = Communities.Text(1, nodes: 90, groups: 12).Split('\t')[0];

    public string Folder => folder.Path;

    internal ApiNode Node { get; }

    public string PathOf(string name) => folder.PathOf(name);

    /// <summary>The JSON that a command prints without a cluster. Each command is run only once.</summary>
    public JsonNode Here(string command) =>
        printed.GetOrAdd(command, _ => JsonNode.Parse(Run($"{command} --format json").Succeeded()));

    public JsonNode OnCluster(string command) =>
        JsonNode.Parse(Run($"{command} --format json --cluster {Node.Url}").Succeeded());

    /// <summary>The answer of a route that must succeed.</summary>
    public JsonNode Api(string path, HttpContent body = null)
    {
        (int status, string answer) = Node.Send(body is null ? HttpMethod.Get : HttpMethod.Post, $"/v1/{path}", body);
        Assert.True(status == 200, answer);
        return JsonNode.Parse(answer);
    }

    public JsonNode Post(string path, JsonNode body) =>
        Api(path, new StringContent(body.ToJsonString(), new MediaTypeHeaderValue("application/json")));

    public string Upload(string file, string route = "files")
    {
        var bytes = new ByteArrayContent(File.ReadAllBytes(PathOf(file)));
        bytes.Headers.ContentType = new MediaTypeHeaderValue("application/octet-stream");
        return (string)Api(route, bytes)["hash"];
    }

    /// <summary>Waits for a job's end.</summary>
    public JsonNode Results(string job)
    {
        Wait.Until(() => (string)Api(job)["status"] is not ("queued" or "running"), () => Node.Process.Log);
        return Api($"{job}/results");
    }

    public void Dispose()
    {
        Node.Dispose();
        folder.Dispose();
    }

    /// <param name="command">Its words, parted by spaces. Paths are relative to the folder.</param>
    /// <param name="program">Null stands for linkpredict.</param>
    internal Outcome Run(string command, string program = null) =>
        Shell.Run(
            program ?? Repository.Command,
            command.Split(' '),
            new Dictionary<string, string>(Node.Client)
            {
                ["LINKPREDICT_DATA_DIR"] = PathOf("store"),
                ["LINKPREDICT_COMMAND"] = Repository.Command,
                ["PYTHONPATH"] = Repository.PathOf("src/python"),
            },
            folder: Folder
        );

    private void Write(string name, string header, IEnumerable<string> rows) =>
        File.WriteAllLines(PathOf(name), rows.Prepend(header));
}

[CollectionDefinition(nameof(Workbench))]
public sealed class SharedWorkbench : ICollectionFixture<Workbench>;
