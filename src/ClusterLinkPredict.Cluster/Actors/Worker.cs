using Akka.Actor;
using Akka.Event;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// The sharded actor of one worker node. It only passes messages: the node's scoring threads do the work.
/// </summary>
internal sealed class Worker(NodeParts node, IActorRef jobs, IActorRef repetitions)
    : UntypedActor,
        IWithTimers,
        IWorkerHost
{
    private readonly Dictionary<Attempt, CancellationTokenSource> started = [];
    private WorkerLogic logic = null!;

    public ITimerScheduler Timers { get; set; } = null!;

    public void Send(IMessage message) =>
        (message is Chunk { Lease.Count: > 1 } ? repetitions : jobs).Tell(message, Self);

    public void Start(Attempt attempt) => node.Threads.RunAsync(attempt, (started[attempt] = new()).Token).PipeTo(Self);

    public void Cancel(Attempt attempt) => started.GetValueOrDefault(attempt)?.Cancel();

    protected override void PreStart()
    {
        string name =
            $"{Addresses.Text(Akka.Cluster.Cluster.Get(Context.System).SelfAddress)}#{Random.Shared.Next():x8}";
        logic = new WorkerLogic(name, node.Limits.Threads, node.Limits.Memory, node.Rules, this);
        Context.System.EventStream.Subscribe<Retire>(Self);
        Timers.TickLater();
    }

    protected override void PostStop() => logic.Retire();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ActiveJobs active:
                logic.Receive(active);
                break;
            case Grant grant:
                logic.Receive(grant);
                break;
            case Receipt receipt:
                logic.Receive(receipt);
                break;
            case AttemptEnd end when started.Remove(end.Attempt):
                logic.Receive(end);
                break;
            case Retire retire:
                logic.Retire();
                retire.Done.TrySetResult();
                break;
            case Tick:
                logic.Tick();
                Timers.TickLater();
                break;
        }
    }

    /// <summary>
    /// Published on the event stream when the node begins to leave, while its routes to the coordinators still work.
    /// </summary>
    internal sealed record Retire(TaskCompletionSource Done);
}
