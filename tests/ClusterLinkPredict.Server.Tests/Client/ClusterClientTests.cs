using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Server.Client;
using static ClusterLinkPredict.Server.Tests.TestApi;

namespace ClusterLinkPredict.Server.Tests.Client;

public class ClusterClientTests
{
    private const string Id = ScriptedCluster.Id;

    [Fact]
    public async Task Every_operation_reaches_the_node_and_its_answer_comes_back_to_the_bit()
    {
        await using TestApi api = await StartAsync(("token", Token));
        using ClusterClient client = api.Client(Token);
        var batch = new Batch(
            "b1",
            "night",
            DateTimeOffset.UnixEpoch,
            "batch submit",
            "1.0",
            [new("cel", "cel.tsv", null, "Cel", Id, null, "--sheet 2")]
        );

        Assert.Equal([api.Cluster.Status], await client.ListAsync(new(), Cancellation));
        Assert.Equal(api.Cluster.Status, await client.StatusAsync(Id, Cancellation));
        SweepResults results = await client.ResultsAsync(Id, Cancellation);
        Assert.Equal(2, Assert.Single(results.Repetitions).Repetition);
        Assert.Equal(api.Cluster.Repetition.Indices.ToArray(), results.Repetitions[0].Indices.ToArray());
        Assert.Equal(ScriptedCluster.Topology, await client.TopologyAsync(Id, Cancellation));
        Assert.Equivalent(ScriptedCluster.Prediction, await client.PredictionAsync(Id, Cancellation), strict: true);
        await client.ChangeAsync(Id, JobVerb.Pause, Cancellation);
        await client.ChangeAsync(Id, JobVerb.Resume, Cancellation);
        await client.ChangeAsync(Id, JobVerb.Cancel, Cancellation);
        await client.DeleteAsync(Id, Cancellation);
        await client.SaveBatchAsync(batch, Cancellation);
        Assert.Equivalent(batch, Assert.Single(await client.ListBatchesAsync(10, Cancellation)), strict: true);
        await client.DeleteBatchAsync("b1", withJobs: false, Cancellation);
        Assert.Equivalent(ScriptedCluster.View, await client.ShowAsync(Cancellation), strict: true);
        Assert.Equal([new ShardView("sweeps", "a", "3", 2)], await client.ShardsAsync(Cancellation));
        await client.LeaveAsync("akka.tcp://x@a:1", Cancellation);
        await client.DownAsync("b:2", Cancellation);

        // An id is looked up first, so only the calls that do something are compared.
        Assert.Equal(
            [
                $"results {Id}",
                $"topology {Id}",
                $"links {Id}",
                $"pause {Id}",
                $"resume {Id}",
                $"cancel {Id}",
                $"delete {Id}",
                "save batch",
                "delete batch b1",
                "show",
                "shards",
                "leave akka.tcp://x@a:1",
                "down b:2",
            ],
            api.Cluster.Calls.Except(["list", "batches", $"status {Id}"])
        );
    }

    [Fact]
    public async Task A_list_asks_the_node_for_no_more_than_is_wanted()
    {
        await using TestApi api = await StartAsync(("token", Token));
        using ClusterClient client = api.Client(Token);
        JobFilter predictions = JobFilter.Recent(3) with { Kind = JobKind.Prediction };
        await client.ListAsync(predictions, Cancellation);
        Assert.Equal(predictions, api.Cluster.Listed);

        string[] ids = ["not,an&id", .. Enumerable.Range(0, 500).Select(number => $"{number:x16}"), Id];
        Assert.Equal([api.Cluster.Status], await client.ListAsync(JobFilter.Of(ids), Cancellation));
        Assert.Equal(ids[401..], api.Cluster.Listed.Ids);
        Assert.Equal(400, (await api.GetAsync("/v1/sweeps?last_ended=-1", Token)).Status);
    }

