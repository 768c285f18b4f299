using System.Text.Json.Nodes;

namespace ClusterLinkPredict.Server.Tests.Api;

public class OpenApiTests
{
    /// <summary>
    /// Scripts rely on these names. Some come from the model's own records, where a rename would otherwise pass unseen.
    /// </summary>
    [Fact]
    public async Task Fields_keep_their_names()
    {
        await using TestApi api = await TestApi.StartAsync();
        const string Sweep =
            "id status repetitions completed_repetitions network settings submitted_at ended_at failure "
            + "in_progress revision computed_by";
        var expected = new SortedDictionary<string, string>
        {
            ["Address"] = "address",
            ["Batch"] = "id name submitted_at command version entries",
            ["BatchEntry"] = "name source file_hash paper sweep_id problem flags",
            ["BatchList"] = "batches",
            ["Cluster"] = "members queued_partitions",
            ["Curve"] = "places hits",
            ["Link"] = "source target score weight weight_low weight_high",
            ["Links"] = "index note weight_model held_out links",
            ["Member"] = "address status reachable leader roles threads busy_threads",
            ["NetworkSummary"] = "name hash nodes links two_step_paths first_side_nodes test_links",
            ["Prediction"] = "id status network index top seed submitted_at ended_at failure",
            ["PredictionList"] = "predictions",
            ["PredictionSubmission"] = "network_hash network_name index top seed partitions fresh",
            ["Problem"] = "status detail",
            ["RankedPair"] = "score earlier later",
            ["Ranking"] = "top pairs shortlist",
            ["Repetition"] = "repetition indices curves best",
            ["Results"] = $"{Sweep} indices notes per_repetition",
            ["Settings"] =
                "repetitions seed protocol indices test_fraction ranking_metrics test_links_hash "
                + "at trial negatives_hash top",
            ["Shard"] = "region address shard entities",
            ["ShardList"] = "shards",
            ["Submission"] = "network_name network_hash settings partitions fresh",
            ["Summary"] = "mean sd n",
            ["Sweep"] = Sweep,
            ["SweepList"] = "sweeps",
            ["Topology"] = "nodes links isolated_nodes mean_degree clustering weighted_clustering weight_sum",
            ["Upload"] = "stored",
            ["UploadedNetwork"] = "hash nodes links two_sided self_loops_dropped duplicates_merged notice",
            ["WeightCheck"] = "links rmse rmse_mean_weight interval_coverage",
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
