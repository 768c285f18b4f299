using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Page;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.StatusPage;

/// <summary>The pages for a browser. They only read, and like every route they are behind the token.</summary>
internal static class StatusRoutes
{
    /// <summary>An operator opens the page when something is wrong, so it does not wait long for any part.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    public static void Map(IEndpointRouteBuilder app, IJobOperations jobs, IClusterOperations cluster)
    {
        RouteGroupBuilder pages = app.MapGroup("").ExcludeFromDescription();
        pages.MapGet("/", async (HttpResponse response, CancellationToken c) =>
            Page(response, (await LookAsync(jobs, cluster, c)).ToDocument())
        );
        pages.MapGet("/report/{id}", async (string id, HttpResponse response, CancellationToken c) =>
            Page(response, ReportPage.Of(await StoredReports.LoadAsync(jobs, [id], c)))
        );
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

    private static IResult Page(HttpResponse response, Document page)
    {
        response.Headers.ContentSecurityPolicy = $"{page.ContentSecurityPolicy}; frame-ancestors 'none'";
        response.Headers["Referrer-Policy"] = "no-referrer";
        return Results.Content(page.ToHtml(), "text/html; charset=utf-8");
    }
}
