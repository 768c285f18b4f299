using Akka.Actor;
using Akka.Cluster.Sharding;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Repetitions;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// The sharded actor of one split repetition, which keeps megabytes of partial results out of the job's mailbox.
/// </summary>
internal sealed class RepetitionCoordinator(WorkRules rules, NodeMemory memory, IActorRef jobs)
    : UntypedActor,
        IWithTimers
{
    private readonly MemoryShare share = memory.Open(isMerging: true);
    private RepetitionLogic? logic;
    private bool passivating;
    private IActorRef? granter;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Timers.TickLater();

    protected override void PostStop()
    {
        // On a node that is leaving, the jobs' region may have stopped already.
        jobs = granter ?? jobs;
        share.Dispose();
        logic?.Retire();
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Chunk chunk:
                IActorRef self = Self;
                logic ??= new RepetitionLogic(Guid.NewGuid().ToString("N"), chunk, rules, report =>
                    jobs.Tell(report, self)
                );
                Sender.Tell(logic.Receive(chunk));
                memory.Add(share, logic.Bytes - share.Held);
                break;
            case Grant grant:
                granter = Sender;
                logic?.Receive(grant);
                break;
            case Receipt receipt:
                logic?.Receive(receipt);
                break;
            case Tick:
                logic?.Tick();
                Timers.TickLater();
                break;
        }

        if (!passivating && logic?.IsOver != false)
        {
            passivating = true;
            Context.Parent.Tell(new Passivate(PoisonPill.Instance));
        }
    }
}
