using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Server.Tests.Api;

public class OpenApiTests
{
    [Fact]
    public async Task Each_kind_of_job_has_the_same_routes()
    {
        await using TestApi api = await TestApi.StartAsync();
        string[] shared =
        [
            "POST ",
            "GET ",
            "GET /{id}",
            "DELETE /{id}",
            "GET /{id}/results",
            "POST /{id}/pause",
            "POST /{id}/resume",
            "POST /{id}/cancel",
        ];
        string[] others =
        [
            "GET /v1/sweeps/{id}/topology",
            "GET /v1/predictions/{id}/links",
            "GET /v1/batches/{id}/history",
            "POST /v1/batches/prune",
            "POST /v1/networks",
            "POST /v1/files",
            "GET /v1/uploads/{hash}",
            "GET /v1/uploads/{hash}/content",
            "PUT /v1/uploads/{hash}",
            "GET /v1/cluster",
            "GET /v1/cluster/shards",
            "POST /v1/cluster/leave",
            "POST /v1/cluster/down",
        ];

        JsonObject paths = (await api.GetAsync("/openapi.json")).Json["paths"].AsObject();

        var expected =
            from noun in new[] { "sweeps", "predictions", "batches" }
            from route in shared
            select route.Replace(" ", $" /v1/{noun}");
        var served =
            from path in paths
            from method in path.Value.AsObject()
            select $"{method.Key.ToUpperInvariant()} {path.Key}";
        Assert.Equal(expected.Concat(others).Order(), served.Order());
    }

    [Fact]
    public async Task An_upload_is_described_as_bytes_and_a_refusal_as_a_problem()
    {
        await using TestApi api = await TestApi.StartAsync();

        JsonNode document = (await api.GetAsync("/openapi.json")).Json;

        JsonNode upload = document["paths"]["/v1/networks"]["post"];
        Assert.EndsWith(
            "/Stream",
            (string)upload["requestBody"]["content"]["application/octet-stream"]["schema"]["$ref"]
        );
        Assert.Equal("binary", (string)document["components"]["schemas"]["Stream"]["format"]);
        Assert.EndsWith(
            "/Problem",
            (string)upload["responses"]["default"]["content"]["application/problem+json"]["schema"]["$ref"]
        );
        Assert.Contains(upload["parameters"].AsArray(), option =>
            (string)option["name"] == "two-sided" && option["description"] is not null
        );
    }

    /// <summary>
    /// Scripts rely on these names. Some come from the model's own records, where a rename would otherwise pass unseen.
    /// </summary>
    [Fact]
    public async Task Fields_keep_their_names()
    {
        await using TestApi api = await TestApi.StartAsync();
        const string Job =
            "id kind status repetitions completed_repetitions network settings submitted_at ended_at failure "
            + "owner in_progress revision computed_by processor_seconds seconds_left waits_for index top seed notices";
        var expected = new SortedDictionary<string, string>
        {
            ["Address"] = "address",
            ["Batch"] = "id name submitted_at command version entries run owner starts outcome submitting_until",
            ["BatchEntry"] = "name source file_hash paper sweep_id problem flags require",
            ["BatchList"] = "batches",
            ["Cluster"] = "members queued_partitions",
            ["CommonNeighbour"] = "via contribution share source_weight target_weight via_name",
            ["Curve"] = "places hits",
            ["Deleted"] = "sweeps_deleted",
            ["ExpectedHits"] = "rank hits low high",
            ["HeldOutPrecision"] = "top precision hold_outs test_links list hidden saturated expected_hits",
            ["Job"] = Job,
            ["JobStart"] = "submitted_at processor_seconds is_reused",
            ["Member"] = "address status reachable leader roles threads busy_threads",
            ["NetworkSummary"] =
                "name hash nodes links two_step_paths first_side_nodes test_links arguments first_side second_side "
                + "directed data_bytes",
            ["PredictedLink"] =
                "source target score weight weight_low weight_high rank weight_in_file source_name target_name status "
                + "common_neighbours routes reliable_routes evidence",
            ["Prediction"] =
                "index shortlist note weight_model held_out held_out_precision harder_test contributions provenance "
                + "notices links",
            ["PredictionOrigin"] = "command version seed network_name network_hash question_hash sides directed",
            ["PredictionList"] = "predictions",
            ["Problem"] = "status detail",
            ["Pruned"] = "dry_run runs jobs",
            ["PrunedRun"] = "run name owner submitted_at",
            ["Repetition"] = "repetition indices curves",
            ["Requirement"] = "index metric is_ceiling limit",
            ["Results"] = $"{Job} indices notes contributions per_repetition",
            ["Retention"] = "older_than keep lone_jobs dry_run",
            ["Route"] = "via weights reliability via_names arrows",
            ["RunOutcome"] = "status processor_seconds misses",
            ["Shard"] = "region address shard entities",
            ["ShardList"] = "shards",
            ["Summary"] = "mean sd n",
            ["SweepList"] = "sweeps",
            ["Topology"] =
                "nodes links isolated_nodes mean_degree clustering weighted_clustering weight_sum barrat_clustering",
            ["Upload"] = "stored",
            ["UploadedFile"] = "hash bytes",
            ["UploadedNetwork"] = "hash nodes links two_sided directed self_loops_dropped duplicates_merged notice",
            ["WeightError"] = "links rmse rmse_mean_weight interval_coverage",
        };

        JsonObject schemas = (await api.GetAsync("/openapi.json")).Json["components"]["schemas"].AsObject();

        Assert.Equal(
            expected.Select(schema => $"{schema.Key}: {schema.Value}"),
            schemas
                .Where(schema => schema.Value["properties"] is not null)
                .OrderBy(schema => schema.Key)
                .Select(schema =>
                    $"{schema.Key}: {string.Join(' ', schema.Value["properties"].AsObject().Select(pair => pair.Key))}"
                )
        );
    }
}
