using Akka;
using Akka.Actor;
using Akka.Cluster;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Membership;
using ClusterLinkPredict.Cluster.Monitoring;
using ClusterLinkPredict.Cluster.Operations;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using Microsoft.Extensions.Logging;
using Settings = ClusterLinkPredict.Configuration.Settings;

namespace ClusterLinkPredict.Cluster.Hosting;

/// <summary>A member of a cluster, from waiting for its database to leaving.</summary>
internal sealed class ClusterNode : IAsyncDisposable
{
    private static readonly TimeSpan LongestLeave = TimeSpan.FromSeconds(20);

    private readonly NodeOptions options;
    private readonly NodeParts parts;
    private readonly JobOperations operations;
    private readonly CancellationTokenSource stopping = new();
    private volatile NodeActors? actors;
    private volatile ClaimKeeper? claim;
    private volatile ClusterJoiner? joiner;
    private volatile string waiting = "Opening the store.";

    private ClusterNode(Settings settings, Func<IPartitionScorer> scorers, ILoggerFactory logs)
    {
        options = new NodeOptions(settings, trouble => parts!.Telemetry.NodeTrouble(trouble));
        Database database =
            settings.Optional("database") is null ? SqliteDatabase.In(settings) : PostgresDatabase.Of(settings);
        parts = new NodeParts(settings, database, scorers, logs) { MayWrite = () => claim?.IsHeld == true };
        operations = new(parts, () => Task.FromResult(Started()), settings.Number("limits.queued-sweeps"));
        Cluster = new ClusterOperations(parts, Started);
        Pruning.Start(settings, parts, operations.Called("The retention setting"));
        AddGauges();
        Ended = Task.Run(() => RunAsync(settings));
    }

    public IJobOperations Jobs => operations;

    /// <summary>Gives <see cref="Jobs"/> for the user of a named token, or for null, an operator.</summary>
    public Func<string?, IJobOperations> JobsOf => operations.For;

    public Func<string?, IUploadOperations> UploadsOf => operations.For;

    public IClusterOperations Cluster { get; }

    public bool IsCoordinator => options.IsCoordinator;

    public NodeHealth Health =>
        Ended.IsCompleted ? new(false, false, "The node has stopped.")
        : stopping.IsCancellationRequested ? new(true, false, "Leaving the cluster.")
        : actors is null ? new(true, false, waiting)
        : actors.Cluster.SelfMember.Status is not (MemberStatus.Up or MemberStatus.WeaklyUp)
            ? new(true, false, joiner?.Trouble ?? "Not a member of a cluster.")
        : IsCoordinator && !parts.MayWrite() ? new(true, false, claim?.Trouble ?? "Claiming the store.")
        : new(true, true, "Up.");

    /// <summary>
    /// Null where the node left as it was asked to; else why it stopped, and the process should exit non-zero.
    /// </summary>
    public Task<string?> Ended { get; }

    /// <summary>Returns at once; the node waits for its database and its seeds in the background.</summary>
    /// <exception cref="Core.InputException">The settings are wrong or unsafe.</exception>
    public static ClusterNode Start(Settings settings, Func<IPartitionScorer> scorers, ILoggerFactory logs) =>
        new(settings, scorers, logs);

