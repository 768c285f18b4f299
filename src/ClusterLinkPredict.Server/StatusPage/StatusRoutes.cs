using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;
using ClusterLinkPredict.Reports.Predictions;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>The pages for a browser. They only read, and like every route they are behind the token.</summary>
internal static class StatusRoutes
{
    /// <summary>An operator opens the page when something is wrong, so it does not wait long for any part.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    /// <summary>A prediction's page takes this for each known link, to find the routes that it draws.</summary>
    private const long PageBytesALink = 100;

    public static void Map(IEndpointRouteBuilder app, IClusterOperations cluster)
    {
        RouteGroupBuilder pages = app.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/", async (IJobOperations jobs, CancellationToken c) =>
            new PageResult((await LookAsync(jobs, cluster, c)).ToDocument())
        );
        pages.MapGet("/report/{id}", ReportAsync);
        pages.MapGet("/history/{id}", HistoryAsync);
    }

    private static async Task<PageResult> ReportAsync(
        IJobOperations jobs,
        IUploadOperations uploads,
        string id,
        CancellationToken c
    )
    {
        if (await jobs.FindAsync(id, c) is not JobStatus { Settings.Kind: JobKind.Prediction } job)
        {
            return new(ReportPage.Of(await StoredReports.LoadAsync(jobs, [id], c)));
        }

        await MemoryShare.Current!.TakeAsync(PageBytesALink * job.Network.Links, "Drawing the prediction", c);
        Prediction found = await jobs.PredictionAsync(job.Id, c);
        var input = (PredictionInput)await jobs.InputAsync(job, c);
        return new(PredictionPage.Of(found, input, showsRoutes: await uploads.HasAsync(job.Network.Hash, c), c));
    }

    /// <summary>Any run leads to all those of its name, the later ones too.</summary>
    private static async Task<PageResult> HistoryAsync(
        IJobOperations jobs,
        string id,
        string? sweep,
        string? index,
        string? metric,
        CancellationToken c
    )
    {
        Batch one = (await jobs.RunsAsync(id, most: 1, c))[0];
        BatchStatus[] runs = await jobs.HistoryAsync($"{one.Owner}:{one.Name}", HistoryPage.MostRuns, c);
        FigureHistory? figure = await FigureHistory.LoadAsync(jobs, runs, (sweep, index, metric), c);
        return new(new HistoryPage(runs, figure).ToDocument());
    }

    private static async Task<StatusView> LookAsync(
        IJobOperations jobs,
        IClusterOperations cluster,
        CancellationToken c
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(c);
        deadline.CancelAfter(Patience);
        async Task<(T? Value, string? Problem)> ReadAsync<T>(Func<CancellationToken, Task<T>> read)
        {
            try
            {
                return (await read(deadline.Token), null);
            }
            catch (Exception error) when (error is OperationException or OperationCanceledException)
            {
                const string Slow = "The cluster or its database is slow to answer.";
                return (default, error is OperationException ? error.Message : Slow);
            }
        }

        const int Count = StatusView.MostShown + 1;
        var reading = ReadAsync(cluster.ShowAsync);
        var recent = await ReadAsync(stop => jobs.ListAsync(JobFilter.Recent(Count), stop));
        var batches = await ReadAsync(async stop =>
            await jobs.StatusesAsync(await jobs.ListBatchesAsync(Count, stop), stop)
        );
        var members = await reading;
        string?[] problems = [members.Problem, batches.Problem, recent.Problem];
        return new StatusView(members.Value, recent.Value, batches.Value, [.. problems.OfType<string>().Distinct()]);
    }
}
