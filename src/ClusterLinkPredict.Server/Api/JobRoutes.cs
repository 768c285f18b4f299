using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Views;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

/// <summary>
/// The one set of routes on stored jobs, under /v1/sweeps, /v1/predictions and /v1/batches. The noun chooses what is
/// submitted and listed, and an id finds its job under any.
/// </summary>
internal sealed class JobRoutes(ServedNode node, JobReader reader)
{
    private const string Repeatable = "It answers once that is stored, and the same request again is the same job.";

    private IJobOperations Jobs => node.Jobs;

    public void Map(IEndpointRouteBuilder app)
    {
        RouteGroupBuilder sweeps = Group<JobDocument, ResultsDocument>(app, "Sweep", "Sweeps");
        Submit(sweeps, JobKind.Sweep, "Submits a sweep of an uploaded network, with any outside methods' scores.");
        sweeps
            .MapGet(
                "",
                async (
                    CancellationToken c,
                    string? ids = null,
                    [FromQuery(Name = "last_ended")] int? lastEnded = null,
                    bool predictions = false
                ) =>
                    new SweepListDocument(
                        await ListAsync(predictions ? JobKind.Prediction : JobKind.Sweep, ids, lastEnded, c)
                    )
            )
            .Described(
                "listSweeps",
                "Lists the sweeps, oldest first: all, those with these ids, or all but the older ended ones."
            );
        sweeps
            .MapGet("{id}/topology", (string id, CancellationToken c) => Jobs.TopologyAsync(Names.Sweep(id), c))
            .Described("getTopology", "Gives the statistics of a sweep's network, under its protocol.");

        RouteGroupBuilder predictions = Group<JobDocument, Prediction>(app, "Prediction", "Predictions");
        Submit(predictions, JobKind.Prediction, "Asks for an uploaded network's likeliest missing links.");
        predictions
            .MapGet(
                "",
                async (
                    CancellationToken c,
                    string? ids = null,
                    [FromQuery(Name = "last_ended")] int? lastEnded = null
                ) => new PredictionListDocument(await ListAsync(JobKind.Prediction, ids, lastEnded, c))
            )
            .Described("listPredictions", "Lists the predictions, as the sweeps are listed.");
        predictions
            .MapGet("{id}/links", (string id, CancellationToken c) => Jobs.PredictionAsync(Names.Sweep(id), c))
            .Described("getLinks", "Gives a completed prediction's links, best first, with their scores and weights.");

        RouteGroupBuilder batches = Group<JsonObject, JsonObject>(app, "Batch", "Batches");
        batches
            .MapPost("", SubmitBatchAsync)
            .Described(
                "submitBatch",
                "Submits the jobs that a batch file's keys ask for, or records a batch of stored jobs."
            );
        batches
            .MapGet("", async (CancellationToken c, int last = int.MaxValue) =>
                last < 0
                    ? throw new InputException("last must be 0 or more.")
                    : new BatchListDocument([.. await Jobs.ListBatchesAsync(last, c)])
            )
            .Described("listBatches", "Lists the batches, or the last so many, oldest first.");
    }

    private static IResult Json(object document)
    {
        using var bytes = new MemoryStream();
        DataText.WriteJson(document, DocumentJson.Default, bytes);
        return Results.Bytes(bytes.ToArray(), "application/json; charset=utf-8");
    }

    private static IResult Status(IStoredJob job) =>
        job is BatchStatus batch ? Json(BatchView.Of(batch).Json()) : Results.Ok(JobDocument.Of((JobStatus)job));

    private RouteGroupBuilder Group<TStatus, TResults>(IEndpointRouteBuilder app, string noun, string nouns)
    {
        RouteGroupBuilder routes = app.MapGroup($"/v1/{nouns.ToLowerInvariant()}").WithTags(nouns);
        routes
            .MapGet("{id}", async (string id, CancellationToken c) => Status(await Jobs.FindAsync(id, c)))
            .Produces<TStatus>()
            .Described($"get{noun}", "Gives its status and progress.");
        routes
            .MapGet("{id}/results", ResultsAsync)
            .Produces<TResults>()
            .Described(
                $"get{noun}Results",
                "Gives what its command prints as JSON. A sweep's are of the repetitions so far."
            );
        foreach (
            (JobVerb verb, string summary) in (ReadOnlySpan<(JobVerb, string)>)
                [
                    (JobVerb.Pause, "Stops work on it, and keeps what is finished."),
                    (JobVerb.Resume, "Goes on with it, if it had stopped."),
                    (JobVerb.Cancel, "Ends it, and keeps what is finished."),
                ]
        )
        {
            routes
                .MapPost($"{{id}}/{Words.Lower(verb)}", async (string id, CancellationToken c) =>
                    Status(await Jobs.ChangeAsync(await Jobs.FindAsync(id, c), verb, c))
                )
                .Produces<TStatus>()
                .Described($"{Words.Lower(verb)}{noun}", summary);
        }

        routes
            .MapDelete("{id}", async (string id, CancellationToken c) =>
                await Jobs.DeleteAsync(await Jobs.FindAsync(id, c), withJobs: false, c).NoContent()
            )
            .Described($"delete{noun}", "Removes it, and the uploads that nothing else uses. A batch's jobs stay.");
        return routes;
    }

    private void Submit(RouteGroupBuilder routes, JobKind kind, string summary) =>
        routes
            .MapPost("", (JsonObject body, CancellationToken c) => reader.SubmitAsync(kind, body, c))
            .TakesOptions(JobReader.OptionsOf(kind))
            .Described($"submit{kind}", $"{summary} {Repeatable}");

    private async Task<IResult> SubmitBatchAsync(JsonObject body, CancellationToken cancellation)
    {
        if (!body.ContainsKey("entries"))
        {
            return Status(await reader.SubmitBatchAsync(body, cancellation));
        }

        Batch batch = body.Deserialize(DocumentJson.Default.Batch)!;
        await Jobs.SaveBatchAsync(
            batch.Problem() is { } problem ? throw new InputException(problem) : batch,
            cancellation
        );
        return Results.NoContent();
    }

    private async Task<JobDocument[]> ListAsync(
        JobKind kind,
        string? ids,
        int? lastEnded,
        CancellationToken cancellation
    )
    {
        JobFilter filter = ids is null
            ? JobFilter.Recent(lastEnded ?? int.MaxValue) with
            {
                Kind = kind,
            }
            : JobFilter.Of(ids.Split(',').Where(Names.IsSweep));
        return [.. (await Jobs.ListAsync(filter, cancellation)).Select(JobDocument.Of)];
    }

    private async Task<IResult> ResultsAsync(
        string id,
        CancellationToken cancellation,
        [FromQuery(Name = "per_repetition")] bool perRepetition = false
    ) =>
        await Jobs.FindAsync(id, cancellation) switch
        {
            BatchStatus batch => Json(
                BatchView.Of(await StoredReports.LoadAsync(Jobs, [batch.Id], cancellation)).Json()
            ),
            JobStatus { Settings: PredictionSettings } job => Results.Ok(
                await Jobs.PredictionAsync(job.Id, cancellation)
            ),
            var sweep => Results.Ok(ResultsDocument.Of(await Jobs.ResultsAsync(sweep.Id, cancellation), perRepetition)),
        };
}
