using Akka.Actor;
using Akka.Cluster;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>
/// Tries each link that has a coordinator at one end, and downs the members that <see cref="DowningRules"/> names.
/// Akka's heartbeats would not do: they skip links in a large cluster, and it hides who suspects whom.
/// </summary>
/// <param name="timeout">In ticks.</param>
internal sealed class LinkWatcher(NodeParts node, int timeout) : UntypedActor, IWithTimers
{
    public const string Name = "links";

    /// <summary>A coordinator that starts again may wait this long for its own earlier claim to lapse.</summary>
    private const int MostTicksUnclaimed = DatabaseClaim.Life + 3;

    private readonly Akka.Cluster.Cluster cluster = Akka.Cluster.Cluster.Get(Context.System);
    private Dictionary<int, (int Silence, Echo Echo)> heard = [];
    private DowningRules? rules;
    private int ticksUnclaimed;

    public ITimerScheduler Timers { get; set; } = null!;

    private int Uid => cluster.SelfUniqueAddress.Uid;

    private IEnumerable<Member> Members =>
        cluster.State.Members.Where(member => member.Status is not (MemberStatus.Down or MemberStatus.Exiting));

    protected override void PreStart() => Timers.TickLater();

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Probe probe when Members.Any(member => UidOf(member) == probe.From):
                var suspects = Members.Where(member => !cluster.FailureDetector.IsAvailable(member.Address));
                Sender.Tell(new Echo { From = Uid, Suspects = { suspects.Select(UidOf) }, MayWrite = node.MayWrite() });
                break;
            case Echo echo when heard.ContainsKey(echo.From):
                heard[echo.From] = (0, echo);
                break;
            case Tick:
                List<Member> members = [.. Members.Order(Member.AgeOrdering)];
                if (members.Find(member => UidOf(member) == Uid) is { } self)
                {
                    Judge(members);
                    RequireClaim(self);
                    SendProbes(members.Where(other => other != self && (IsCoordinator(self) || IsCoordinator(other))));
                }

                Timers.TickLater();
                break;
        }
    }

    private static int UidOf(Member member) => member.UniqueAddress.Uid;

    private static bool IsCoordinator(Member member) => member.HasRole(NodeRoles.Coordinator);

    private void SendProbes(IEnumerable<Member> others)
    {
        (var earlier, heard) = (heard, []);
        foreach (Member other in others)
        {
            (int silence, Echo echo) = earlier.GetValueOrDefault(UidOf(other), (0, new Echo()));
            heard[UidOf(other)] = (silence + 1, echo);
            Context.ActorSelection(new RootActorPath(other.Address) / "user" / Name).Tell(new Probe { From = Uid });
        }
    }

    private void Judge(List<Member> members)
    {
        Peer PeerOf(Member member)
        {
            (int silence, Echo echo) = heard.GetValueOrDefault(UidOf(member), (0, new Echo()));
            return new(UidOf(member), IsCoordinator(member))
            {
                IsSettled = member.Status == MemberStatus.Up,
                Silence = silence,
                Suspects = echo.Suspects,
            };
        }

        var unremoved = cluster.State.Members.Where(member => member.Status == MemberStatus.Down).Select(UidOf);
        if ((rules ??= new(Uid, timeout)).Tick([.. members.Select(PeerOf)], unremoved) is { } downed)
        {
            Address address = members.First(member => UidOf(member) == downed.Uid).Address;
            string cause =
                downed.Uid == Uid ? "most coordinators"
                : downed.Silence > timeout ? "this coordinator"
                : "another worker";
            node.Telemetry.NodeTrouble($"Downing {Addresses.Text(address)}, which is cut off from {cause}.");
            cluster.Down(address);
        }
    }

    /// <summary>The jobs of a coordinator that alone cannot reach the database would wait for ever.</summary>
    private void RequireClaim(Member self)
    {
        bool othersWrite = heard.Values.Any(other => other.Echo.MayWrite && other.Silence < timeout);
        ticksUnclaimed = IsCoordinator(self) && !node.MayWrite() && othersWrite ? ticksUnclaimed + 1 : 0;
        if (ticksUnclaimed > MostTicksUnclaimed)
        {
            node.Fatal.TrySetResult(
                $"This node cannot write to its store ({node.Store.Database.Name}), and other coordinators can, so "
                    + "it has left its jobs to them. Check its way to the database, and start it again."
            );
        }
    }
}
