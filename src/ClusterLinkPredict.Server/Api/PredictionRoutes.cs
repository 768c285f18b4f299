using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Learning.Weights;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

/// <summary>Predictions are stored as sweeps. These routes speak of them by names, scores and weights.</summary>
internal static class PredictionRoutes
{
    public static void Map(RouteGroupBuilder routes, ServedNode node)
    {
        // A weight model holds its network in memory, so requests for links take turns.
        var turn = new SemaphoreSlim(1);
        routes
            .MapPost("", (PredictionSubmissionDocument submission, CancellationToken c) =>
                SubmitAsync(node, submission, c)
            )
            .Described(
                "submitPrediction",
                "Asks for an uploaded network's likeliest missing links. The same request again is the same prediction."
            );
        routes
            .MapGet("", (CancellationToken c) => ListAsync(node, c))
            .Described("listPredictions", "Lists the predictions, oldest first.");
        routes
            .MapGet("{id}", async (string id, CancellationToken c) =>
                PredictionDocument.Of(await FindAsync(node, id, c))
            )
            .Described("getPrediction", "Gives a prediction's status.");
        routes
            .MapGet("{id}/links", (string id, CancellationToken c) => LinksAsync(node, turn, id, c))
            .Described("getLinks", "Gives a completed prediction's links, best first, with their scores and weights.");
        routes
            .MapDelete("{id}", (string id, CancellationToken c) => DeleteAsync(node, id, c).NoContent())
            .Described("deletePrediction", "Ends and removes a prediction, and its network if nothing else uses that.");
    }

    private static async Task<PredictionDocument> SubmitAsync(
        ServedNode node,
        PredictionSubmissionDocument asked,
        CancellationToken cancellation
    )
    {
        if (asked.Top < 1)
        {
            throw new InputException($"top must be 1 or more, not {asked.Top}.");
        }

        if (PredictionRequest.Auto.Equals(asked.Index, StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException(
                "index names one index. To have one chosen, use 'linkpredict predict --index auto --cluster URL', or "
                    + "submit a sweep and take its best."
            );
        }

        string? index = asked.Index is null ? null : IndexCatalog.Spelling(asked.Index);
        Network network = await node.Uploads.NetworkAsync(Names.Upload(asked.NetworkHash), cancellation);
        var request = new PredictionRequest();
        request = request with { Top = asked.Top ?? request.Top, Seed = asked.Seed ?? request.Seed };
        SweepInput job = PredictionJob.Of(network, index ?? PredictionRequest.DefaultFor(network), request);
        PredictionJob.RequireRoom(job.Size, job.Settings.Top ?? 0, routes: 0, node.Memory);
        string name = asked.NetworkName ?? "network";
        return PredictionDocument.Of(
            await node.Uploads.SubmitAsync(
                new StoredSweepRequest(name, network.Hash, job.Settings, asked.Partitions, asked.Fresh),
                cancellation
            )
        );
    }

    private static async Task<PredictionListDocument> ListAsync(ServedNode node, CancellationToken cancellation) =>
        new([
            .. (await node.Sweeps.ListAsync(new SweepFilter { Predictions = true }, cancellation)).Select(
                PredictionDocument.Of
            ),
        ]);

    private static async Task<SweepStatus> FindAsync(ServedNode node, string id, CancellationToken cancellation) =>
        await node.Sweeps.StatusAsync(Names.Sweep(id), cancellation) is { Settings.Top: not null } job
            ? job
            : throw new OperationException(
                Refusal.NotFound,
                $"{id} is a sweep, and no prediction. See /v1/sweeps/{id}."
            );

    private static async Task DeleteAsync(ServedNode node, string id, CancellationToken cancellation) =>
        await node.Sweeps.DeleteAsync((await FindAsync(node, id, cancellation)).Id, cancellation);

    private static async Task<LinksDocument> LinksAsync(
        ServedNode node,
        SemaphoreSlim turn,
        string id,
        CancellationToken cancellation
    )
    {
        await FindAsync(node, id, cancellation);
        await turn.WaitAsync(cancellation);
        try
        {
            SweepResults results = await node.Sweeps.ResultsAsync(id, cancellation);
            SweepStatus job = results.Status;
            if (job.Phase != SweepPhase.Completed)
            {
                string status = $"{job.Phase}".ToLowerInvariant();
                throw new OperationException(
                    Refusal.Conflict,
                    $"Prediction {id} has no links: its status is {status}."
                );
            }

            PredictionJob.RequireRoom(job.Size, job.Settings.Top ?? 0, routes: 0, node.Memory);
            Network network = await node.Uploads.NetworkAsync(job.Network.Hash, cancellation);

            // On a thread of its own, since the pool's also carry the cluster's heartbeats.
            MissingLinks found = await Task.Factory.StartNew(
                () => Weighed(WholeNetwork.Of(network), results, node.FitWeights, cancellation),
                cancellation,
                TaskCreationOptions.LongRunning,
                TaskScheduler.Default
            );
            return LinksDocument.Of(found);
        }
        finally
        {
            turn.Release();
        }
    }

    private static MissingLinks Weighed(
        WholeNetwork whole,
        SweepResults results,
        WeightFitter fit,
        CancellationToken cancellation
    )
    {
        var unwatched = new PredictionWatch(_ => { }, (_, _, _) => { }, cancellation);
        var request = new WeightRequest(WeightChoice.Auto, results.Status.Settings.Seed);
        FittedWeights weights = fit(whole.Training, request, cancellation);
        return MissingLinks.Of(whole, results.Repetitions[0].Indices[0], new PredictionRequest(), weights, unwatched);
    }
}
