using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;

namespace ClusterLinkPredict.Engine.Predictions;

/// <summary>The steps of a prediction: choose an index, rank the pairs, and give the best their weights.</summary>
/// <param name="local">This process's threads and memory, which do all that is quick.</param>
/// <param name="cluster">Scores all the network's pairs in their place, where it is given.</param>
internal sealed class Predictor(LocalSweep local, ISweepRunner? cluster, WeightFitter fitWeights, PredictionWatch watch)
{
    /// <summary>Work that is estimated at more core seconds than this is announced.</summary>
    private const double LongWork = 120;

    private const int ProgressSteps = 100;

    /// <exception cref="InputException">The network cannot be scored, or not within the memory.</exception>
    public async Task<MissingLinks> PredictAsync(Network network, PredictionRequest request)
    {
        // Whatever can be refused is refused before an index is chosen, which can take minutes.
        bool chooses = request.Index == PredictionRequest.Auto;
        string index = (chooses ? null : request.Index) ?? PredictionRequest.DefaultFor(network);
        SweepInput job = Checked(network, index, request);
        HeldOutPrecision? precision = null;
        if (chooses && network.LinkCount < IndexChoice.FewestLinks)
        {
            watch.Notice(
                $"A network of under {IndexChoice.FewestLinks} links is too small to compare indices on, so {index} is "
                    + "used."
            );
        }
        else if (chooses)
        {
            (index, precision) = await ChooseAsync(network, request);
            job = Checked(network, index, request);
        }

        return await ListAsync(job, request) with { Precision = precision };
    }

    private static string Spell(double seconds) =>
        seconds < 5400 ? $"{seconds / 60:N0} minutes" : $"{seconds / 3600:N0} hours";

    private SweepInput Checked(Network network, string index, PredictionRequest request)
    {
        SweepInput job = PredictionJob.Of(network, index, request);
        job.Validate(mostRepetitions: 1);
        PredictionJob.RequireRoom(job.Size, job.Settings.Top ?? 0, request.Routes, local.Memory);
        return job;
    }

    private async Task<(string Index, HeldOutPrecision Precision)> ChooseAsync(
        Network network,
        PredictionRequest request
    )
    {
        var choice = new IndexChoice(network, request, cluster is null ? local.Memory : long.MaxValue);
        if (choice.LeftOut.Length > 0)
        {
            watch.Notice($"Not tried, for the time or memory needed here: {string.Join(", ", choice.LeftOut)}.");
        }

        ImmutableArray<RepetitionResult> results = await RunAsync("Choosing an index", choice.Sweep);
        (string Index, double Precision)[] standings = choice.Standings(results);
        watch.Notice(
            $"Chose {standings[0].Index} of {standings.Length} indices, "
                + $"by precision near the head of the list on {results.Length} "
                + $"hold-out{(results.Length == 1 ? "" : "s")} of {choice.Sweep.TestLinkCount:N0} links: "
                + $"{string.Join(", ", standings.Take(3).Select(entry => $"{entry.Index} {entry.Precision:F3}"))}."
        );
        return (standings[0].Index, choice.PrecisionOf(standings[0].Index, results));
    }

    private async Task<MissingLinks> ListAsync(SweepInput job, PredictionRequest request)
    {
        (var whole, string index) = (WholeNetwork.Of(job.Network), job.Settings.Indices[0]);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(watch.Cancellation);
        int threads = Math.Min(local.Threads, PredictionJob.MostWeightThreads);
        FittedWeights Fit() =>
            request.Weights == WeightChoice.Paper
                ? PaperWeights.Fit(job.Network, index, request.Seed, stop.Token)
                : fitWeights(whole.Training, new(request.Weights, request.Seed, threads), stop.Token);

        // The weight model needs no scores and is partly serial, so it is fitted meanwhile where there is room.
        long bytes = WorkCost.Of(job).Bytes(local.Threads) + PredictionJob.WeightBytes(job.Size);
        Task<FittedWeights>? meanwhile =
            local.Threads > 1 && bytes <= local.Memory
                ? Task.Factory.StartNew(Fit, stop.Token, TaskCreationOptions.LongRunning, TaskScheduler.Default)
                : null;
        try
        {
            IndexFigures figures = request.IsOverall
                ? (await RunAsync($"Scoring with {index}", job))[0].Indices[0]
                : Among(whole, job, request);
            watch.Progress("Fitting weights", 0, 1);
            FittedWeights weights = meanwhile is null ? Fit() : await meanwhile;
            return MissingLinks.Of(whole, figures, request, weights, watch, threads);
        }
        finally
        {
            await stop.CancelAsync();
        }
    }

    private IndexFigures Among(WholeNetwork whole, SweepInput job, PredictionRequest request)
    {
        watch.Progress($"Scoring with {job.Settings.Indices[0]}", 0, 1);
        IEnumerable<NodePair> pairs = request.Pairs?.Select(pair => NodePair.Of(pair.Source, pair.Target))
            ?? request.Nodes!.SelectMany(whole.CandidatesOf).Distinct();
        return new PredictionScorer(job, local.ThreadsFor(job)).Among([.. pairs], watch.Cancellation);
    }

    private Task<ImmutableArray<RepetitionResult>> RunAsync(string step, SweepInput input)
    {
        if (WorkCost.Of(input).Seconds() * input.Settings.Repetitions is > LongWork and var seconds)
        {
            string shared = cluster is not null ? "the cluster's workers" : "this machine's threads (or --cluster)";
            watch.Notice($"{step} may take about {Spell(seconds)} of one core's time, shared among {shared}.");
        }

        watch.Progress(step, 0, ProgressSteps);
        return (cluster ?? local).RunAsync(
            input,
            done => watch.Progress(step, (int)(done * ProgressSteps), ProgressSteps),
            watch.Cancellation
        );
    }
}
