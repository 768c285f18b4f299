using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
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
/// submitted and listed, and an id finds its job under any. A route is given the operations of the token's user.
/// </summary>
internal static class JobRoutes
{
    private static readonly Dictionary<JobVerb, string> Verbs = new()
    {
        [JobVerb.Pause] = "Stops work on it, and keeps what is finished.",
        [JobVerb.Resume] = "Goes on with it, if it had stopped.",
        [JobVerb.Cancel] = "Ends it, and keeps what is finished.",
    };

    public static void Map(IEndpointRouteBuilder api)
    {
        RouteGroupBuilder sweeps = Group<JobDocument, ResultsDocument>(api, "Sweep", "Sweeps");
        Submit(sweeps, JobKind.Sweep, "Submits a sweep of an uploaded network, with any outside methods' scores.");
        sweeps
            .MapGet("", async ([AsParameters] Listing query, bool predictions = false) =>
                new SweepListDocument(await ListAsync(predictions ? JobKind.Prediction : JobKind.Sweep, query))
            )
            .Described(
                "listSweeps",
                "Lists the sweeps, oldest first: all, these ids, or all but the older ended ones."
            );
        sweeps
            .MapGet("{id}/topology", (IJobOperations jobs, string id, CancellationToken c) =>
                jobs.TopologyAsync(Names.Job(id), c)
            )
            .Described("getTopology", "Gives the statistics of a sweep's network, under its protocol.");

        RouteGroupBuilder predictions = Group<JobDocument, Prediction>(api, "Prediction", "Predictions");
        Submit(predictions, JobKind.Prediction, "Asks for an uploaded network's likeliest missing links.");
        predictions
            .MapGet("", async ([AsParameters] Listing query) =>
                new PredictionListDocument(await ListAsync(JobKind.Prediction, query))
            )
            .Described("listPredictions", "Lists the predictions, as the sweeps are listed.");
        predictions
            .MapGet("{id}/links", (IJobOperations jobs, string id, CancellationToken c) =>
                jobs.PredictionAsync(Names.Job(id), c)
            )
            .Described("getLinks", "Gives a completed prediction's links, best first, with their scores and weights.");

        RouteGroupBuilder batches = Group<JsonObject, JsonObject>(api, "Batch", "Batches");
        batches
            .MapPost("", SubmitBatchAsync)
            .Produces<JsonObject>()
            .Produces(204)
            .Described("submitBatch", "Submits what a batch file's keys ask for, or records a batch of stored jobs.");
        batches
            .MapGet("", async (IJobOperations jobs, string? runs, CancellationToken c, int last = int.MaxValue) =>
                last < 0 ? throw new InputException("last must be 0 or more.")
                : runs is null ? new BatchListDocument([.. await jobs.ListBatchesAsync(last, c)])
                : new BatchListDocument([.. await jobs.RunsAsync(runs, last, c)])
            )
            .Described("listBatches", "Lists the last batches, oldest first, or the runs of one name, newest first.");
        batches
            .MapGet("{id}/history", async (IJobOperations jobs, string id, CancellationToken c) =>
                Json(HistoryView.Of(id, await jobs.HistoryAsync(id, int.MaxValue, c)).Json())
            )
            .Produces<JsonObject>()
            .Described("getBatchHistory", "Gives each run of a batch's name, newest first, with its outcome.");
        batches
            .MapPost("prune", (IJobOperations jobs, Retention asked, CancellationToken c) => jobs.PruneAsync(asked, c))
            .Described("pruneBatches", "Removes old runs, and the jobs that no kept run needs.");
    }

    /// <summary>A body is bound as an element, since only that reports a repeated field as bad JSON.</summary>
    private static JsonObject ObjectOf(JsonElement body) =>
        body.ValueKind == JsonValueKind.Object ? JsonObject.Create(body)! : throw new JsonException();

    private static IResult Json(object document) =>
        Results.Stream(
            body => DataText.WriteJsonAsync(document, DocumentJson.Default, body),
            "application/json; charset=utf-8"
        );

    private static IResult Status(IStoredJob job) =>
        job is BatchStatus batch ? Json(BatchView.Of(batch).Json()) : Results.Ok(JobDocument.Of((JobStatus)job));

