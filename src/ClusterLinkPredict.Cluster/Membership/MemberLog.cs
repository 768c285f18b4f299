using Akka.Actor;
using Akka.Cluster;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Monitoring;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>Logs the changes of membership that an operator needs, without the rest of Akka's log.</summary>
internal sealed class MemberLog(Telemetry telemetry) : UntypedActor
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);

    protected override void PreStart() =>
        cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.ReachabilityEvent)
        );

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case ClusterEvent.MemberUp { Member: var member }:
                telemetry.NodeState($"{Name(member)} is up, as {string.Join(" and ", member.Roles.Order())}.");
                break;
            case ClusterEvent.UnreachableMember { Member: { Status: not MemberStatus.Exiting } member }:
                telemetry.NodeTrouble($"{Name(member)} is unreachable.");
                break;
            case ClusterEvent.ReachableMember { Member: var member }:
                telemetry.NodeState($"{Name(member)} is reachable again.");
                break;
            case ClusterEvent.MemberRemoved { PreviousStatus: MemberStatus.Down, Member: var member }:
                telemetry.NodeTrouble($"{Name(member)} was downed and removed.");
                break;
            case ClusterEvent.MemberRemoved { Member: var member } when !cluster.IsTerminated:
                telemetry.NodeState($"{Name(member)} has left.");
                break;
        }
    }

    private static string Name(Member member) => Addresses.Text(member.Address);
}
