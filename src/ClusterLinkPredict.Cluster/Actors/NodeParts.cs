using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Monitoring;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Scoring;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>What the actors of one node share, whether it is embedded or a member of a cluster.</summary>
internal sealed class NodeParts : IDisposable
{
    public NodeParts(Settings settings, Database database, Func<IPartitionScorer> scorers, ILoggerFactory logs)
    {
        Limits = Capacity.LimitsOf(settings);
        double leaseTicks = Math.Ceiling(settings.Duration("work.lease") / WorkRules.Tick);
        Rules = new WorkRules(
            leaseTicks is >= 2 * WorkRules.RepeatTicks and <= 3600
                ? (int)leaseTicks
                : throw settings.Invalid("work.lease", "from 4s to 1h"),
            settings.Number("work.attempts", 1, 1000),
            settings.IsAuto("work.group") ? int.MaxValue : settings.Number("work.group"),
            MergeMemory: Limits.Memory / 2
        );
        Store = new Store(database, settings);
        Telemetry = new Telemetry(logs);
        Threads = new ScoringThreads(Limits.Threads, scorers, Store, Telemetry);
        Store.Memory.Pressed += Threads.GiveWay;
    }

    public JobLimits Limits { get; }

    public WorkRules Rules { get; }

    public Store Store { get; }

    public Telemetry Telemetry { get; }

    public ScoringThreads Threads { get; }

    /// <summary>It runs inside a command, so its store never fails over, and its queue has no limit.</summary>
    public bool IsEmbedded { get; init; }

    /// <summary>Whether this node may write to the journal now.</summary>
    public Func<bool> MayWrite { get; set; } = () => true;

    /// <summary>Whether an active job is this cluster's to work on.</summary>
    public Func<string, bool> WorksOn { get; set; } = _ => true;

    /// <summary>Hears of each change that another coordinator node acknowledges.</summary>
    public Action<Acknowledged> Witness { get; set; } = _ => { };

    /// <summary>The latest that this node has heard.</summary>
    public Workload Workload { get; set; } = Workload.None;

    /// <summary>Set, with the reason, when the node must stop.</summary>
    public TaskCompletionSource<string> Fatal { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public bool IsDisposed { get; private set; }

    public void Dispose()
    {
        IsDisposed = true;
        Threads.Dispose();
        Telemetry.Dispose();
        Store.Database.Dispose();
    }
}
