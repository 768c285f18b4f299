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
    /// <summary>
    /// An operator opens the page when something is wrong, so it does not wait long for a part that does not answer.
    /// </summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(8);

    public static void Map(IEndpointRouteBuilder routes, IJobOperations sweeps, IClusterOperations cluster)
    {
        routes.MapGet("/", async context =>
            await SendAsync(context, (await LookAsync(sweeps, cluster, context.RequestAborted)).ToDocument())
        );
        routes.MapGet("/report/{id}", async context =>
            await SendAsync(
                context,
                ReportPage.Of(
                    await StoredReports.LoadAsync(
                        sweeps,
                        [(string)context.GetRouteValue("id")!],
                        context.RequestAborted
                    )
                )
            )
        );
    }

    private static async Task<StatusView> LookAsync(
        IJobOperations sweeps,
        IClusterOperations cluster,
        CancellationToken aborted
    )
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(aborted);
        deadline.CancelAfter(Patience);
        async Task<(T? Value, string? Problem)> ReadAsync<T>(Func<CancellationToken, Task<T>> read)
        {
            try
            {
                return (await read(deadline.Token), null);
            }
            catch (Exception error)
                when (error is OperationException
                    || (error is OperationCanceledException && !aborted.IsCancellationRequested)
                )
            {
                return (
                    default,
                    error is OperationException ? error.Message : "The cluster or its database is slow to answer."
                );
            }
        }

        // Batches first: a batch is stored after its sweeps, so none of them can then seem deleted.
        var reading = ReadAsync(cluster.ShowAsync);
        var batches = await ReadAsync(c => sweeps.ListBatchesAsync(StatusView.MostShown + 1, c));
        var statuses = await ReadAsync(c => sweeps.ListAsync(JobFilter.Recent(StatusView.MostShown + 1), c));
        var ofBatches = await ReadAsync(async c =>
        {
            var shown = await sweeps.ListAsync(JobFilter.Of(batches.Value ?? []), c);
            return batches.Value?.Select(batch => BatchStatus.Of(batch, shown)).ToList();
        });
        var members = await reading;
        return new StatusView(
            members.Value,
            statuses.Value,
            ofBatches.Value,
            [.. new[] { members.Problem, batches.Problem, statuses.Problem, ofBatches.Problem }.OfType<string>()],
            DateTimeOffset.UtcNow
        );
    }

    private static Task SendAsync(HttpContext context, Document page)
    {
        context.Response.ContentType = "text/html; charset=utf-8";
        context.Response.Headers.ContentSecurityPolicy = $"{page.ContentSecurityPolicy}; frame-ancestors 'none'";
        context.Response.Headers["Referrer-Policy"] = "no-referrer";
        return context.Response.WriteAsync(page.ToHtml(), context.RequestAborted);
    }
}
