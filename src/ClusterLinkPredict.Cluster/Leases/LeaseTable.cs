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
        .. finishedBefore.Where(number => number >= plan.Stage.First && number <= plan.Stage.Last),
    ];
    private readonly Dictionary<int, OpenRepetition> open = [];
    private readonly SortedSet<(int Repetition, int Number)> free = [];
    private readonly Dictionary<string, HashSet<PartitionKey>> held = [];
    private int lastOpened = plan.Stage.First - 1;

    public int FinishedCount => finished.Count;

    public bool HasFinished(int repetition) => finished.Contains(repetition);

    /// <summary>False where the repetition had finished already.</summary>
    public bool Finish(int repetition)
    {
        if (open.TryGetValue(repetition, out OpenRepetition? closing))
        {
            for (int number = 0; number < closing.Holders.Length; number++)
            {
                Assign(new PartitionKey(repetition, number, closing.Holders.Length), null);
                free.Remove((repetition, number));
            }

            open.Remove(repetition);
        }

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
            OpenRepetition? repetition = finished.Contains(lease.Repetition)
                ? null
                : Open(lease.Repetition, lease.Count);
            if (repetition?.Holders.Length == lease.Count && (merged || repetition.Holders[lease.Number] is null))
            {
                Assign(PartitionKey.Of(lease), holder);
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
    public Group? Take(string holder, Offer offer)
    {
        if (FirstFree(offer) is null)
        {
            OpenNext(offer);
        }

        if (FirstFree(offer) is not { } first)
        {
            return null;
        }

        // A last attempt is made alone, so that the repetition that is blamed is the one that fails.
        bool IsLastAttempt(PartitionKey key) => open[key.Repetition].Failures[key.Number] >= Math.Max(1, attempts - 1);

        int size = IsLastAttempt(first) ? 1 : plan.GroupFor(first.Count, offer);
        IEnumerable<PartitionKey> alike = free.Select(KeyOf)
            .Where(key =>
                (key.Number, key.Count) == (first.Number, first.Count) && (key == first || !IsLastAttempt(key))
            );
        var group = new Group();
        foreach (PartitionKey key in alike.Take(size).ToList())
        {
            Assign(key, holder);
            group.Leases.Add(key.ToLease());
            group.Leases[^1].LevelsNeeded.Add(open[key.Repetition].LevelsNeeded);
        }

        return group;
    }

    public IReadOnlyCollection<PartitionKey> HeldBy(string holder) => held.GetValueOrDefault(holder) ?? [];

    /// <summary>Counts a failed attempt at a partition that is held, and returns how many it has had.</summary>
    public int CountFailure(PartitionKey key) => ++open[key.Repetition].Failures[key.Number];

    public void Release(string holder)
    {
        foreach (PartitionKey key in HeldBy(holder).ToList())
        {
            Assign(key, null);
        }

        held.Remove(holder);
    }

    private PartitionKey KeyOf((int Repetition, int Number) place) =>
        new(place.Repetition, place.Number, open[place.Repetition].Holders.Length);

    private PartitionKey? FirstFree(Offer offer) =>
        free.Select(KeyOf)
            .Where(key => key.Count == 1 || offer.LargestSplitGroup > 0)
            .Cast<PartitionKey?>()
            .FirstOrDefault();

    /// <summary>Opens the next group, unless the coordinators are merging all that their memory holds.</summary>
    private void OpenNext(Offer offer)
    {
        int unopened = plan.Stage.Repetitions - finished.Count - open.Count;
        if (unopened <= 0)
        {
            return;
        }

        Cut cut = plan.Next(unopened, offer);
        int group = Math.Min(cut.Group, unopened);
        if (
            cut.Partitions > 1
            && open.Values.Count(other => other.Holders.Length > 1) + group > plan.MostMerging(offer)
        )
        {
            return;
        }

        while (group > 0 && lastOpened < plan.Stage.Last)
        {
            if (!finished.Contains(++lastOpened) && !open.ContainsKey(lastOpened))
            {
                Open(lastOpened, cut.Partitions);
                group--;
            }
        }
    }

    private OpenRepetition Open(int repetition, int partitions)
    {
        if (open.TryAdd(repetition, new OpenRepetition(partitions)))
        {
            free.UnionWith(Enumerable.Range(0, partitions).Select(number => (repetition, number)));
        }

        return open[repetition];
    }

    private void Assign(PartitionKey key, string? holder)
    {
        string?[] holders = open[key.Repetition].Holders;
        if (holders[key.Number] is { } earlier)
        {
            held[earlier].Remove(key);
        }

        holders[key.Number] = holder;
        if (holder is null)
        {
            free.Add((key.Repetition, key.Number));
            return;
        }

        free.Remove((key.Repetition, key.Number));
        held.TryAdd(holder, []);
        held[holder].Add(key);
    }

    private sealed class OpenRepetition(int partitions)
    {
        public string?[] Holders { get; } = new string?[partitions];

        public int[] Failures { get; } = new int[partitions];

        public IReadOnlyList<int> LevelsNeeded { get; set; } = [];
    }
}
