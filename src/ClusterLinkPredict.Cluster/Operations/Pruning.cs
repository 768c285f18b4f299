using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Operations;

/// <summary>A node's retention setting. Coordinators may prune at once, since each step can be repeated.</summary>
internal static class Pruning
{
    private static readonly TimeSpan Soonest = TimeSpan.FromSeconds(2),
        Latest = TimeSpan.FromHours(1);

    /// <summary>Prunes in the background, soon after the node may write and then at least hourly.</summary>
    /// <exception cref="Core.InputException">A setting is wrong.</exception>
    public static void Start(Settings settings, NodeParts node, IJobOperations jobs)
    {
        if (settings.Optional("retention.older-than") is not { } olderThan)
        {
            return;
        }

        TimeSpan age = Retention.AgeOf(olderThan) ?? throw settings.Invalid("retention.older-than", Retention.Ages);
        var retention = new Retention(
            olderThan,
            settings.Number("retention.keep", least: 0),
            settings.Switch("retention.lone-jobs"),
            settings.Switch("retention.dry-run")
        );
        TimeSpan between = new(Math.Clamp(age.Ticks / 10, Soonest.Ticks, Latest.Ticks));
        _ = Task.Run(async () =>
        {
            while (!node.IsDisposed)
            {
                await Task.Delay(node.MayWrite() && await PruneAsync(retention, node, jobs) ? between : Soonest);
            }
        });
    }

    /// <summary>It gives false where the database or a coordinator did not answer.</summary>
    private static async Task<bool> PruneAsync(Retention retention, NodeParts node, IJobOperations jobs)
    {
        try
        {
            if (await jobs.PruneAsync(retention, CancellationToken.None) is var pruned and not (_, [], []))
            {
                string what = $"{Words.Count(pruned.Runs.Length, "run")} and {Words.Count(pruned.Jobs.Length, "job")}";
                string did = retention.DryRun ? "would remove" : "has removed";
                node.Telemetry.NodeState($"The retention setting {did} {what}, older than {retention.OlderThan}.");
            }

            return true;
        }
        catch (OperationException)
        {
            return false;
        }
    }
}
