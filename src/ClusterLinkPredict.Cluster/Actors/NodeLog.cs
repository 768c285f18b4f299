using Akka.Actor;
using Akka.Cluster;
using Akka.Event;
using ClusterLinkPredict.Cluster.Monitoring;
using LogLevel = Microsoft.Extensions.Logging.LogLevel;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// Passes Akka's log to the host's, under categories that begin with Akka. Where it is subscribed to changes of
/// membership, it also logs those that an operator needs, as the node's own lines.
/// </summary>
internal sealed class NodeLog(Telemetry telemetry) : UntypedActor
{
    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case LogEvent line:
                Pass(line);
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

    private void Pass(LogEvent line)
    {
        LogLevel level = line switch
        {
            Error => LogLevel.Error,
            Warning => LogLevel.Warning,
            Info => LogLevel.Information,
            _ => LogLevel.Debug,
        };
        string category = line.LogClass.FullName is ['A', 'k', 'k', 'a', '.', ..] name ? name : "Akka";
        if (telemetry.Logs.CreateLogger(category) is var logger && logger.IsEnabled(level))
        {
            logger.Log(level, default, line.Message, line.Cause, (text, _) => $"{text}");
        }
    }
}
