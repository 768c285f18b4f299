using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Core.Sweeps;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

internal static class BatchRoutes
{
    private const int LongestId = 256;

    public static void Map(RouteGroupBuilder routes, ISweepOperations sweeps)
    {
        routes
            .MapPost("", (Batch batch, CancellationToken c) => sweeps.SaveBatchAsync(Checked(batch), c).NoContent())
            .Described("saveBatch", "Records which sweeps make up a batch, in place of any batch with its id.");
        routes
            .MapGet("", async (CancellationToken c) => new BatchListDocument([.. await sweeps.ListBatchesAsync(c)]))
            .Described("listBatches", "Lists the batches, oldest first.");
    }

    private static Batch Checked(Batch batch) =>
        batch.Id.Length is 0 or > LongestId || batch.Id.Any(char.IsControl)
            ? throw new InputException($"A batch's id is from 1 to {LongestId} printable characters.")
        : batch.Entries.IsDefault
        || batch.Entries.Any(entry => entry is null || (entry.SweepId is null) == (entry.Problem is null))
            ? throw new InputException("Each entry of a batch has either a sweep_id or a problem.")
        : batch;
}
