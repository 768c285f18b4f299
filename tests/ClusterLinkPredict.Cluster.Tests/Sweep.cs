using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Tests;

/// <summary>Small sweeps, and their right results, from the scorer alone: no actor, wire or store.</summary>
internal static class Sweep
{
    public static CancellationToken Stop => TestContext.Current.CancellationToken;

    public static Submission Request(int repetitions = 10, int seed = 1, int? partitions = null) =>
        new(
            "sample",
            new SweepInput(Sample.Random(7, 60, 400), new SweepSettings { Repetitions = repetitions, Seed = seed }),
            partitions
        );

    public static JobHead Head(Submission request, long paths = 1000) =>
        new(
            new JobStatus(
                request.Input.Id,
                JobPhase.Queued,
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

    public static ImmutableArray<RepetitionResult> Expected(IJobInput sweep)
    {
        var input = (SweepInput)sweep;
        var scorer = new PartitionScorer();
        return
        [
            .. Enumerable
                .Range(1, input.Settings.Repetitions)
                .Select(r => scorer.Score(input, new Partition(r, 0, 1), default).Finish(r, input.Settings.Indices))
                .Select(own => own with { Indices = [.. input.Outside?.Of(own.Repetition) ?? [], .. own.Indices] }),
        ];
    }

    /// <summary>The same sweep, with a method whose precision is a tenth of the repetition's number.</summary>
    public static Submission Evaluation(Submission sweep, string method = "mine")
    {
        MethodFigures[] Of(int repetition) => [new(new() { [Metric.Precision.Name] = repetition / 10.0 }, null, [])];
        var figures = new OutsideFigures(
            [method],
            [.. Enumerable.Range(1, sweep.Input.Settings.AllRepetitions).Select(Of)]
        );
        var scores = ByteBlob.Of(figures, OutsideFiguresJson.Default.OutsideFigures);
        return sweep with { Input = ((SweepInput)sweep.Input).WithScores(scores) };
    }

    public static Submission Predicting(PredictionSettings settings) =>
        new("sample", PredictionInput.Of(Sample.Random(5, 30, 150), settings));

    public static Task<ImmutableArray<RepetitionResult>> OnOneThreadAsync(IJobInput input) =>
        new ThreadDriver(new JobLimits(1, long.MaxValue), (_, _) => { }).RunAsync(input, default);

    /// <summary>Waits for a prediction, whose answer must be that of one plain thread.</summary>
    public static async Task CheckAnswerAsync(this IJobOperations jobs, Submission request, string id)
    {
        JobStatus end = await jobs.EndAsync(id);
        Assert.Equal((JobPhase.Completed, null), (end.Phase, end.Failure));
        var right = await OnOneThreadAsync(end.Settings.InputOf(request.Input.Network, null));
        var stored = await jobs.PredictionAsync(id, Stop);
        Assert.Equivalent(right[^1].Output.Answer, stored with { Provenance = null }, strict: true);
    }

    /// <summary>A record prints its doubles so that they read back to the same bits.</summary>
    public static string Text(IEnumerable<RepetitionResult> results) =>
        string.Join(
            '\n',
            results.SelectMany(result =>
                result.Indices.Select(figures => $"{result.Repetition} {figures} {string.Join(' ', figures.Curve)}")
            )
        );

    public static async Task<JobStatus> UntilAsync(this IJobOperations sweeps, string id, Func<JobStatus, bool> reached)
    {
        using var limit = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        await using IAsyncEnumerator<JobStatus> statuses = sweeps
            .WatchAsync(id, limit.Token)
            .GetAsyncEnumerator(limit.Token);
        while (await statuses.MoveNextAsync() && !reached(statuses.Current) && !statuses.Current.HasEnded) { }

        return statuses.Current;
    }

    public static Task<JobStatus> EndAsync(this IJobOperations sweeps, string id) => sweeps.UntilAsync(id, _ => false);

    public static async Task RunAndCheckAsync(this IJobOperations sweeps, Submission request)
    {
        JobStatus submitted = await sweeps.SubmitAsync(request, Stop);
        await sweeps.CheckAsync(request, submitted.Id);
    }

    public static Task CheckAsync(this IJobOperations sweeps, Submission request) =>
        sweeps.CheckAsync(request, request.Input.Id);

    /// <param name="isOld">Whether some repetitions were stored before there were errors in the file's units.</param>
    public static async Task CheckAsync(this IJobOperations sweeps, Submission request, string id, bool isOld = false)
    {
        JobStatus end = await sweeps.EndAsync(id);
        Assert.Equal(
            (JobPhase.Completed, null, request.Input.Settings.AllRepetitions),
            (end.Phase, end.Failure, end.CompletedRepetitions)
        );
        ImmutableArray<RepetitionResult> stored = (await sweeps.ResultsAsync(end.Id, Stop)).Repetitions;
        static IndexFigures Without(IndexFigures figures) =>
            Metric.OfWeights.Aggregate(figures, (rest, metric) => rest.With(metric, null));
        RepetitionResult AsStored(RepetitionResult expected, int place) =>
            isOld && stored[place].Indices.All(figures => figures[Metric.WeightRmseMean] is null)
                ? expected with { Indices = [.. expected.Indices.Select(Without)] }
                : expected;
        Assert.Equal(Text([.. Expected(request.Input).Select(AsStored)]), Text(stored));
    }

    public static async Task<string> RefusedAsync(Refusal refusal, Func<Task> operation)
    {
        OperationException refused = await Assert.ThrowsAsync<OperationException>(operation);
        Assert.Equal(refusal, refused.Refusal);
        return refused.Message;
    }
}