    /// <summary>Hands over the node's work and leaves.</summary>
    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await Ended;
    }

    private NodeActors Started() =>
        actors ?? throw Refusal.Unavailable.Because($"The node has not started yet. {waiting}");

    private async Task<string?> RunAsync(Settings settings)
    {
        try
        {
            parts.Telemetry.NodeState(
                $"Scoring threads: {(options.IsWorker ? parts.Limits.Threads : 0)}. Memory for jobs: "
                    + $"{JobLimits.Mebibytes(parts.Limits.Memory)}. "
                    + $"Cache of networks: {JobLimits.Mebibytes(Capacity.CacheSizeOf(settings))}."
            );
            await OpenStoreAsync();
            return await BeMemberAsync(actors = NodeActors.Start(parts, options.Config, options.Tls));
        }
        catch (OperationCanceledException)
        {
            return null;
        }
        catch (Exception e)
        {
            return e is OperationException
                ? e.Message
                : $"The node cannot run on {options.Bound}: {e.GetBaseException().Message.TrimEnd('.')}.";
        }
        finally
        {
            parts.Dispose();
        }
    }

    private async Task OpenStoreAsync()
    {
        while (parts.Store.Id is null)
        {
            try
            {
                await DatabaseClaim.RequireOwnVersionAsync(parts.Store.Database, stopping.Token);
                if (await parts.Store.OpenAsync(stopping.Token) is { } notice)
                {
                    parts.Telemetry.NodeState(notice);
                }
            }
            catch (OperationException e) when (e.Refusal == Refusal.Unavailable)
            {
                string trouble = $"Waiting for the database. {e.Message}";
                if (trouble != waiting)
                {
                    parts.Telemetry.NodeTrouble(waiting = trouble);
                }

                await Task.Delay(TimeSpan.FromSeconds(1), stopping.Token);
            }
        }
    }

    private async Task<string?> BeMemberAsync(NodeActors started)
    {
        (ActorSystem system, Akka.Cluster.Cluster cluster) = (started.System, started.Cluster);
        var shutdown = CoordinatedShutdown.Get(system);
        shutdown.AddTask(CoordinatedShutdown.PhaseBeforeServiceUnbind, "retire", async () =>
        {
            // A node has no worker to answer until it has heard from a coordinator.
            var retire = new Worker.Retire(new(TaskCreationOptions.RunContinuationsAsynchronously));
            system.EventStream.Publish(retire);
            await Task.WhenAny(retire.Done.Task, Task.Delay(options.IsWorker ? WorkRules.Tick : TimeSpan.Zero));
            return Done.Instance;
        });
        using var left = new CancellationTokenSource();
        Task claiming = IsCoordinator
            ? (claim = new ClaimKeeper(parts, cluster)).RunAsync(left.Token)
            : Task.CompletedTask;
        Type[] changes = [typeof(ClusterEvent.IMemberEvent), typeof(ClusterEvent.ReachabilityEvent)];
        cluster.Subscribe(started.Log, ClusterEvent.InitialStateAsEvents, changes);
        system.ActorOf(Props.Create(() => new LinkWatcher(parts, options.FailureTicks)), LinkWatcher.Name);
        using var stopJoining = CancellationTokenSource.CreateLinkedTokenSource(stopping.Token);
        Task joining = (joiner = new ClusterJoiner(parts, options, cluster)).RunAsync(stopJoining.Token);
        if (IsCoordinator)
        {
            started.WarmJournal();
        }

        await Task.WhenAny(system.WhenTerminated, parts.Fatal.Task, Task.Delay(Timeout.Infinite, stopping.Token));
        await stopJoining.CancelAsync();
        await joining;
        CoordinatedShutdown.Reason? reason = shutdown.ShutdownReason;
        await Task.WhenAny(shutdown.Run(CoordinatedShutdown.ClrExitReason.Instance), Task.Delay(LongestLeave));
        await Task.WhenAny(system.Terminate(), Task.Delay(TimeSpan.FromSeconds(2)));
        await left.CancelAsync();
        await claiming;
        return parts.Fatal.Task.IsCompleted ? await parts.Fatal.Task
            : reason is CoordinatedShutdown.ClusterDowningReason
                ? "This node was downed: it was cut off from other members, or an operator downed it. "
                    + "Start it again to rejoin."
            : stopping.IsCancellationRequested || reason is CoordinatedShutdown.ClusterLeavingReason ? null
            : $"Akka stopped this node ({reason?.GetType().Name ?? "no reason given"}). "
                + "Start it again, with --verbose to see why.";
    }

    private void AddGauges()
    {
        Telemetry telemetry = parts.Telemetry;
        telemetry.Gauge("members", "Members of the cluster, as this node sees it.", () =>
            actors?.Cluster.State.Members.Count ?? 0
        );
        telemetry.Gauge("members.unreachable", "Members that are marked unreachable.", () =>
            actors?.Cluster.State.Unreachable.Count ?? 0
        );
        telemetry.Gauge("threads", "This node's scoring threads.", () => options.IsWorker ? parts.Limits.Threads : 0);
        telemetry.Gauge("threads.busy", "This node's threads that are scoring.", () => parts.Threads.Busy);
        if (IsCoordinator)
        {
            telemetry.Gauge(
                "partitions.queued",
                "Partitions of the cluster's active jobs that no thread has taken.",
                () => parts.Workload.QueuedPartitions
            );
            telemetry.Gauge("sweeps.active", "The cluster's jobs that are queued or running.", () =>
                parts.Workload.Jobs.Length
            );
        }
    }
}
