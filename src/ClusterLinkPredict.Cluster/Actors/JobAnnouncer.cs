using Akka.Actor;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Actors;

/// <summary>
/// On each coordinator node, reads from the store which jobs are active and tells the workers. Their pulls start the
/// jobs' coordinators, so unfinished jobs go on by themselves after any outage.
/// </summary>
internal sealed class JobAnnouncer(NodeParts node) : UntypedActor, IWithTimers
{
    public const string Name = "announcer";

    public static ActorSelection At(ActorSystem system, Address node) =>
        system.ActorSelection(new RootActorPath(node) / "user" / Name);

    /// <summary>Keeps the list within a frame.</summary>
    private const int MostListed = 4000;
    private const int ForgottenAfterTicks = 5;

    private readonly Dictionary<string, (IActorRef Reporter, long Seen)> reporters = [];
    private readonly string address = Addresses.Text(Akka.Cluster.Cluster.Get(Context.System).SelfAddress);
    private string[] listed = [];
    private double secondsLeft;
    private long ticks;
    private bool reading,
        readAgain;

    public ITimerScheduler Timers { get; set; } = null!;

    protected override void PreStart() => Self.Tell(new Tick());

    protected override void OnReceive(object message)
    {
        switch (message)
        {
            case Presence presence:
                reporters[presence.Address] = (Sender, ticks);
                node.Workload = node.Workload with { Nodes = node.Workload.Nodes.SetItem(presence.Address, presence) };
                Sender.Tell(Announcement());
                break;
            case Tick:
                ticks++;
                string[] gone = [.. reporters.Keys.Where(name => ticks - reporters[name].Seen > ForgottenAfterTicks)];
                Array.ForEach(gone, name => reporters.Remove(name));
                node.Workload = node.Workload with { Nodes = node.Workload.Nodes.RemoveRange(gone) };
                Timers.TickLater();
                Read();
                break;
            case Acknowledged change:
                node.Witness(change);
                Sender.Tell(new Receipt());
                break;
            case Refresh:
                Read();
                break;
            case Found found:
                reading = false;
                Announce(found.Jobs ?? [.. node.Workload.Jobs]);
                if (readAgain)
                {
                    Read();
                }

                break;
        }
    }

    private void Read()
    {
        readAgain = reading;
        if (!reading)
        {
            reading = true;
            Task.Run(() => node.Store.Journal.ActiveAsync(CancellationToken.None))
                .PipeTo(Self, success: jobs => new Found(jobs), failure: _ => new Found(null));
        }
    }

    private void Announce(List<JobHead> active)
    {
        node.Workload = node.Workload with { Jobs = [.. active.Where(job => node.WorksOn(job.Status.Id))] };
        string[] earlier = listed;
        var left = node
            .Workload.Jobs.Select(job => (Seconds: Workload.SecondsLeft(job.Status), job.Status.Id))
            .ToList();
        listed = [.. left.OrderBy(job => job.Seconds).Take(MostListed).Select(job => job.Id)];
        secondsLeft = left.Sum(job => job.Seconds);
        if (listed.Except(earlier).Any())
        {
            reporters.Values.ToList().ForEach(known => known.Reporter.Tell(Announcement()));
        }
    }

    private ActiveJobs Announcement() =>
        new()
        {
            Address = address,
            StoreId = node.Store.Id,
            JobIds = { listed },
            Threads = node.Workload.Threads,
            SecondsLeft = secondsLeft,
            LargestMemory = node.Workload.LargestMemory,
        };

    /// <summary>A job may have become active; the workers need not wait for the next tick.</summary>
    internal sealed record Refresh;

    /// <param name="Jobs">Null where the store did not answer.</param>
    private sealed record Found(List<JobHead>? Jobs);
}
