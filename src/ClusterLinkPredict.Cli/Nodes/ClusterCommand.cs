using ClusterLinkPredict.Cli.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Cli.Nodes;

/// <summary>The `cluster` group: an operator's view and control of a running cluster's members.</summary>
internal static class ClusterCommand
{
    private static readonly Argument<string> Address =
        new("ADDRESS") { Description = "A member's address, as 'cluster show' gives it." };

    public static Command Create() =>
        new("cluster", "See and control a running cluster's members.")
        {
            Of("show", "List the members and their load.", ShowAsync),
            Of("shards", "Show which member holds each shard.", ShardsAsync),
            Of("leave", "Ask a member to hand over its work and exit.", LeaveAsync).With(Address),
            Of("down", "Remove a member that is dead or stuck, without waiting for it.", DownAsync).With(Address),
        };

    private static Command Of(string name, string help, Func<Invocation, IClusterOperations, Task<View>> body) =>
        new Command(name, help)
            .With([CommonOptions.Format, .. JobConnection.RemoteOptions])
            .Runs(async run =>
            {
                await using var store = JobConnection.Remote(run, "start one with 'linkpredict node'");
                run.Output.Show(await body(run, store.Cluster!));
            });

    private static async Task<View> LeaveAsync(Invocation run, IClusterOperations cluster)
    {
        await cluster.LeaveAsync(run.Value(Address), run.Cancellation);
        return View.Of(("address", run.Value(Address)), ("status", "leaving"));
    }

    private static async Task<View> DownAsync(Invocation run, IClusterOperations cluster)
    {
        await cluster.DownAsync(run.Value(Address), run.Cancellation);
        return View.Of(("address", run.Value(Address)), ("status", "down"));
    }

    private static async Task<View> ShowAsync(Invocation run, IClusterOperations cluster)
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
        return new View(members, () => view, () => [shown, "", queue]);
    }

    private static async Task<View> ShardsAsync(Invocation run, IClusterOperations cluster)
    {
        var shards = ReportTable.Of(
            await cluster.ShardsAsync(run.Cancellation),
            ("region", shard => shard.Region),
            ("address", shard => shard.Address),
            ("shard", shard => shard.Shard),
            ("entities", shard => shard.Entities)
        );
        return View.Of("shards", shards);
    }
}
