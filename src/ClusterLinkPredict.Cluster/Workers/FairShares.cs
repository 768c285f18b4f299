using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// A worker gives each active job a turn of a few seconds, the one that has waited longest first, so a
/// new job is next however large the others are. A turn spans many attempts, because changing networks costs time
/// and memory.
/// </summary>
internal sealed class FairShares(int threads, long memory, int payload)
{
    private const int TurnTicks = 3;
    private const int MostAhead = 64;

    /// <summary>Each pull lists the leases that are held, and this many fit beside its results.</summary>
    private const int MostHeld = 4096;

    /// <summary>
    /// Attempts quicker than this are fetched ahead, to hide the round trip. Slower ones are left for whoever is free
    /// first.
    /// </summary>
    private static readonly TimeSpan Ahead = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<string, Assignment> jobs = [];
    private Assignment? current;
    private long turn;
    private int? ticksServed;

    /// <summary>Such that every thread can have a group.</summary>
    public int LargestGroup => Math.Max(1, MostHeld / 2 / threads);

    /// <summary>The attempts that have started and not ended, cancelled ones too.</summary>
    public HashSet<Attempt> Running { get; } = [];

    public IEnumerable<Assignment> All => jobs.Values;

    public IEnumerable<Delivery> Deliveries =>
        All.Where(job => job.Delivering.Count > 0).SelectMany(job => job.Delivering.Values);

    public Assignment? Find(string jobId) => jobs.GetValueOrDefault(jobId);

    /// <summary>
    /// This only adds, since coordinator nodes may differ for a moment. A job goes when its own coordinator says so.
    /// </summary>
    public void Add(IEnumerable<string> active)
    {
        foreach ((int place, string id) in active.Index())
        {
            Assignment job = Find(id) ?? (jobs[id] = new Assignment(id, payload));
            job.Order = (job.Order.Turn, place);
        }
    }

    public void Remove(Assignment job)
    {
        jobs.Remove(job.JobId);
        current = current == job ? null : current;
    }

    /// <summary>A turn is timed from its first attempt, so a job that must wait for room does not lose it.</summary>
    public void Served(Assignment job) => ticksServed ??= job == current ? 0 : null;

    public void Tick() => ticksServed++;

    /// <summary>The job to ask for work.</summary>
    public Assignment? Next()
    {
        if (current?.MayHaveWork != true || ticksServed >= TurnTicks)
        {
            (current, ticksServed) = (All.Where(job => job.MayHaveWork).MinBy(job => job.Order), null);
            current?.Order = (++turn, current.Order.Place);
        }

        return current;
    }

    public bool HasRoomFor(Assignment job, Attempt attempt) =>
        Running.Count < Places(job) && RoomInMemory(attempt.Budget, attempt.Bytes) > 0;

    /// <summary>
    /// How many groups to ask for. Results that pile up undelivered take places too, which bounds their memory.
    /// </summary>
    public int Wanted(Assignment job)
    {
        (int group, int splitGroup) = (job.Room.Group, job.Room.SplitGroup);
        int undelivered = Deliveries.Count(delivery => !delivery.HasArrived) / Math.Max(1, splitGroup);
        int places = Places(job) - Running.Count - Math.Max(0, undelivered - threads);
        if (job.Budget is { } budget)
        {
            long split = splitGroup > 0 ? budget.AttemptBytes(splitGroup, split: true) : 0;
            places = Math.Min(places, RoomInMemory(budget, Math.Max(budget.AttemptBytes(group, split: false), split)));
        }

        return Math.Min(places - All.Sum(other => other.Reserved), (MostHeld - job.Held) / group);
    }

    /// <summary>How many attempts the worker may have, of any job, when it takes one of this.</summary>
    private int Places(Assignment job) =>
        job.AttemptTime is { } time && job.Room.Threads == threads
            ? threads + (int)Math.Min(MostAhead, threads * Math.Floor(Ahead / (time + TimeSpan.FromTicks(1))))
            : threads;

    /// <summary>How many more attempts of this size fit. Those that wait for a thread take no memory yet.</summary>
    private int RoomInMemory(MemoryBudget budget, long bytes)
    {
        long free = memory - Running.Select(attempt => attempt.Budget).Union([budget]).Sum(job => job.SharedBytes);
        return threads * Running.Select(attempt => attempt.Bytes).Append(bytes).Max() <= free
            ? int.MaxValue
            : int.CreateSaturating(Math.Max(0, free - Running.Sum(attempt => attempt.Bytes)) / Math.Max(1, bytes));
    }
}
