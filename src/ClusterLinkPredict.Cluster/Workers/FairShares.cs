using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// A worker gives each owner a turn of a few seconds, and another to that owner's small jobs. A turn goes to the job
/// that has waited longest, or to a new one, so a new job is next however many and large the others are. A turn spans
/// many attempts, because changing networks costs time and memory.
/// </summary>
internal sealed class FairShares(int threads, long memory, int payload)
{
    private const int TurnTicks = 3;
    private const int MostAhead = 64;

    /// <summary>
    /// A fit cannot be split, and may take minutes. So once every thread has been held this long, a small job gets an
    /// extra one.
    /// </summary>
    private const int LongTicks = 8;

    /// <summary>Each pull lists the leases that are held, and this many fit beside its results.</summary>
    private const int MostHeld = 4096;

    /// <summary>
    /// Attempts quicker than this are fetched ahead, to hide the round trip. Slower ones are left for whoever is free
    /// first.
    /// </summary>
    private static readonly TimeSpan Ahead = TimeSpan.FromMilliseconds(100);

    private readonly Dictionary<string, Assignment> jobs = [];
    private readonly Dictionary<(uint Owner, bool IsSmall), long> lastTurns = [];
    private Assignment? current;
    private long turn,
        announcements;
    private int? ticksServed;

    /// <summary>Such that every thread can have a group.</summary>
    public int LargestGroup => Math.Max(1, MostHeld / 2 / threads);

    /// <summary>The attempts that have started and not ended, cancelled ones too.</summary>
    public HashSet<Attempt> Running { get; } = [];

    public IEnumerable<Assignment> All => jobs.Values;

    public IEnumerable<Delivery> Deliveries =>
        All.Where(job => job.Delivering.Count > 0).SelectMany(job => job.Delivering.Values);

    private bool IsHeldUp => Taken(attempt => attempt.Ticks >= LongTicks) >= threads;

    public Assignment? Find(string jobId) => jobs.GetValueOrDefault(jobId);

    /// <summary>
    /// This only adds, since coordinator nodes may differ for a moment. A job goes when its own coordinator says so.
    /// </summary>
    public void Add(ActiveJobs active)
    {
        announcements++;
        foreach ((int place, string id) in active.JobIds.Index())
        {
            Assignment job = Find(id) ?? (jobs[id] = new Assignment(id, payload) { Order = (-announcements, 0) });
            (job.Order, job.Queue) = ((job.Order.Turn, place), (active.Owners[place], place < active.Small));
        }
    }

    public void Remove(Assignment job)
    {
        jobs.Remove(job.JobId);
        current = current == job ? null : current;
    }

    public void Tick()
    {
        ticksServed++;
        Running.ToList().ForEach(attempt => attempt.Ticks++);
    }

    /// <summary>The job to ask for work. Until it is asked, one that comes later may still go before it.</summary>
    public Assignment? Next()
    {
        bool isHeldUp = IsHeldUp;
        bool MayGo(Assignment job) => job.MayHaveWork && (!isHeldUp || MayGoBeside(job));
        return current is not null && MayGo(current) && ticksServed is not >= TurnTicks
            ? current
            : All.Where(MayGo).MinBy(job => (lastTurns.GetValueOrDefault(job.Queue), job.Order));
    }

    /// <summary>Begins the job's turn, unless it has one.</summary>
    public void Asked(Assignment job)
    {
        if (job != current || ticksServed >= TurnTicks)
        {
            (current, ticksServed, lastTurns[job.Queue]) = (job, null, ++turn);
            job.Order = (turn, job.Order.Place);
        }
    }

    public void Start(Assignment job, Attempt attempt)
    {
        attempt.IsExtra = IsHeldUp;
        Running.Add(attempt);

        // A turn is timed from its first attempt, so a job that must wait for room does not lose it.
        ticksServed ??= job == current ? 0 : null;
    }

    public bool HasRoomFor(Assignment job, Attempt attempt) =>
        attempt.Team <= Math.Min(FreePlaces(job), RoomInMemory(attempt.Budget, attempt.Bytes));

    /// <summary>
    /// How many groups to ask for. Results that pile up undelivered take places too, which bounds their memory.
    /// </summary>
    public int Wanted(Assignment job)
    {
        (int group, int splitGroup) = (job.Room.Group, job.Room.SplitGroup);
        int undelivered = Deliveries.Count(delivery => !delivery.HasArrived) / Math.Max(1, splitGroup);
        int places = FreePlaces(job) - Math.Max(0, undelivered - threads);
        if (job.Budget is { } budget)
        {
            long split = splitGroup > 0 ? budget.AttemptBytes(splitGroup, split: true) : 0;
            places = Math.Min(places, RoomInMemory(budget, Math.Max(budget.AttemptBytes(group, split: false), split)));
        }

        return Math.Min(places - All.Sum(other => other.Reserved), (MostHeld - job.Held) / group);
    }

    private int Taken(Func<Attempt, bool> counts) => Running.Where(counts).Sum(attempt => attempt.Team);

    private bool MayGoBeside(Assignment job) =>
        job.Queue.IsSmall && !Running.Any(attempt => attempt.IsExtra || attempt.Job.Id == job.JobId);

    /// <summary>How many more attempts of one thread the worker may take of this job.</summary>
    private int FreePlaces(Assignment job)
    {
        if (IsHeldUp)
        {
            return MayGoBeside(job) ? 1 : 0;
        }

        // What was fetched ahead would wait for the other jobs' slow attempts, if those have all the threads.
        int slow = Taken(other => other.EstimatedSeconds > TurnTicks && other.Job.Id != job.JobId);
        int idle = threads - Taken(_ => true);
        return job.AttemptTime is { } time && job.Room.Threads == threads && slow < threads
            ? idle + (int)Math.Min(MostAhead, threads * Math.Floor(Ahead / (time + TimeSpan.FromTicks(1))))
            : idle;
    }

    /// <summary>How many more attempts of this size fit. Those that wait for a thread take no memory yet.</summary>
    private int RoomInMemory(MemoryBudget budget, long bytes)
    {
        long free = memory - Running.Select(attempt => attempt.Budget).Union([budget]).Sum(job => job.SharedBytes);
        long taken = Running.Sum(attempt => attempt.Team * attempt.Bytes);
        return (threads + (IsHeldUp ? 1 : 0)) * Running.Select(attempt => attempt.Bytes).Append(bytes).Max() <= free
            ? int.MaxValue
            : int.CreateSaturating(Math.Max(0, free - taken) / Math.Max(1, bytes));
    }
}
