using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Server.Tests.Api;

public class BadRequestTests
{
    private static readonly string Links = Sample.Text(Sample.Random(1, 30, 100));

    [Fact]
    public async Task A_submission_takes_defaults_and_any_spelling_of_an_index()
    {
        await using TestApi api = await TestApi.StartAsync();

        string hash = await api.UploadAsync("networks", Links);

        Answer answer = await api.PostAsync(
            "/v1/sweeps",
            $$$"""{"network_name": "n", "network_hash": "{{{hash}}}", "settings": {"indices": ["rwra", "cn"]}}"""
        );

        Assert.Equal(200, answer.Status);
        Assert.Equal(new SweepSettings { Indices = ["CN", "rWRA"] }, api.Cluster.Submitted.Input.Settings);
    }

    [Fact]
    public async Task Bad_JSON_is_refused_with_its_place_and_reaches_nothing()
    {
        await using TestApi api = await TestApi.StartAsync();
        string named = $$""" "network_name": "n", "network_hash": "{{await api.UploadAsync("networks", Links)}}" """;
        api.Cluster.Calls.Clear();
        (string Path, string Body, string Cause)[] cases =
        [
            ("sweeps", "", "malformed"),
            ("sweeps", "null", "malformed"),
            ("sweeps", "{", "malformed"),
            ("batches", "[1]", "malformed"),
            ("sweeps", """{"network_name": "n"}""", "no network_hash"),
            ("sweeps", """{"network_name": 5, "network_hash": "a"}""", "network_name"),
            ("sweeps", """{"network_name": "n", "network_hash": "../../network.tsv"}""", "hash of its upload"),
            ("sweeps", $$"""{ {{named}}, "seed": 1, "seed": 2 }""", "malformed"),
            ("predictions", $$"""{ {{named}}, "node": "\ud800" }""", "malformed"),
            ("predictions", $$"""{ {{named}}, "pairs": [["n1"]] }""", "pairs takes"),
            ("predictions", $$"""{ {{named}}, "repetitions": 5 }""", "no option 'repetitions'"),
            ("predictions", $$"""{ {{named}}, "min_weight": 5 }""", "/v1/files"),
            ("batches", """{"sweeps": [{"seed": 2}]}""", "names no network"),
            ("sweeps", $$"""{ {{named}}, "path": "network.tsv" }""", "no option 'path'"),
            ("sweeps", $$"""{ {{named}}, "partitions": 0 }""", "partitions"),
            ("sweeps", $$"""{ {{named}}, "settings": {"repetition": 5} }""", "no option 'repetition'"),
            ("sweeps", $$"""{ {{named}}, "settings": {"protocol": 7} }""", "protocol takes one of"),
            ("sweeps", $$"""{ {{named}}, "settings": {"indices": [null]} }""", "indices takes"),
            ("sweeps", $$"""{ {{named}}, "settings": {"indices": ["oracle"]} }""", "oracle"),
            (
                "batches",
                """
                {"id": "b", "name": "b", "submitted_at": "2026-01-01T00:00:00Z", "command": "", "version": "",
                 "entries": [null]}
                """,
                "entry"
            ),
            ("cluster/down", "{}", "missing"),
        ];

        foreach ((string path, string body, string cause) in cases)
        {
            Answer answer = await api.PostAsync($"/v1/{path}", body);
            Assert.True(answer.Status == 400, $"{body} got {answer.Body}");
            Assert.Contains(cause, answer.Detail);
        }

        Assert.Contains("method", (await api.SendAsync("PATCH", "/v1/sweeps")).Detail);
        Assert.Equal(404, (await api.GetAsync("/v1/sweeps/not%2Fan-id/topology")).Status);
        Assert.Empty(api.Cluster.Calls);
        Assert.Equal(404, (await api.GetAsync("/v1/sweeps/not%2Fan-id")).Status);
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused_even_when_it_declares_no_length()
    {
        await using TestApi api = await TestApi.StartAsync(("api.upload-size", "1 KiB"));
        Network network = Sample.Random(1, 50, 200);
        var content = new ByteArrayContent([.. BlobFormat.Chunks(network).SelectMany(chunk => chunk)])
        {
            Headers = { ContentType = new("application/octet-stream") },
        };

        Answer answer = await api.SendAsync(
            "PUT",
            $"/v1/uploads/{network.Hash}",
            content,
            ("Transfer-Encoding", "chunked")
        );

        Assert.Equal(413, answer.Status);
        Assert.Contains("1,024 bytes (linkpredict.api.upload-size)", answer.Detail);
        Assert.False((bool)(await api.GetAsync($"/v1/uploads/{network.Hash}")).Json["stored"]);
    }

    [Fact]
    public async Task A_fault_of_the_node_goes_to_its_log_and_not_to_the_client()
    {
        await using TestApi api = await TestApi.StartAsync();
        api.Cluster.Failure = new InvalidOperationException("inner workings");

        Answer answer = await api.GetAsync("/v1/sweeps");

        Assert.Equal(500, answer.Status);
        Assert.DoesNotContain("inner workings", answer.Body);
        Assert.Contains(api.Log, line => line.Contains("inner workings"));
    }
}
