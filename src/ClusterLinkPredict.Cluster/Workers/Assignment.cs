using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>What a worker knows of one job, holds of it, and has yet to tell its coordinator.</summary>
/// <param name="resultBytes">The most bytes of results in one pull.</param>
internal sealed class Assignment(string jobId, int resultBytes)
{
    private const int MostFaultsAPull = 4;

    /// <summary>After giving a lease back, a worker leaves its job to the others for this long.</summary>
    private const int RestTicks = 3;

    private readonly List<Fault> faults = [];
    private readonly Queue<(PartitionKey Key, byte[] Bytes)> finished = [];
    private int ticksSincePull,
        ticksToRest;
    private double unreportedSeconds;
    private bool isLate;

    public string JobId => jobId;

    /// <summary>Null until the first grant.</summary>
    public JobHead? Head { get; private set; }

    /// <summary>Null until the first grant.</summary>
    public MemoryBudget? Budget { get; private set; }

    /// <summary>How much of its stage the worker can score at once, if it has no other.</summary>
    public WorkerRoom Room { get; private set; } = new(1, 1, 1);

    /// <summary>An attempt is here once for each repetition of its group.</summary>
    public Dictionary<PartitionKey, Attempt> Scoring { get; } = [];

    public Dictionary<PartitionKey, Delivery> Delivering { get; } = [];

    public Pull? Unanswered { get; private set; }

    /// <summary>Of its stage's attempts on this worker.</summary>
    public Pace Pace { get; private set; }

    /// <summary>How long its latest attempt took.</summary>
    public TimeSpan? AttemptTime { get; private set; }

    /// <summary>When it last had a turn, and then its place among the active jobs: the least goes next.</summary>
    public (long Turn, int Place) Order { get; set; }

    /// <summary>What it shares its turns with: the jobs of its owner that are small, or those that are not.</summary>
    public (uint Owner, bool IsSmall) Queue { get; set; }

    /// <summary>It had nothing more to hand out, and is left alone until the next tick or stage.</summary>
    public bool IsExhausted { get; set; }

    /// <summary>Its coordinator should hear from the worker now.</summary>
    public bool HasNews { get; set; }

    /// <summary>For how long no worker of the cluster has had the memory for it.</summary>
    public int TicksTooLarge { get; private set; }

    public bool MayHaveWork => Room.Threads > 0 && !IsExhausted && !isLate && ticksToRest == 0;

    /// <summary>
    /// Places kept for the answer to a pull. A late answer keeps none, so one lost coordinator does not hold up other
    /// jobs.
    /// </summary>
    public int Reserved => isLate ? 0 : Unanswered?.Wanted ?? 0;

    /// <summary>How many leases its next pull would list.</summary>
    public int Held => Scoring.Count + Delivering.Count + finished.Count;

    public bool Holds(PartitionKey key) => Scoring.ContainsKey(key) || Delivering.ContainsKey(key);

    public List<PartitionKey> StillHeld(Attempt attempt) =>
        [.. attempt.Keys.Where(key => Scoring.GetValueOrDefault(key) == attempt)];

    public void Begin(JobHead head, MemoryBudget budget, WorkerRoom room)
    {
        (Head, Budget, Room) = (head, budget, room);
        (AttemptTime, Pace, IsExhausted) = (null, default, false);
        finished.Clear();
        Scoring.Clear();
        Delivering.Clear();
        faults.Clear();
    }

    /// <param name="result">It fits in a pull.</param>
    public void Record(PartitionKey key, byte[] result) => finished.Enqueue((key, result));

    /// <param name="held">Those of its partitions that the worker still held.</param>
    public void Record(AttemptEnd end, List<PartitionKey> held)
    {
        (AttemptTime, HasNews) = (end.Results.IsEmpty ? null : end.Time, true);
        if (end.Fault is { } cause)
        {
            faults.Add(new Fault { Leases = { held.Select(key => key.ToLease()) }, Cause = cause });
            IsExhausted = false;
        }
        else if (end.Results.IsEmpty)
        {
            ticksToRest = RestTicks;
        }
        else
        {
            unreportedSeconds += end.Attempt.Team * end.Time.TotalSeconds;
            Pace = Pace.With(end);
        }
    }

    public Pull NextPull(string holder, long serial)
    {
        var pull = new Pull
        {
            JobId = jobId,
            Run = Head?.Run ?? 0,
            Stage = Budget?.Stage.First ?? 0,
            Seconds = unreportedSeconds,
            Holder = holder,
            Serial = serial,
            Faults = { faults.Take(MostFaultsAPull) },
            Progress = Scoring.Sum(scoring => scoring.Value.Progress / scoring.Key.Count),
        };
        int bytes = 0;
        while (finished.Count > 0 && (bytes += finished.Peek().Bytes.Length) <= resultBytes)
        {
            pull.Finished.Add(UnsafeByteOperations.UnsafeWrap(finished.Dequeue().Bytes));
        }

        IEnumerable<PartitionKey> unsent = finished.Select(result => result.Key);
        pull.Holding.Add(Scoring.Keys.Concat(Delivering.Keys).Concat(unsent).Select(key => key.ToLease()));
        faults.Clear();
        (HasNews, ticksSincePull, unreportedSeconds) = (finished.Count > 0, 0, 0);
        return Unanswered = pull;
    }

    public void Answered() => (Unanswered, isLate) = (null, false);

    /// <summary>Returns the pull to send again, if one is overdue.</summary>
    /// <param name="largestMemory">Of any worker of the cluster.</param>
    public Pull? Tick(long largestMemory)
    {
        Delivering.Values.ToList().ForEach(delivery => delivery.Tick());

        // A job that this worker cannot score is never asked for work, so it is asked whether it is still there.
        (IsExhausted, HasNews) = (false, HasNews || Room.Threads == 0);
        ticksToRest = Math.Max(0, ticksToRest - 1);
        TicksTooLarge = Room.Threads == 0 && Budget?.LeastBytes > largestMemory ? TicksTooLarge + 1 : 0;
        if (++ticksSincePull < WorkRules.RepeatTicks)
        {
            return null;
        }

        (ticksSincePull, isLate) = (0, Unanswered is not null);
        HasNews |= Scoring.Count + Delivering.Count > 0;
        return Unanswered;
    }
}
