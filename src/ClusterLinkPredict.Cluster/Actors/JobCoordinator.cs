using System.Diagnostics;
using Akka.Actor;
using Akka.Cluster.Sharding;
using Akka.Persistence;
using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Leases;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// The sharded, persistent actor of one job. It stops when a write fails. Its senders repeat themselves every few
/// seconds, and that starts it again from the journal, so it needs no back-off of its own.
/// </summary>
internal sealed class JobCoordinator(string id, NodeParts node) : UntypedPersistentActor, IWithTimers, IJobHost
{
    private readonly ArrivalRoom room = new(node.Store.Memory);
    private JobState recovered = JobState.None;
    private JobLogic logic = null!;
    private Task notingProgress = Task.CompletedTask;

    public override string PersistenceId => id;

    public ITimerScheduler Timers { get; set; } = null!;

    public DateTimeOffset Now => DateTimeOffset.UtcNow;

    public void Append(JobEvent change)
    {
        if (!node.MayWrite())
        {
            Recover();
            return;
        }

        long start = Stopwatch.GetTimestamp();
        PersistAsync(change, _ =>
        {
            JobPhase? before = logic.State.Head?.Status.Phase;
            node.Telemetry.Journaled(id, before, change.Head?.Status, Stopwatch.GetElapsedTime(start));
            logic.Journaled();
        });
    }

    /// <summary>The next message starts it again.</summary>
    public void Recover() => Context.Stop(Self);

    public void Retried(string cause) => node.Telemetry.Retried(id, cause);

    /// <summary>Progress is only shown, so a note that the database is too slow for, or refuses, is skipped.</summary>
    public void Progressed(double repetitions)
    {
        if (notingProgress.IsCompleted && node.MayWrite())
        {
            notingProgress = Task.Run(() => node.Store.Jobs.NoteProgressAsync(id, repetitions, CancellationToken.None));
        }
    }

    protected override void OnRecover(object message)
    {
        if (message is JobEvent change)
        {
            recovered = recovered.Apply(change);
        }
        else if (message is RecoveryCompleted)
        {
            (logic, recovered) = (new JobLogic(recovered, node.Rules, this), JobState.None);
            Timers.TickLater();
        }
    }

    protected override void OnCommand(object message)
    {
        if (message is IMessage received && (received is not Wire.Chunk chunk || room.Admits(chunk)))
        {
            IActorRef sender = Sender,
                self = Self;
            logic.Receive(received, reply => sender.Tell(reply, self));
        }
        else if (message is Tick)
        {
            logic.Tick();
            room.Tick();
            Timers.TickLater();
            if (logic.IsIdle)
            {
                Context.Parent.Tell(new Passivate(PoisonPill.Instance));
            }
        }
    }

    protected override void PostStop()
    {
        room.Release();
        base.PostStop();
    }

    protected override void OnRecoveryFailure(Exception reason, object? message = null) =>
        node.Telemetry.JournalFailed(id, reason);

    protected override void OnPersistFailure(Exception cause, object @event, long sequenceNr) =>
        node.Telemetry.JournalFailed(id, cause);

    /// <summary>Akka would go on after a rejected write, leaving a gap in the job's events.</summary>
    protected override void OnPersistRejected(Exception cause, object @event, long sequenceNr)
    {
        node.Telemetry.JournalFailed(id, cause);
        Recover();
    }
}
