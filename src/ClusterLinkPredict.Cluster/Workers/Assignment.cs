using ClusterLinkPredict.Cluster.Sweeps;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>What a worker knows of one sweep, holds of it, and has yet to tell its coordinator.</summary>
internal sealed class Assignment(string sweepId)
{
    private readonly Queue<StoredRepetition> finished = new();
    private readonly List<Fault> faults = [];
    private int ticksSincePull;
    private bool isLate;

    public string SweepId => sweepId;

    /// <summary>Null until the first grant.</summary>
    public SweepHead? Head { get; private set; }

    /// <summary>How many of the worker's threads its memory lets score this sweep at once.</summary>
    public int Threads { get; set; } = 1;

    public Dictionary<PartitionKey, Job> Scoring { get; } = [];

    public Dictionary<PartitionKey, Delivery> Delivering { get; } = [];

    public Pull? Unanswered { get; private set; }

    /// <summary>How long its latest partition took.</summary>
    public TimeSpan? JobTime { get; set; }

    /// <summary>When it last had a turn, and then its place on the agenda: the least goes next.</summary>
    public (long Turn, int Place) Order { get; set; }

    /// <summary>It had too little to hand out, and is left alone until the next tick.</summary>
    public bool IsDry { get; set; }

    /// <summary>Its coordinator should hear from the worker now.</summary>
    public bool HasNews { get; set; }

    /// <summary>For how long no worker of the cluster has had the memory for it.</summary>
    public int HopelessTicks { get; set; }

    public bool MayHaveWork => Threads > 0 && !IsDry && !isLate;

    /// <summary>
    /// Places kept for the answer to a pull. A late answer keeps none, so one lost coordinator does not hold up other
    /// sweeps.
    /// </summary>
    public int Reserved => isLate ? 0 : Unanswered?.Wanted ?? 0;

    public void Begin(SweepHead head)
    {
        Head = head;
        Scoring.Clear();
        Delivering.Clear();
        finished.Clear();
        faults.Clear();
    }

    public void Record(StoredRepetition result)
    {
        finished.Enqueue(result);
        HasNews = true;
    }

    public void Record(Fault fault)
    {
        faults.Add(fault);
        (HasNews, IsDry) = (true, false);
    }

    public Pull NextPull(string holder, long serial)
    {
        const int MostFaults = 8;
        var pull = new Pull
        {
            SweepId = sweepId,
            Run = Head?.Run ?? 0,
            Holder = holder,
            Serial = serial,
            Faults = { faults.Take(MostFaults) },
        };
        for (
            int size = 0;
            finished.Count > 0 && (size += finished.Peek().CalculateSize()) < WireSerializer.MostPayload * 2 / 3;

        )
        {
            pull.Finished.Add(finished.Dequeue());
        }

        pull.Holding.Add(
            Scoring
                .Keys.Concat(Delivering.Keys)
                .Concat(finished.Select(result => new PartitionKey(result.Repetition, 0, 1)))
                .Select(key => key.ToLease())
        );
        faults.Clear();
        (HasNews, ticksSincePull) = (finished.Count > 0, 0);
        return Unanswered = pull;
    }

    public void Answered() => (Unanswered, isLate) = (null, false);

    /// <summary>Returns the pull to send again, if one is overdue.</summary>
    public Pull? Tick()
    {
        IsDry = false;
        if (++ticksSincePull < WorkRules.RepeatTicks)
        {
            return null;
        }

        (ticksSincePull, isLate) = (0, Unanswered is not null);
        HasNews |= Scoring.Count + Delivering.Count > 0;
        return Unanswered;
    }
}