    [Fact]
    public async Task A_network_and_test_links_are_uploaded_once()
    {
        await using TestApi api = await StartAsync();
        using ClusterClient client = api.Client();
        var links = new TestLinks([1, 5]);
        var input = new SweepInput(
            Sample.Random(1, 50, 200),
            new SweepSettings { Repetitions = 1, TestLinksHash = links.Hash },
            links
        );

        await client.SubmitAsync(new Submission("first", input), Cancellation);
        await client.SubmitAsync(new Submission("second", input, Partitions: 3, Fresh: true), Cancellation);

        Assert.Equal(["store", "store", "submit first", "submit second"], api.Cluster.Calls);
        Submission second = api.Cluster.Submitted;
        Assert.Equal((input.Network.Hash, input.Settings), (second.Input.Network.Hash, second.Input.Settings));
        Assert.Equal(("second", 3, true), (second.NetworkName, second.Partitions, second.Fresh));
    }

    [Fact]
    public async Task A_refusal_arrives_as_the_exception_that_the_node_threw()
    {
        await using TestApi api = await StartAsync();
        using ClusterClient client = api.Client();

        foreach (Refusal refusal in Enum.GetValues<Refusal>().Except([Refusal.Unavailable]))
        {
            api.Cluster.Failure = new OperationException(refusal, $"Because {refusal}.");
            var thrown = await Assert.ThrowsAsync<OperationException>(() => client.ShowAsync(Cancellation));
            Assert.Equal((refusal, $"Because {refusal}."), (thrown.Refusal, thrown.Message));
        }

        api.Cluster.Failure = new InputException("Bad.");
        Assert.Equal("Bad.", (await Assert.ThrowsAsync<InputException>(() => client.ShowAsync(Cancellation))).Message);
        Assert.Equal(Enum.GetValues<Refusal>().Length, api.Cluster.Calls.Count);
    }

    [Theory]
    [InlineData("")]
    [InlineData("..")]
    [InlineData("../cluster/down")]
    [InlineData($"{Id}/cancel?")]
    public async Task An_id_never_changes_the_route(string id)
    {
        await using TestApi api = await StartAsync();
        using ClusterClient client = api.Client();

        Assert.Equal(
            Refusal.NotFound,
            (
                await Assert.ThrowsAsync<OperationException>(() => client.ChangeAsync(id, JobVerb.Pause, Cancellation))
            ).Refusal
        );
        Assert.Empty(api.Cluster.Calls);
    }

    [Fact]
    public async Task Watching_outlasts_a_restart_of_the_node()
    {
        await using TestApi api = await StartAsync();
        var lost = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        using ClusterClient client = api.Client(notice: text => lost.TrySetResult(text));
        await using IAsyncEnumerator<JobStatus> watch = client
            .WatchAsync(Id, Cancellation)
            .GetAsyncEnumerator(Cancellation);
        Assert.True(await watch.MoveNextAsync());

        await api.StopAsync();
        Task<bool> next = watch.MoveNextAsync().AsTask();
        Assert.StartsWith("Waiting for the cluster.", await lost.Task);
        api.Cluster.Status = api.Cluster.Status with { Phase = JobPhase.Completed, CompletedRepetitions = 3 };
        await api.RestartAsync();

        Assert.True(await next);
        Assert.Equal(JobPhase.Completed, watch.Current.Phase);
        Assert.False(await watch.MoveNextAsync());
    }

    [Fact]
    public async Task A_node_that_cannot_answer_is_passed_over_for_the_next()
    {
        await using TestApi first = await StartAsync(),
            second = await StartAsync();
        first.Cluster.Failure = new OperationException(Refusal.Unavailable, "Leaving.");
        using var client = new ClusterClient(new ClusterAddress($"{first.Url},{second.Url}"));

        await client.ShowAsync(Cancellation);
        await client.ShowAsync(Cancellation);

        Assert.Equal((1, 2), (first.Cluster.Calls.Count, second.Cluster.Calls.Count));
    }

    [Fact]
    public async Task A_client_past_the_rate_limit_slows_down_and_goes_on()
    {
        await using TestApi api = await StartAsync(("api.requests-per-second", 2));
        using ClusterClient client = api.Client();

        await Task.WhenAll(Enumerable.Range(0, 4).Select(_ => client.ShowAsync(Cancellation)));

        Assert.Equal(4, api.Cluster.Calls.Count);
    }
}
