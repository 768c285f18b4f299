using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Engine.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Tests;

/// <summary>Small sweeps, and their right results, from the scorer alone: no actor, wire or store.</summary>
internal static class Sweep
{
    public static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static SweepRequest Request(int repetitions = 10, int seed = 1, int? partitions = null) =>
        new(
            "sample",
            new SweepInput(Sample.Random(7, 60, 400), new SweepSettings { Repetitions = repetitions, Seed = seed }),
            partitions
        );

    public static SweepHead Head(SweepRequest request, long paths = 1000) =>
        new(
            new SweepStatus(
                request.Input.Id,
                SweepPhase.Queued,
                new NetworkSummary(
                    request.NetworkName,
                    request.Input.Network.Hash,
                    request.Input.Network.NodeCount,
                    request.Input.Network.LinkCount,
                    paths
                ),
                request.Input.Settings,
                0,
                DateTimeOffset.UnixEpoch
            ),
            request.Partitions
        );

    public static ImmutableArray<RepetitionResult> Expected(SweepInput input)
    {
        var scorer = new PartitionScorer();
        return
        [
            .. Enumerable
                .Range(1, input.Settings.Repetitions)
                .Select(r => scorer.Score(input, new Partition(r, 0, 1), default).Finish(r, input.Settings.Indices)),
        ];
    }

    /// <summary>A record prints its doubles so that they read back to the same bits.</summary>
    public static string Text(IEnumerable<RepetitionResult> results) =>
        string.Join(
            '\n',
            results.SelectMany(result =>
                result.Indices.Select(figures => $"{result.Repetition} {figures} {string.Join(' ', figures.Curve)}")
            )
        );

    public static async Task<SweepStatus> UntilAsync(
        this ISweepOperations sweeps,
        string id,
        Func<SweepStatus, bool> reached
    )
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await using IAsyncEnumerator<SweepStatus> statuses = sweeps
            .WatchAsync(id, limit.Token)
            .GetAsyncEnumerator(limit.Token);
        while (await statuses.MoveNextAsync() && !reached(statuses.Current) && !statuses.Current.HasEnded) { }

        return statuses.Current;
    }

    public static Task<SweepStatus> EndAsync(this ISweepOperations sweeps, string id) =>
        sweeps.UntilAsync(id, _ => false);

    public static async Task RunAndCheckAsync(this ISweepOperations sweeps, SweepRequest request)
    {
        SweepStatus submitted = await sweeps.SubmitAsync(request, Stop);
        await sweeps.CheckAsync(request, submitted.Id);
    }

    public static Task CheckAsync(this ISweepOperations sweeps, SweepRequest request) =>
        sweeps.CheckAsync(request, request.Input.Id);

    public static async Task CheckAsync(this ISweepOperations sweeps, SweepRequest request, string id)
    {
        SweepStatus end = await sweeps.EndAsync(id);
        Assert.Equal(
            (SweepPhase.Completed, null, request.Input.Settings.Repetitions),
            (end.Phase, end.Failure, end.CompletedRepetitions)
        );
        Assert.Equal(Text(Expected(request.Input)), Text((await sweeps.ResultsAsync(end.Id, Stop)).Repetitions));
    }

    public static async Task<string> RefusedAsync(Refusal refusal, Func<Task> operation)
    {
        OperationException refused = await Assert.ThrowsAsync<OperationException>(operation);
        Assert.Equal(refusal, refused.Refusal);
        return refused.Message;
    }
}
