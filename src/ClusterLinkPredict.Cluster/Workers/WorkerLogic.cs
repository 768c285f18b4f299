using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Plans;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>What a worker's logic needs from outside: its actor, or the simulation.</summary>
internal interface IWorkerHost
{
    /// <summary>Sends a pull or a chunk to its coordinator.</summary>
    void Send(IMessage message);

    /// <summary>Every attempt that is started comes back as an <see cref="AttemptEnd"/>, even if cancelled.</summary>
    void Start(Attempt attempt);

    void Cancel(Attempt attempt);
}

/// <summary>
/// All that a worker decides. With a free thread and the memory, it pulls an attempt from the job whose turn it is.
/// </summary>
/// <param name="name">Its name as a holder of leases, new at each start.</param>
/// <param name="payload">The most bytes of results in one message.</param>
internal sealed class WorkerLogic(
    string name,
    int threads,
    long memory,
    WorkRules rules,
    IWorkerHost host,
    int payload = WireSerializer.MostPayload
)
{
    /// <summary>A job that no worker can hold waits this many leases, in case a larger one is restarting.</summary>
    private const int LeasesBeforeTooLarge = 10;

    private readonly FairShares shares = new(threads, memory, payload);
    private ActiveJobs active = new();

    /// <summary>Of all its longer attempts, so that a slow machine's first lease of a job is short too.</summary>
    private Pace pace;
    private long serial;
    private bool retired;

    public void Receive(ActiveJobs latest)
    {
        active = latest;
        shares.Add(latest);
        Advance();
    }

    public void Receive(Grant grant)
    {
        if (grant.StageEnded)
        {
            shares.Find(grant.JobId)?.IsExhausted = false;
            Advance();
            return;
        }

        if (shares.Find(grant.JobId) is not { Unanswered: { } pull } job || pull.Serial != grant.Serial)
        {
            return;
        }

        job.Answered();
        bool isOver = grant.Closed || grant.Head is not null;
        Drop(job, isOver ? [.. job.Scoring.Keys] : [.. grant.Revoked.Select(PartitionKey.Of)]);
        if (grant.Head?.ToHead() is { } head)
        {
            var budget = new MemoryBudget(Plan.Of(head.Status).After(grant.Stage - 1), head.Partitions);
            job.Begin(head, budget, budget.RoomIn(memory, threads, Math.Min(rules.LargestGroup, shares.LargestGroup)));
        }
        else if (grant.Closed)
        {
            shares.Remove(job);
        }

        foreach (Group group in grant.Granted)
        {
            Accept(job, new Attempt(job.Head!, job.Budget!, group, job.Room.Threads));
        }

        job.IsExhausted |= grant.Exhausted;
        Advance();
    }

    public void Receive(AttemptEnd end)
    {
        shares.Running.Remove(end.Attempt);
        pace = end.Attempt.EstimatedSeconds > 1 && !end.Results.IsEmpty ? pace.With(end) : pace;
        if (shares.Find(end.Attempt.Job.Id) is { } job)
        {
            HandIn(job, end);
        }

        Advance();
    }

    public void Receive(Receipt receipt)
    {
        shares.Deliveries.FirstOrDefault(delivery => delivery.Id == receipt.Delivery)?.Receive(receipt);
        Advance();
    }

    public void Tick()
    {
        shares.Tick();
        foreach (Assignment job in shares.All)
        {
            if (job.Tick(active.LargestMemory) is { } overdue)
            {
                host.Send(overdue);
            }
        }

        Advance();
    }

    /// <summary>Hands in what is finished, gives back the rest, and takes no more.</summary>
    public void Retire()
    {
        retired = true;
        foreach (Assignment job in shares.All.ToList())
        {
            Drop(job, [.. job.Scoring.Keys, .. job.Delivering.Keys]);
            shares.Remove(job);
            job.HasNews = job.Head is not null;
            while (job.HasNews)
            {
                host.Send(job.NextPull(name, ++serial));
            }
        }
    }

    /// <summary>What there is no room for is left out of the next pull, which gives it back.</summary>
    private void Accept(Assignment job, Attempt attempt)
    {
        if (!shares.HasRoomFor(job, attempt) || attempt.Keys.Any(job.Holds))
        {
            job.HasNews = true;
            return;
        }

        foreach (PartitionKey key in attempt.Keys)
        {
            job.Scoring[key] = attempt;
        }

        shares.Start(job, attempt);
        host.Start(attempt);
    }

    /// <summary>Only for those of the attempt's partitions that the worker still holds.</summary>
    private void HandIn(Assignment job, AttemptEnd end)
    {
        List<PartitionKey> held = job.StillHeld(end.Attempt);
        if (held.Count == 0)
        {
            return;
        }

        held.ForEach(key => job.Scoring.Remove(key));
        job.Record(end, held);
        foreach ((PartitionKey key, byte[] result) in end.Results.IntersectBy(held, result => result.Key))
        {
            if (key.Count == 1 && result.Length <= payload)
            {
                job.Record(key, result);
                continue;
            }

            var label = new Chunk
            {
                JobId = job.JobId,
                Run = job.Head!.Run,
                Lease = key.ToLease(),
                Delivery = $"{name}/{++serial}",
                Stage = end.Attempt.Stage.First,
                Indices = { end.Attempt.Stage.Indices },
            };
            job.Delivering[key] = new Delivery(label, result, payload, host.Send);
            job.Delivering[key].Send();
        }
    }

    /// <summary>An attempt goes on while any repetition of its group is wanted.</summary>
    private void Drop(Assignment job, List<PartitionKey> keys)
    {
        foreach (PartitionKey key in keys)
        {
            job.Delivering.Remove(key);
            if (job.Scoring.Remove(key, out Attempt? attempt) && job.StillHeld(attempt).Count == 0)
            {
                host.Cancel(attempt);
            }
        }
    }

    private void Advance()
    {
        if (!retired && shares.Next() is { Unanswered: null } next && shares.Wanted(next) is > 0 and var wanted)
        {
            shares.Asked(next);
            Send(next, wanted);
        }

        foreach (Assignment job in shares.All.Where(job => job is { HasNews: true, Unanswered: null }))
        {
            Send(job, 0);
        }
    }

    private void Send(Assignment job, int wanted)
    {
        Pull pull = job.NextPull(name, ++serial);
        pull.Wanted = wanted;
        pull.Offer = new Offer
        {
            Threads = Math.Max(job.Room.Threads, active.Threads - threads + job.Room.Threads),
            Jobs = active.JobIds.Count,
            SecondsLeft = active.SecondsLeft,
            Idle = shares.Running.Count == 0 ? Math.Min(threads, wanted) : 0,

            // It moves in steps of √2, so that not every attempt changes the plan.
            Slowness = Math.Pow(2, Math.Round(2 * Math.Log2(job.Pace.Slowness(pace.Slowness()))) / 2),
            LargestGroup = job.Room.Group,
            LargestSplitGroup = job.Room.SplitGroup,
        };
        if (job.TicksTooLarge > LeasesBeforeTooLarge * rules.LeaseTicks)
        {
            pull.FitsNoWorker = job.Budget!.Refusal(active.LargestMemory);
        }

        host.Send(pull);
    }
}
