using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Mvc;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

internal static class SweepRoutes
{
    public static void Map(RouteGroupBuilder routes, ServedNode node)
    {
        ISweepOperations sweeps = node.Sweeps;
        routes
            .MapPost("", async (SubmissionDocument submission, CancellationToken c) =>
                SweepDocument.Of(await node.Uploads.SubmitAsync(Checked(submission), c))
            )
            .Described(
                "submitSweep",
                "Submits a sweep of an uploaded network, and answers once it is stored. "
                    + "The same request again is the same sweep."
            );
        routes
            .MapGet(
                "",
                async (
                    CancellationToken c,
                    string? ids = null,
                    [FromQuery(Name = "last_ended")] int? lastEnded = null,
                    bool predictions = false
                ) =>
                    new SweepListDocument([
                        .. (await sweeps.ListAsync(FilterOf(ids, lastEnded, predictions), c)).Select(SweepDocument.Of),
                    ])
            )
            .Described(
                "listSweeps",
                "Lists the sweeps, oldest first: all, those with these ids, or those that have not ended and the last "
                    + "so many that have."
            );
        routes
            .MapGet("{id}", async (string id, CancellationToken c) =>
                SweepDocument.Of(await sweeps.StatusAsync(Names.Sweep(id), c))
            )
            .Described("getSweep", "Gives a sweep's status and progress.");
        routes
            .MapGet(
                "{id}/results",
                async (
                    string id,
                    CancellationToken c,
                    [FromQuery(Name = "per_repetition")] bool perRepetition = false
                ) => ResultsDocument.Of(await sweeps.ResultsAsync(Names.Sweep(id), c), perRepetition)
            )
            .Described("getResults", "Gives the figures of the repetitions finished so far.");
        routes
            .MapGet("{id}/topology", (string id, CancellationToken c) => sweeps.TopologyAsync(Names.Sweep(id), c))
            .Described("getTopology", "Gives the statistics of a sweep's network, under its protocol.");
        routes
            .MapPost("{id}/pause", async (string id, CancellationToken c) =>
                SweepDocument.Of(await sweeps.PauseAsync(Names.Sweep(id), c))
            )
            .Described("pauseSweep", "Stops work on a sweep, and keeps its finished repetitions.");
        routes
            .MapPost("{id}/resume", async (string id, CancellationToken c) =>
                SweepDocument.Of(await sweeps.ResumeAsync(Names.Sweep(id), c))
            )
            .Described("resumeSweep", "Goes on with a sweep that had stopped.");
        routes
            .MapPost("{id}/cancel", async (string id, CancellationToken c) =>
                SweepDocument.Of(await sweeps.CancelAsync(Names.Sweep(id), c))
            )
            .Described("cancelSweep", "Ends a sweep, and keeps its finished repetitions.");
        routes
            .MapDelete("{id}", (string id, CancellationToken c) => sweeps.DeleteAsync(Names.Sweep(id), c).NoContent())
            .Described("deleteSweep", "Removes a sweep, and the uploads that nothing else uses.");
    }

    private static StoredSweepRequest Checked(SubmissionDocument submission)
    {
        SweepSettings settings = (submission.Settings ?? new()).ToSettings();
        SweepValidator.RequireRequest(submission.NetworkName, submission.Partitions);
        settings = settings with
        {
            Indices = submission.Settings?.Indices is { } named
                ? IndexCatalog.Parse(named.Select(index => index ?? ""))
                : [],
            TestLinksHash = settings.TestLinksHash is { } hash ? Names.Upload(hash) : null,
            NegativesHash = settings.NegativesHash is { } other ? Names.Upload(other) : null,
        };
        string network = Names.Upload(submission.NetworkHash);
        return new(submission.NetworkName, network, settings, submission.Partitions, submission.Fresh);
    }

    private static SweepFilter FilterOf(string? ids, int? lastEnded, bool predictions) =>
        ids is null
            ? SweepFilter.Recent(lastEnded ?? int.MaxValue) with { Predictions = predictions }
            : SweepFilter.Of(ids.Split(',').Where(Names.IsSweep));
}
