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

    private const int ForgottenAfterTicks = 5;

    private readonly Dictionary<string, (IActorRef Reporter, long Seen)> reporters = [];
    private readonly string address = Addresses.Text(Akka.Cluster.Cluster.Get(Context.System).SelfAddress);
    private ActiveJobs listed = new();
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
        (ActiveJobs earlier, listed) = (listed, node.Workload.Listed());
        if (listed.JobIds.Except(earlier.JobIds).Any())
        {
            reporters.Values.ToList().ForEach(known => known.Reporter.Tell(Announcement()));
        }
    }

    private ActiveJobs Announcement() =>
        new(listed)
        {
            Address = address,
            StoreId = node.Store.Id,
            Threads = node.Workload.Threads,
            LargestMemory = node.Workload.LargestMemory,
        };

    /// <summary>A job may have become active; the workers need not wait for the next tick.</summary>
    internal sealed record Refresh;

    /// <param name="Jobs">Null where the store did not answer.</param>
    private sealed record Found(List<JobHead>? Jobs);
}
