namespace ClusterLinkPredict.Cluster.Membership;

/// <summary>A member that is neither down nor exiting, as one node knows it.</summary>
/// <param name="Uid">Akka's, which is new at each start.</param>
internal sealed record Peer(int Uid, bool IsCoordinator)
{
    /// <summary>It is up, and not joining or leaving, so every side of a split counts it.</summary>
    public bool IsSettled { get; init; } = true;

    /// <summary>Ticks since it last answered this node. It is 0 for the node itself, and for one not asked.</summary>
    public int Silence { get; init; }

    /// <summary>The members that it has said it cannot reach.</summary>
    public IReadOnlyList<int> Suspects { get; init; } = [];
}

/// <summary>
/// Decides who must go when links break. Akka's own resolver downs both ends of a broken link, whatever their roles.
/// Here a node goes by the answers that it gets itself, so no worker's word or silence ever counts against a
/// coordinator. Time is counted in ticks that were seen, so a node that wakes from a freeze blames nobody.
/// </summary>
/// <param name="timeout">In ticks. A member is lost once it has been silent for twice this.</param>
internal sealed class DowningRules(int self, int timeout)
{
    /// <summary>A longer silence may be the start of a split, so nobody is downed on the strength of it.</summary>
    private const int MostTicksHeard = 3;

    /// <summary>
    /// The coordinators that this node has downed count against it until their removal shows that the others agree.
    /// Otherwise a node that was itself downed unawares could down one, win the tie that is left, and go on alone.
    /// </summary>
    private readonly HashSet<int> downed = [];

    private int ticksOfQuarrel;

    /// <summary>Call it once a tick. It gives the member to down, if there is one.</summary>
    /// <param name="members">Oldest first, with this node.</param>
    /// <param name="unremoved">The members that are down, and not yet removed.</param>
    public Peer? Tick(IReadOnlyList<Peer> members, params IEnumerable<int> unremoved)
    {
        downed.IntersectWith(unremoved);
        Peer me = members.First(member => member.Uid == self);
        List<Peer> coordinators = [.. members.Where(member => member.IsCoordinator)];
        Peer? quarreller = Quarreller(members);
        ticksOfQuarrel = quarreller is not null && members.All(IsHeard) ? ticksOfQuarrel + 1 : 0;
        if (!IsMajority(coordinators, member => !IsLost(member)))
        {
            return me;
        }

        if (!me.IsCoordinator || !IsMajority(coordinators, IsHeard))
        {
            return null;
        }

        // Of two coordinators that have lost only each other, the younger waits, and so learns that it is downed.
        int elders = coordinators.IndexOf(me);
        if (!coordinators.TrueForAll(IsHeard))
        {
            int Wait(Peer other) => coordinators.IndexOf(other) < elders ? Math.Max(MostTicksHeard, timeout / 2) : 0;
            Peer? lost = coordinators.Find(other => other.Silence >= (2 * timeout) + Wait(other));
            downed.UnionWith(lost is null ? [] : [lost.Uid]);
            return lost;
        }

        return members.FirstOrDefault(IsLost) ?? (elders == 0 && ticksOfQuarrel >= timeout ? quarreller : null);
    }

    private static bool IsHeard(Peer member) => member.Silence <= MostTicksHeard;

    /// <summary>A tie goes to the side of the oldest. Those who join or leave count only for the other side.</summary>
    private bool IsMajority(List<Peer> coordinators, Func<Peer, bool> isOnThisSide)
    {
        int ours = coordinators.Count(member => member.IsSettled && isOnThisSide(member));
        int theirs = coordinators.Count(member => !isOnThisSide(member)) + downed.Count;
        return theirs == 0 || ours > theirs || (ours == theirs && isOnThisSide(coordinators[0]));
    }

    /// <summary>
    /// The worker with most broken links to other workers, or the youngest of those. Workers need not talk to each
    /// other, but no member can join or leave while Akka has such a link.
    /// </summary>
    private static Peer? Quarreller(IReadOnlyList<Peer> members)
    {
        var workers = members.Where(member => !member.IsCoordinator).ToDictionary(worker => worker.Uid);
        var links = workers
            .Values.SelectMany(worker => worker.Suspects.Where(workers.ContainsKey), (one, other) => (one.Uid, other))
            .Select(link => new[] { link.Uid, link.other })
            .DistinctBy(ends => (ends.Min(), ends.Max()));
        var broken = links.SelectMany(ends => ends).CountBy(uid => uid).ToDictionary();
        return members.Reverse().Where(member => broken.ContainsKey(member.Uid)).MaxBy(worker => broken[worker.Uid]);
    }

    private bool IsLost(Peer member) => member.Silence >= 2 * timeout;
}
