using Akka.Actor;
using Akka.Cluster;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// On every node, tells each coordinator node what this one can do, and passes the active jobs to its worker.
/// </summary>
/// <param name="worker">The workers' region; null on a node that is no worker.</param>
internal sealed class CapacityReporter(NodeParts node, IActorRef? worker) : UntypedActor, IWithTimers
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);

    public ITimerScheduler Timers { get; set; } = null!;

    /// <summary>With those that are marked unreachable, since one bad worker's word is enough for that mark.</summary>
    private IEnumerable<Member> Coordinators =>
        cluster.State.Members.Where(member =>
            member.HasRole(NodeRoles.Coordinator) && member.Status is MemberStatus.Up or MemberStatus.WeaklyUp
        );

    /// <summary>
    /// Coordinators that start again ask only each other, so they would never find the workers that they left behind.
    /// </summary>
    private bool IsOrphan =>
        cluster.State.Members is var members
        && members.Any(member =>
            member.UniqueAddress == cluster.SelfUniqueAddress
            && member.Status is MemberStatus.Joining or MemberStatus.WeaklyUp or MemberStatus.Up
        )
        && !members.Any(member => member.HasRole(NodeRoles.Coordinator));

    protected override void PreStart()
    {
        cluster.Subscribe(Self, ClusterEvent.InitialStateAsEvents, typeof(ClusterEvent.MemberUp));
        Timers.TickLater();
    }

    protected override void PostStop() => cluster.Unsubscribe(Self);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.MemberUp up when up.Member.HasRole(NodeRoles.Coordinator):
                Greet(up.Member);
                break;
            case Tick when IsOrphan:
                node.Fatal.TrySetResult(
                    "Every coordinator has left this node's cluster. Start the node again to join the next one that "
                        + "they form."
                );
                break;
            case Tick:
                Coordinators.ToList().ForEach(Greet);
                Timers.TickLater();
                break;
            case ActiveJobs active when active.StoreId == node.Store.Id:
                worker?.Tell(active);
                break;
            case ActiveJobs active
                when Coordinators.Order(Member.AgeOrdering).FirstOrDefault() is { } oldest
                    && Addresses.Text(oldest.Address) == active.Address:
                node.Fatal.TrySetResult(
                    $"This node's store ({node.Store.Database.Name}) is not that of the cluster at {active.Address}. "
                        + "Give every node the same --database."
                );
                break;
        }
    }

    private void Greet(Member coordinator)
    {
        var presence = new Presence { Address = Addresses.Text(cluster.SelfAddress), BusyThreads = node.Threads.Busy };
        (presence.Threads, presence.Memory) = worker is null ? (0, 0) : (node.Limits.Threads, node.Limits.Memory);
        JobAnnouncer.At(Context.System, coordinator.Address).Tell(presence, Self);
    }
}
