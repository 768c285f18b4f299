using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Server.Documents;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Routing;

namespace ClusterLinkPredict.Server.Api;

internal static class BatchRoutes
{
    public static void Map(RouteGroupBuilder routes, ISweepOperations sweeps)
    {
        routes
            .MapPost("", (Batch batch, CancellationToken c) => sweeps.SaveBatchAsync(Checked(batch), c).NoContent())
            .Described("saveBatch", "Records which sweeps make up a batch, in place of any batch with its id.");
        routes
            .MapGet("", async (CancellationToken c, int last = int.MaxValue) =>
                last < 0
                    ? throw new InputException("last must be 0 or more.")
                    : new BatchListDocument([.. await sweeps.ListBatchesAsync(last, c)])
            )
            .Described("listBatches", "Lists the batches, or the last so many, oldest first.");
        routes
            .MapDelete("{id}", (string id, CancellationToken c) => sweeps.DeleteBatchAsync(id, c).NoContent())
            .Described("deleteBatch", "Removes a batch. Its sweeps stay.");
    }

    private static Batch Checked(Batch batch) =>
        batch.Problem() is { } problem ? throw new InputException(problem) : batch;
}
