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
    private readonly IActorRef sweeps,
        repetitions,
        self;
    private readonly WorkerLogic logic;
    private readonly HashSet<Job> started = [];

    public Worker(NodeParts node, IActorRef sweeps, IActorRef repetitions)
    {
        (this.node, this.sweeps, this.repetitions, self) = (node, sweeps, repetitions, Self);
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

    public void Send(Pull pull) => sweeps.Tell(pull, self);

    public void Send(Chunk chunk) => (chunk.Lease.Count > 1 ? repetitions : sweeps).Tell(chunk, self);

    public void Start(Job job)
    {
        started.Add(job);
        node.Threads.Start(job, end => self.Tell(end, ActorRefs.NoSender));
    }

    public void Cancel(Job job) => node.Threads.Cancel(job);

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
            case ActiveSweeps active:
                logic.Receive(active);
                break;
            case Grant grant:
                logic.Receive(grant);
                break;
            case Receipt receipt:
                logic.Receive(receipt);
                break;
            case JobEnd end when started.Remove(end.Job):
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
