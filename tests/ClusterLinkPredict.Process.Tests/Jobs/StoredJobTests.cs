using System.Text.Json.Nodes;
using ClusterLinkPredict.Process.Tests.Sweeps;

namespace ClusterLinkPredict.Process.Tests.Jobs;

[Collection(nameof(Workbench))]
public sealed class StoredJobTests(Workbench bench)
{
    private static readonly (string Verb, string Status)[] Steps =
    [
        ("pause", "paused"),
        ("resume", "queued"),
        ("cancel", "cancelled"),
    ];

    [Fact]
    public void A_detached_prediction_makes_its_own_choice_and_stays_on_the_status_page()
    {
        JsonNode here = bench.Here("predict links.tsv");

        string id = bench.Run($"predict links.tsv --detach --cluster {bench.Node.Url}").Succeeded().Trim();
        JsonNode stored = bench.Results($"predictions/{id}");

        Assert.Equal($"{here["links"]}", $"{stored["links"]}");
        Assert.Equal($"{here}", $"{bench.OnCluster($"prediction watch {id}")}");
        Assert.Equal($"{stored}", $"{bench.Api($"predictions/{id}/links")}");
        JsonNode status = bench.OnCluster($"prediction status {id}");
        Assert.Equal(((string)here["index"], "completed"), ((string)status["index"], (string)status["status"]));
        Assert.True((double)status["processor_seconds"] > 0);
        Assert.Contains(id, bench.Node.Get("/").Body);
    }

    [Fact]
    public void An_evaluation_on_a_cluster_is_stored_and_reports_and_comparisons_see_its_method()
    {
        string[] Pairs(string file) =>
            [.. File.ReadLines(bench.PathOf(file)).Skip(1).Select(row => string.Join('\t', row.Split('\t')[..2]))];

        string[] rising = [.. Pairs("negatives.tsv"), .. Pairs("links.tsv")];
        File.WriteAllLines(bench.PathOf("oracle.tsv"), rising.Select((pair, place) => $"{pair}\t{place}.5"));
        File.WriteAllLines(bench.PathOf("worse.tsv"), rising.Select((pair, place) => $"{pair}\t-{place}.5"));
        JsonNode Evaluate(string file) =>
            bench.OnCluster($"evaluate links.tsv --scores mine={file} --negatives negatives.tsv --repetitions 5");
        Outcome Run(string command) => bench.Run($"{command} --cluster {bench.Node.Url}");

        (JsonNode good, JsonNode bad) = (Evaluate("oracle.tsv"), Evaluate("worse.tsv"));

        // The oracle puts the links first, and the other puts them last.
        Assert.Equal(
            (1.0, 0.0),
            ((double)good["indices"]["mine"]["precision"]["mean"], (double)bad["indices"]["mine"]["precision"]["mean"])
        );
        Assert.Equal($"{good["indices"]}", $"{bench.Api($"sweeps/{good["id"]}/results")["indices"]}");
        Run($"report {good["id"]} --out report.html").Succeeded();
        Assert.Contains(">mine<", File.ReadAllText(bench.PathOf("report.html")));
        Outcome compared = Run($"compare {good["id"]} {bad["id"]}");
        Assert.Equal(1, compared.ExitCode);
        Assert.Matches("mine +precision", compared.Output);
    }

    /// <summary>The node has no worker, so only commands move a job, and no client can have waited for work.</summary>
    [Fact]
    public void One_set_of_commands_and_one_of_routes_serve_every_kind_of_job()
    {
        using ApiNode node = new ApiNode(["--data-dir", bench.PathOf("idle"), "--roles", "coordinator"]).Ready();
        string network = bench.PathOf("links.tsv"),
            file = bench.PathOf("two.conf");
        File.WriteAllText(
            file,
            """batch { defaults { network = "links.tsv", seed = 2 }, sweeps = [{}], predictions = [{}] }"""
        );
        (string Noun, string Nouns, string[] Command)[] kinds =
        [
            ("sweep", "sweeps", ["sweep", "submit", network]),
            ("prediction", "predictions", ["predict", network, "--detach"]),
            ("batch", "batches", ["batch", "submit", file]),
        ];
        JsonNode Call(HttpMethod method, string path) => JsonNode.Parse(node.Send(method, $"/v1/{path}", null).Body);
        static string OnlyId(JsonNode list) => (string)Assert.Single(list.AsArray())["id"];

        foreach ((string noun, string nouns, string[] command) in kinds)
        {
            JsonNode job = node.Json(command);
            string id = (string)job["id"];
            Assert.Equal("queued", (string)job["status"]);
            Assert.Equal(
                (id, id),
                (OnlyId(node.Json(noun, "list")[nouns]), OnlyId(Call(HttpMethod.Get, nouns)[nouns]))
            );
            foreach ((string verb, string status) in Steps)
            {
                Assert.Equal(status, (string)node.Json(noun, verb, id)["status"]);
                Assert.All(kinds, any =>
                    Assert.Equal(status, (string)Call(HttpMethod.Get, $"{any.Nouns}/{id}")["status"])
                );
            }

            Assert.Equal(1, node.Run(noun, "watch", id).ExitCode);
            Assert.Equal("queued", (string)Call(HttpMethod.Post, $"{nouns}/{id}/resume")["status"]);
            Assert.All(Steps, step =>
                Assert.Equal(step.Status, (string)Call(HttpMethod.Post, $"{nouns}/{id}/{step.Verb}")["status"])
            );
            Assert.Equal(noun == "prediction" ? 409 : 200, node.Get($"/v1/{nouns}/{id}/results").Status);
            Assert.Equal("cancelled", (string)node.Json(noun == "sweep" ? "batch" : "sweep", "status", id)["status"]);

            node.Run(noun, "delete", id).Succeeded();
            Assert.Equal(404, node.Get($"/v1/{nouns}/{id}").Status);
            Assert.Equal(id, (string)node.Json(command)["id"]);
            Assert.Equal(204, node.Send(HttpMethod.Delete, $"/v1/{nouns}/{id}", null).Status);
            Assert.Empty(Call(HttpMethod.Get, nouns)[nouns].AsArray());
        }
    }
}
