using System.Text.Json;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Server.Client;
using ClusterLinkPredict.Server.Documents;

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
            .With(SweepConnection.RemoteOptions)
            .Runs(async run =>
            {
                using ClusterClient cluster = SweepConnection.Remote(run, "start one with 'linkpredict node'");
                await body(run, cluster);
            });

    private static async Task ShowAsync(Invocation run, IClusterOperations cluster)
    {
        ClusterView view = await cluster.ShowAsync(run.Cancellation);
        run.Output.Write(
            table: () =>
            {
                run.Output.Table(
                    ["address", "status", "roles", "busy threads"],
                    view.Members.Select(m =>
                        new object?[]
                        {
                            m.Address,
                            m.Status + (m.Reachable ? "" : ", unreachable") + (m.Leader ? ", leader" : ""),
                            m.Roles,
                            $"{m.BusyThreads} of {m.Threads}",
                        }
                    )
                );
                run.Output.Line($"\nPartitions waiting for a thread: {view.QueuedPartitions:N0}");
            },
            json: () => JsonSerializer.SerializeToNode(view, DocumentJson.Default.ClusterView)!,
            csv: () =>
                run.Output.Csv(
                    ["address", "status", "reachable", "leader", "roles", "threads", "busy_threads"],
                    view.Members.Select(m =>
                        new object?[]
                        {
                            m.Address,
                            m.Status,
                            m.Reachable,
                            m.Leader,
                            string.Join(',', m.Roles),
                            m.Threads,
                            m.BusyThreads,
                        }
                    )
                )
        );
    }

    private static async Task ShardsAsync(Invocation run, IClusterOperations cluster) =>
        run.Output.Records(
            "shards",
            ["region", "address", "shard", "entities"],
            (await cluster.ShardsAsync(run.Cancellation)).Select(shard =>
                new object?[] { shard.Region, shard.Address, shard.Shard, shard.Entities }
            )
        );
}
