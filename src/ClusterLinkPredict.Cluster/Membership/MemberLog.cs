using Akka.Actor;
using Akka.Cluster;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Monitoring;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>Logs the changes of membership that an operator needs, without the rest of Akka's log.</summary>
/// <param name="seeds">None where the node joins by its database.</param>
internal sealed class MemberLog(Telemetry telemetry, IReadOnlyList<Address> seeds) : UntypedActor, IWithTimers
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart()
    {
        cluster.Subscribe(
            Self,
            ClusterEvent.InitialStateAsEvents,
            typeof(ClusterEvent.IMemberEvent),
            typeof(ClusterEvent.ReachabilityEvent)
        );
        Timers.StartSingleTimer(nameof(Tick), new Tick(), TimeSpan.FromSeconds(20));
    }

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Tick when cluster.State.Members.IsEmpty && seeds.Count == 0:
                telemetry.NodeTrouble(
                    "No coordinator has let this node join yet. Check that one runs on its database."
                );
                Timers.StartSingleTimer(nameof(Tick), new Tick(), TimeSpan.FromMinutes(1));
                break;
            case Tick when cluster.State.Members.IsEmpty:
                telemetry.NodeTrouble(
                    $"No seed ({string.Join(", ", seeds.Select(Addresses.Text))}) has let this node join yet. "
                        + "Only the first can form a new cluster. "
                        + "Check that it is running, that its --listen is spelled as in --join, that it can reach this "
                        + "node's, and that both have certificates from one authority."
                );
                Timers.StartSingleTimer(nameof(Tick), new Tick(), TimeSpan.FromMinutes(1));
                break;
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