    private static RouteGroupBuilder Group<TStatus, TResults>(IEndpointRouteBuilder api, string noun, string nouns)
    {
        RouteGroupBuilder routes = api.MapGroup(nouns.ToLowerInvariant()).WithTags(nouns);
        routes
            .MapGet("{id}", async (IJobOperations jobs, string id, CancellationToken c) =>
                Status(await jobs.FindAsync(id, c))
            )
            .Produces<TStatus>()
            .Described($"get{noun}", "Gives its status and progress.");
        routes
            .MapGet("{id}/results", ResultsAsync)
            .Produces<TResults>()
            .Described($"get{noun}Results", "Gives what its command prints. A sweep's are of the repetitions so far.");
        foreach ((JobVerb verb, string summary) in Verbs)
        {
            routes
                .MapPost($"{{id}}/{Words.Lower(verb)}", async (IJobOperations jobs, string id, CancellationToken c) =>
                    Status(await jobs.ChangeAsync(await jobs.FindAsync(id, c), verb, c))
                )
                .Produces<TStatus>()
                .Described($"{Words.Lower(verb)}{noun}", summary);
        }

        routes
            .MapDelete("{id}", DeleteAsync)
            .Produces(204)
            .Produces<DeletedDocument>()
            .Described($"delete{noun}", "Removes it, unless another user has it. A batch's jobs stay unless asked.");
        return routes;
    }

    private static void Submit(RouteGroupBuilder routes, JobKind kind, string summary) =>
        routes
            .MapPost("", (JobReader reader, JsonElement body, CancellationToken c) =>
                reader.SubmitAsync(kind, ObjectOf(body), c)
            )
            .TakesOptions(JobReader.FieldsOf(kind))
            .Described($"submit{kind}", $"{summary} It answers once that is stored. A repeat is the same job.");

    private static async Task<IResult> SubmitBatchAsync(
        IJobOperations jobs,
        JobReader reader,
        JsonElement body,
        CancellationToken cancellation
    )
    {
        if (!ObjectOf(body).ContainsKey("entries"))
        {
            return Status(await reader.SubmitBatchAsync(ObjectOf(body), cancellation));
        }

        Batch batch = body.Deserialize(DocumentJson.Default.Batch)!;
        return batch.Problem() is { } problem
            ? throw new InputException(problem)
            : await jobs.SaveBatchAsync(batch, cancellation).NoContent();
    }

    private static async Task<JobDocument[]> ListAsync(JobKind kind, Listing query)
    {
        JobFilter recent = JobFilter.Recent(query.LastEnded ?? int.MaxValue) with { Kind = kind };
        JobFilter filter = query.Ids is null ? recent : JobFilter.Of(query.Ids.Split(',').Where(Names.IsJob));
        return [.. (await query.Jobs.ListAsync(filter, query.Cancellation)).Select(JobDocument.Of)];
    }

    private static async Task<IResult> DeleteAsync(
        IJobOperations jobs,
        string id,
        CancellationToken c,
        [FromQuery(Name = "with_sweeps")] bool withSweeps = false
    )
    {
        int gone = await jobs.DeleteAsync(await jobs.FindAsync(id, c), withSweeps, c);
        return withSweeps ? Results.Ok(new DeletedDocument(gone)) : Results.NoContent();
    }

    private static async Task<IResult> ResultsAsync(
        IJobOperations jobs,
        string id,
        CancellationToken c,
        [FromQuery(Name = "per_repetition")] bool perRepetition = false
    ) =>
        await jobs.FindAsync(id, c) switch
        {
            BatchStatus batch => Json(BatchView.Of(await StoredReports.LoadAsync(jobs, [batch.Id], c)).Json()),
            JobStatus { Settings.Kind: JobKind.Prediction } job => Results.Ok(await jobs.PredictionAsync(job.Id, c)),
            var sweep => Results.Ok(ResultsDocument.Of(await jobs.ResultsAsync(sweep.Id, c), perRepetition)),
        };

    private sealed record Listing(
        IJobOperations Jobs,
        [FromQuery(Name = "ids")] string? Ids,
        [FromQuery(Name = "last_ended")] int? LastEnded,
        CancellationToken Cancellation
    );
}
