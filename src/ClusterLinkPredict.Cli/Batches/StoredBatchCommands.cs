using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;
using ClusterLinkPredict.Reports.Views;
using ClusterLinkPredict.Server.StatusPage;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>The commands of the `batch` group that act on stored batches.</summary>
internal static class StoredBatchCommands
{
    private static readonly Argument<string> Id = new("ID")
    {
        Description = "A batch's id, or its name for the latest of that name.",
    };
    private static readonly Option<bool> WithSweeps = new("--with-sweeps")
    {
        Description = "Also remove its sweeps and their results, except those that another batch has too.",
    };

    public static Command Status() =>
        new Command("status", "Show how far a batch and each of its sweeps have come.") { Id, CommonOptions.Format }
            .With(SweepConnection.Options)
            .Runs(StatusAsync);

    public static Command List() =>
        new Command("list", "List the batches, oldest first.") { CommonOptions.Format }
            .With(SweepConnection.Options)
            .Runs(ListAsync);

    public static Command Delete() =>
        new Command("delete", "Remove a batch. Its sweeps stay, unless you ask.")
        {
            Id,
            WithSweeps,
            CommonOptions.Format,
        }
            .With(SweepConnection.Options)
            .Runs(DeleteAsync);

    private static async Task StatusAsync(Invocation run)
    {
        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        Batch batch = Named(run, await connection.Sweeps.ListBatchesAsync(run.Cancellation));
        var sweeps = await connection.Sweeps.ListAsync(SweepFilter.Of([batch]), run.Cancellation);
        run.Output.Show(BatchView.Of(BatchStatus.Of(batch, sweeps)));
    }

    private static async Task ListAsync(Invocation run)
    {
        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        IReadOnlyList<Batch> batches = await connection.Sweeps.ListBatchesAsync(run.Cancellation);
        var sweeps = await connection.Sweeps.ListAsync(SweepFilter.Of(batches), run.Cancellation);
        run.Output.Show(BatchView.Of(batches.Select(batch => BatchStatus.Of(batch, sweeps))));
    }

    /// <summary>The batch goes first, since a batch's sweep cannot be deleted.</summary>
    private static async Task DeleteAsync(Invocation run)
    {
        await using SweepConnection connection = await SweepConnection.OpenAsync(run);
        IReadOnlyList<Batch> batches = await connection.Sweeps.ListBatchesAsync(run.Cancellation);
        Batch batch = Named(run, batches);
        IEnumerable<string> shared = SweepFilter.Of(batches.Where(other => other.Id != batch.Id)).Ids!;
        IEnumerable<string> own = run.Value(WithSweeps) ? SweepFilter.Of([batch]).Ids!.Except(shared) : [];
        var sweeps = await connection.Sweeps.ListAsync(SweepFilter.Of(own), run.Cancellation);
        await connection.Sweeps.DeleteBatchAsync(batch.Id, run.Cancellation);
        foreach (SweepStatus sweep in sweeps)
        {
            await connection.Sweeps.DeleteAsync(sweep.Id, run.Cancellation);
        }

        run.Output.Record(("id", batch.Id), ("deleted", true), ("sweeps_deleted", sweeps.Count));
    }

    private static Batch Named(Invocation run, IReadOnlyList<Batch> batches) =>
        StoredReports.Find(batches, run.Value(Id))
        ?? throw new OperationException(
            Refusal.NotFound,
            $"There is no batch '{run.Value(Id)}'. 'linkpredict batch list' shows what there is."
        );
}
