using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using ClusterLinkPredict.Cli.Frame;
using ClusterLinkPredict.Core.Metrics;
using static ClusterLinkPredict.Deployment.Tests.Manual.Markdown;

namespace ClusterLinkPredict.Deployment.Tests.Manual;

/// <summary>
/// Makes the reference from the code, and from what a running node and the command answer. reference.template has the
/// page's own sentences, and a line in braces for each part that is made here.
/// </summary>
[Trait("Speed", "Slow")]
public sealed class ReferenceTests : IDisposable
{
    public const string Name = "docs/reference.md";

    private const string Token = "a-token-for-tests-only";
    private const string Template = "tests/ClusterLinkPredict.Deployment.Tests/Manual/reference.template";

    private readonly ScratchFolder folder = new();
    private readonly string api = $"127.0.0.1:{Ports.Free()}";
    private readonly Dictionary<string, string> environment = new() { ["LINKPREDICT_TOKEN"] = Token };

    [Fact]
    public async Task The_reference_is_what_the_code_gives()
    {
        using var node = new NodeProcess(
            ["node", "--listen", "127.0.0.1:0", "--api", api, "--threads", "1", "--data-dir", folder.Path],
            environment
        );
        node.Logged(" is up");
        environment["LINKPREDICT_CLUSTER"] = $"http://{api}";
        Dictionary<string, string> parts = new()
        {
            ["commands"] = string.Concat(CommandReference.Commands()),
            ["common"] =
                Paragraph($"`--config FILE`: {CommonOptions.Config.Description}")
                + Paragraph($"`--verbose`: {CommonOptions.Verbose.Description}"),
            ["reading"] = CommandReference.Reading(),
            ["batch"] = CommandReference.BatchKeys(),
            ["settings"] = CommandReference.Keys(),
            ["exit"] = CommandReference.ExitCodes(),
            ["routes"] = JsonReference.Routes(JsonNode.Parse(await GetAsync("openapi.json"))),
            ["documents"] = string.Concat(JsonReference.Documents()),
            ["figures"] =
                Paragraph($"Always: {Codes(Metric.Always.Select(metric => metric.Name))}.")
                + Paragraph($"In the file's units: {Codes(Metric.OfWeights.Select(metric => metric.Name))}.")
                + Paragraph($"With negative weights: {Codes([Metric.SignAuc.Name])}.")
                + Paragraph($"With `--ranking-metrics`: {Codes(Metric.Ranking.Select(metric => metric.Name))}."),
            ["samples"] = Table("Command|Format|Fields or columns", Samples()),

            // The journal's histogram appears once the samples have written to it.
            ["metrics"] = Table("Metric|Meaning", Metrics(await GetAsync("metrics"))),
        };
        string template = File.ReadAllText(Repository.PathOf(Template));
        string made = Regex.Replace(template, @"(?m)^\{(\w+)\}\n\n?", part => parts[part.Groups[1].Value]).TrimEnd();

        if (Environment.GetEnvironmentVariable("WRITE_REFERENCE") == "1")
        {
            File.WriteAllText(Repository.PathOf(Name), made + "\n");
        }

        Assert.True(made + "\n" == new Page(Name).Text, $"{Name} is stale. Run this test with WRITE_REFERENCE=1.");
    }

    public void Dispose() => folder.Dispose();

    private static IEnumerable<string[]> Metrics(string scraped) =>
        from help in Regex.Matches(scraped, @"(?m)^# HELP (linkpredict_\w+) (.*)")
        orderby help.Groups[1].Value
        select new[] { Code(help.Groups[1].Value), help.Groups[2].Value };

    /// <summary>The output that has no type of its own is described by a sample of it.</summary>
    private IEnumerable<string[]> Samples()
    {
        folder.Write("links.tsv", Sample.Text(Sample.Random(1, 30, 90)));
        foreach ((string name, int seed) in new[] { ("before", 1), ("after", 2) })
        {
            string sweep = $"{{ network = \"links.tsv\", repetitions = 2, indices = CN, seed = {seed} }}";
            folder.Write($"{name}.conf", $"batch.sweeps = [{sweep}]");
        }

        (string Command, string Arguments, string Format)[] samples =
        [
            ("predict", "links.tsv --index rWRA", "csv"),
            ("predict --explain", "links.tsv --index rWRA", "csv"),
            ("sweep run", "links.tsv --repetitions 2", "csv"),
            ("sweep run --per-repetition", "links.tsv --repetitions 2", "csv"),
            ("batch run", "before.conf", "csv"),
            ("batch run --dry-run", "after.conf", "json"),
            ("batch submit", "after.conf", "json"),
            ("batch watch", "after", null),
            ("compare", "before after", "json"),
            ("stats", "links.tsv", "json"),
            ("network inspect", "links.tsv", "json"),
        ];
        foreach ((string command, string rest, string format) in samples)
        {
            string[] arguments = [.. $"{command} {rest}".Split(' '), "--format", format ?? "table"];
            Outcome outcome = Shell.Run(Repository.Command, arguments, environment, folder: folder.Path);
            Assert.True(outcome.Output != "", outcome.Error);
            if (format is not null)
            {
                IEnumerable<string> fields =
                    format == "csv"
                        ? outcome.Output.Split('\n')[0].Trim().Split(',')
                        : JsonReference.Paths(JsonNode.Parse(outcome.Output));
                yield return [Code(command), format.ToUpperInvariant(), Codes(fields)];
            }
        }
    }

    private async Task<string> GetAsync(string path)
    {
        using var http = new HttpClient(new SocketsHttpHandler { UseProxy = false });
        http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        return await http.GetStringAsync($"http://{api}/{path}", TestContext.Current.CancellationToken);
    }
}
