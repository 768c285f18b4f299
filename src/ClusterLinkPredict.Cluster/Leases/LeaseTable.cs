using ClusterLinkPredict.Cluster.Wire;

namespace ClusterLinkPredict.Cluster.Leases;

/// <summary>
/// Who holds which partitions of one stage. It is not journaled: every pull lists all that its sender holds, so a new
/// table learns the leases from their renewals, and a grant that was lost is free again at its holder's next pull.
/// </summary>
internal sealed class LeaseTable(IEnumerable<int> finishedBefore, WorkPlan plan, int attempts)
{
    private readonly HashSet<int> finished =
    [
        .. finishedBefore.Intersect(Enumerable.Range(plan.Stage.First, plan.Stage.Repetitions)),
    ];
    private readonly Dictionary<int, OpenRepetition> open = [];
    private readonly SortedSet<PartitionKey> free = [];
    private readonly Dictionary<string, HashSet<PartitionKey>> held = [];
    private int lastOpened = plan.Stage.First - 1;

    public IReadOnlySet<int> Finished => finished;

    /// <summary>False where the repetition had finished already.</summary>
    public bool Finish(int repetition)
    {
        open.Remove(repetition, out OpenRepetition? closing);
        closing?.Keys.ForEach(Withdraw);
        return finished.Add(repetition);
    }

    /// <summary>Makes the holder's leases those that it lists, and returns the ones that it may not keep.</summary>
    /// <param name="merged">
    /// The holder has the partitions' results, so it takes them over from whoever is scoring them.
    /// </param>
    public List<Lease> Renew(string holder, IReadOnlyList<Lease> holding, bool merged)
    {
        Release(holder);
        var revoked = new List<Lease>();
        foreach (Lease lease in holding)
        {
            var key = PartitionKey.Of(lease);
            OpenRepetition? repetition = finished.Contains(key.Repetition) ? null : Open(key.Repetition, key.Count);
            if (repetition?.Keys.Count == key.Count && (merged || free.Contains(key)))
            {
                Assign(key, holder);
                repetition.LevelsNeeded = lease.LevelsNeeded.Count > 0 ? lease.LevelsNeeded : repetition.LevelsNeeded;
            }
            else
            {
                revoked.Add(lease);
            }
        }

        return revoked;
    }

    /// <summary>
    /// The earliest partition that nobody holds, so that few repetitions are open at once, with the same partition of
    /// those that follow. Null where there is none that the worker has the memory for.
    /// </summary>
    /// <param name="places">The most threads that it may take.</param>
    public Group? Take(string holder, Offer offer, int places)
    {
        IEnumerable<PartitionKey> fitting = free.Where(key => key.Count == 1 || offer.LargestSplitGroup > 0);
        int team = fitting.Any() ? 1 : OpenNext(offer, places);
        if (fitting.Take(1).ToList() is not [var first])
        {
            return null;
        }

        // A last attempt is made alone, so that the repetition that is blamed is the one that fails.
        bool IsLastAttempt(PartitionKey key) => open[key.Repetition].Failures[key.Number] >= Math.Max(1, attempts - 1);

        int size = IsLastAttempt(first) ? 1 : plan.GroupFor(first.Count * team, offer);
        var alike = free.Where(key => (key.Number, key.Count) == (first.Number, first.Count));
        var group = new Group { Helpers = team - 1 };
        foreach (PartitionKey key in alike.Where(key => key == first || !IsLastAttempt(key)).Take(size).ToList())
        {
            Assign(key, holder);
            group.Leases.Add(new Lease(key.ToLease()) { LevelsNeeded = { open[key.Repetition].LevelsNeeded } });
        }

        return group;
    }

    /// <summary>Makes whole again each split repetition that has a free partition, and revokes its others.</summary>
    public void Unsplit()
    {
        foreach (int repetition in free.Where(key => key.Count > 1).Select(key => key.Repetition).Distinct().ToList())
        {
            open[repetition].Keys.ForEach(Withdraw);
            open.Remove(repetition);
            Open(repetition, count: 1);
        }
    }

    public IReadOnlyCollection<PartitionKey> HeldBy(string holder) => held.GetValueOrDefault(holder) ?? [];

    /// <summary>Counts a failed attempt at a partition that is held, and returns how many it has had.</summary>
    public int CountFailure(PartitionKey key) => ++open[key.Repetition].Failures[key.Number];

    public void Release(string holder)
    {
        free.UnionWith(HeldBy(holder));
        held.Remove(holder);
    }

    /// <summary>
    /// Opens the next group, and gives how many threads should share a lease of it. It opens none where the worker has
    /// too few places, or the coordinators are merging all that their memory holds.
    /// </summary>
    private int OpenNext(Offer offer, int places)
    {
        int unopened = plan.Stage.Repetitions - finished.Count - open.Count;
        if (unopened <= 0)
        {
            return 1;
        }

        Grouping grouping = plan.Next(unopened, offer);
        int group = Math.Min(grouping.Group, unopened);
        (int team, int count) = grouping.IsTeam ? (grouping.Partitions, 1) : (1, grouping.Partitions);
        int Merging() => open.Values.Count(other => other.Keys.Count > 1);
        if (team > places || (count > 1 && Merging() + group > plan.MostMerging(offer)))
        {
            return 1;
        }

        while (group > 0 && lastOpened < plan.Stage.Last)
        {
            if (!finished.Contains(++lastOpened) && !open.ContainsKey(lastOpened))
            {
                Open(lastOpened, count);
                group--;
            }
        }

        return team;
    }

    private OpenRepetition Open(int repetition, int count)
    {
        if (!open.TryGetValue(repetition, out OpenRepetition? opened))
        {
            opened = open[repetition] = new([
                .. Enumerable.Range(0, count).Select(n => new PartitionKey(repetition, n, count)),
            ]);
            free.UnionWith(opened.Keys);
        }

        return opened;
    }

    private void Assign(PartitionKey key, string holder)
    {
        Withdraw(key);
        held.TryAdd(holder, []);
        held[holder].Add(key);
    }

    /// <summary>A partition of an open repetition is either free or has one holder.</summary>
    private void Withdraw(PartitionKey key)
    {
        if (!free.Remove(key))
        {
            held.Values.FirstOrDefault(keys => keys.Contains(key))?.Remove(key);
        }
    }

    private sealed record OpenRepetition(List<PartitionKey> Keys)
    {
        public int[] Failures { get; } = new int[Keys.Count];

        public IReadOnlyList<int> LevelsNeeded { get; set; } = [];
    }
}
