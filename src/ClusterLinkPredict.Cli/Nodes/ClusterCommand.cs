using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Tables;
using ClusterLinkPredict.Server.Client;

namespace ClusterLinkPredict.Cli.Nodes;

/// <summary>The `cluster` group: an operator's view and control of a running cluster's members.</summary>
internal static class ClusterCommand
{
    private static readonly Argument<string> Address = new("ADDRESS")
    {
        Description = "A member's address, as 'cluster show' gives it.",
    };

    public static Command Create() =>
        new("cluster", "See and control a running cluster's members.")
        {
            OnCluster(new("show", "List the members and their load."), ShowAsync),
            OnCluster(new("shards", "Show which member holds each shard."), ShardsAsync),
            OnCluster(new("leave", "Ask a member to hand over its work and exit.") { Address }, async (run, cluster) =>
            {
                await cluster.LeaveAsync(run.Value(Address), run.Cancellation);
                run.Output.Record(("address", run.Value(Address)), ("status", "leaving"));
            }),
            OnCluster(
                new("down", "Remove a member that is dead or stuck, without waiting for it.") { Address },
                async (run, cluster) =>
                {
                    await cluster.DownAsync(run.Value(Address), run.Cancellation);
                    run.Output.Record(("address", run.Value(Address)), ("status", "down"));
                }
            ),
        };

    private static Command OnCluster(Command command, Func<Invocation, IClusterOperations, Task> body) =>
        command
            .With([CommonOptions.Format])
            .With(JobConnection.RemoteOptions)
            .Runs(async run =>
            {
                await using var store = JobConnection.Remote(run, "start one with 'linkpredict node'");
                await body(run, store.Cluster!);
            });

    private static async Task ShowAsync(Invocation run, IClusterOperations cluster)
    {
        ClusterView view = await cluster.ShowAsync(run.Cancellation);
        var members = ReportTable.Of(
            view.Members,
            ("address", m => m.Address),
            ("status", m => m.Status),
            ("reachable", m => m.Reachable),
            ("leader", m => m.Leader),
            ("roles", m => m.Roles),
            ("threads", m => m.Threads),
            ("busy_threads", m => m.BusyThreads)
        );
        var shown = ReportTable.Of(
            view.Members,
            ("address", m => m.Address),
            ("status", m => m.Status + (m.Reachable ? "" : ", unreachable") + (m.Leader ? ", leader" : "")),
            ("roles", m => m.Roles),
            ("busy threads", m => $"{m.BusyThreads} of {m.Threads}")
        );
        string queue = $"Partitions waiting for a thread: {view.QueuedPartitions:N0}";
        run.Output.Show(new View(members, () => view, () => [shown, "", queue]));
    }

    private static async Task ShardsAsync(Invocation run, IClusterOperations cluster)
    {
        var shards = ReportTable.Of(
            await cluster.ShardsAsync(run.Cancellation),
            ("region", shard => shard.Region),
            ("address", shard => shard.Address),
            ("shard", shard => shard.Shard),
            ("entities", shard => shard.Entities)
        );
        run.Output.Show(View.Of("shards", shards));
    }
}
