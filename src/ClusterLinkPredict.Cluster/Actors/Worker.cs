using Akka.Actor;
using Akka.Event;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// The sharded actor of one worker node. It only passes messages: the node's scoring threads do the work.
/// </summary>
internal sealed class Worker : UntypedActor, IWithTimers, IWorkerHost
{
    private readonly NodeParts node;
    private readonly IActorRef jobs,
        repetitions,
        self;
    private readonly WorkerLogic logic;
    private readonly HashSet<Attempt> started = [];

    public Worker(NodeParts node, IActorRef jobs, IActorRef repetitions)
    {
        (this.node, this.jobs, this.repetitions, self) = (node, jobs, repetitions, Self);
        Address address = Akka.Cluster.Cluster.Get(Context.System).SelfAddress;
        logic = new WorkerLogic(
            $"{Addresses.Text(address)}#{Random.Shared.Next():x8}",
            node.Capacity.Threads,
            node.Capacity.Memory,
            node.Rules,
            this
        );
    }

    public ITimerScheduler Timers { get; set; } = null!;

    public void Send(Pull pull) => jobs.Tell(pull, self);

    public void Send(Chunk chunk) => (chunk.Lease.Count > 1 ? repetitions : jobs).Tell(chunk, self);

    public void Start(Attempt attempt)
    {
        started.Add(attempt);
        node.Threads.Start(attempt, end => self.Tell(end, ActorRefs.NoSender));
    }

    public void Cancel(Attempt attempt) => node.Threads.Cancel(attempt);

    protected override void PreStart()
    {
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
            case Retire:
                logic.Retire();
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
    internal sealed record Retire;
}
