using ClusterLinkPredict.Cluster.Deliveries;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// Fair shares. A worker gives each active sweep a turn of a few seconds, the one that has waited longest first, so a
/// new sweep is next however large the others are. A turn spans many jobs, because changing networks costs time
/// and memory.
/// </summary>
internal sealed class Turns(int threads, int payload)
{
    private const int TurnTicks = 3;
    private const int MostAhead = 64;

    /// <summary>Each pull lists the leases that are held, and this many fit beside its results.</summary>
    private const int MostHeld = 4096;

    /// <summary>
    /// Jobs quicker than this are fetched ahead, to hide the round trip. Slower ones are left for whoever is free
    /// first.
    /// </summary>
    private static readonly TimeSpan Ahead = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<string, Assignment> sweeps = [];
    private Assignment? current;
    private long turn;
    private int? ticksServed;

    /// <summary>Such that every thread can have a group.</summary>
    public int LargestGroup => Math.Max(1, MostHeld / 2 / threads);

    public IEnumerable<Assignment> All => sweeps.Values;

    public IEnumerable<Delivery> Deliveries =>
        All.Where(sweep => sweep.Delivering.Count > 0).SelectMany(sweep => sweep.Delivering.Values);

    public Assignment? Find(string sweepId) => sweeps.GetValueOrDefault(sweepId);

    /// <summary>
    /// This only adds, since coordinator nodes may differ for a moment. A sweep goes when its own coordinator says so.
    /// </summary>
    public void Add(IEnumerable<string> active)
    {
        foreach ((int place, string id) in active.Index())
        {
            Assignment sweep = Find(id) ?? (sweeps[id] = new Assignment(id, payload));
            sweep.Order = (sweep.Order.Turn, place);
        }
    }

    public void Remove(Assignment sweep)
    {
        sweeps.Remove(sweep.SweepId);
        current = current == sweep ? null : current;
    }

    /// <summary>
    /// A turn is timed from its first job, so a sweep that must wait for room does not lose it.
    /// </summary>
    public void Served(Assignment sweep) => ticksServed ??= sweep == current ? 0 : null;

    public void Tick() => ticksServed++;

    /// <summary>The sweep to ask for work.</summary>
    public Assignment? Next()
    {
        if (current?.MayHaveWork != true || ticksServed >= TurnTicks)
        {
            (current, ticksServed) = (All.Where(sweep => sweep.MayHaveWork).MinBy(sweep => sweep.Order), null);
            current?.Order = (++turn, current.Order.Place);
        }

        return current;
    }

    /// <summary>How many jobs the worker may have, of any sweep, when it takes one of this.</summary>
    public int Places(Assignment sweep) =>
        sweep.JobTime is { } time && sweep.Fit.Threads == threads
            ? threads + (int)Math.Min(MostAhead, threads * Math.Floor(Ahead / (time + TimeSpan.FromTicks(1))))
            : threads;

    /// <summary>
    /// How many groups to ask for. Results that pile up undelivered take places too, which bounds their memory.
    /// </summary>
    public int Room(Assignment sweep, RunningJobs jobs)
    {
        (int group, int splitGroup) = (sweep.Fit.Group, sweep.Fit.SplitGroup);
        int undelivered = Deliveries.Count(delivery => !delivery.HasArrived) / Math.Max(1, splitGroup);
        int places = Places(sweep) - jobs.Count - Math.Max(0, undelivered - threads);
        if (sweep.Budget is { } budget)
        {
            long largest = Math.Max(
                budget.JobBytes(group, false),
                splitGroup > 0 ? budget.JobBytes(splitGroup, true) : 0
            );
            places = Math.Min(places, jobs.RoomFor(budget, largest));
        }

        return Math.Min(places - All.Sum(other => other.Reserved), (MostHeld - sweep.Held) / group);
    }
}
