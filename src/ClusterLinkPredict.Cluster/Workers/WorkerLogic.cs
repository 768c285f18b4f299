using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Sweeps.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>What a worker's logic needs from outside: its actor, or the simulation.</summary>
internal interface IWorkerHost
{
    void Send(Pull pull);

    void Send(Chunk chunk);

    /// <summary>Every job that is started comes back as a <see cref="JobEnd"/>, even if it is cancelled.</summary>
    void Start(Job job);

    void Cancel(Job job);
}

/// <summary>
/// All that a worker decides: it pulls a job when it has a free thread and the memory, from the sweep whose turn it is.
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
    /// <summary>A sweep that no worker can hold waits this many leases, in case a larger one is restarting.</summary>
    private const int LeasesBeforeTooLarge = 10;

    private readonly Turns turns = new(threads, payload);
    private readonly RunningJobs jobs = new(threads, memory);
    private ActiveSweeps active = new();
    private long serial;
    private bool retired;

    public void Receive(ActiveSweeps latest)
    {
        active = latest;
        turns.Add(latest.SweepIds);
        Advance();
    }

    public void Receive(Grant grant)
    {
        if (turns.Find(grant.SweepId) is not { Unanswered: { } pull } sweep || pull.Serial != grant.Serial)
        {
            return;
        }

        sweep.Answered();
        bool isOver = grant.Closed || grant.Head is not null;
        Drop(sweep, isOver ? [.. sweep.Scoring.Keys] : [.. grant.Revoked.Select(PartitionKey.Of)]);
        if (grant.Head?.ToHead() is { } head)
        {
            Begin(sweep, head);
        }

        if (grant.Closed)
        {
            turns.Remove(sweep);
        }

        foreach (Group group in grant.Granted)
        {
            Accept(sweep, new Job(sweep.Head!.Status, group));
        }

        sweep.IsExhausted |= grant.Exhausted;
        Advance();
    }

    public void Receive(JobEnd end)
    {
        jobs.Remove(end.Job);
        if (turns.Find(end.Job.Sweep.Id) is { } sweep)
        {
            HandIn(sweep, end);
        }

        Advance();
    }

    public void Receive(Receipt receipt)
    {
        turns.Deliveries.FirstOrDefault(delivery => delivery.Id == receipt.Delivery)?.Receive(receipt);
        Advance();
    }

    public void Tick()
    {
        turns.Tick();
        foreach (Assignment sweep in turns.All)
        {
            if (sweep.Tick() is { } overdue)
            {
                host.Send(overdue);
            }

            // A sweep that this worker cannot score is never asked for work, so it is asked whether it is still there.
            sweep.HasNews |= sweep.Fit.Threads == 0;
            bool fitsNoWorker = sweep.Fit.Threads == 0 && sweep.Budget?.LeastBytes > active.LargestMemory;
            sweep.TicksTooLarge = fitsNoWorker ? sweep.TicksTooLarge + 1 : 0;
        }

        foreach (Delivery delivery in turns.Deliveries)
        {
            delivery.Tick();
        }

        Advance();
    }

    /// <summary>Hands in what is finished, gives back the rest, and takes no more.</summary>
    public void Retire()
    {
        retired = true;
        foreach (Assignment sweep in turns.All.ToList())
        {
            Drop(sweep, [.. sweep.Scoring.Keys, .. sweep.Delivering.Keys]);
            turns.Remove(sweep);
            sweep.HasNews = sweep.Head is not null;
            while (sweep.HasNews)
            {
                host.Send(sweep.NextPull(name, ++serial));
            }
        }
    }

    private void Begin(Assignment sweep, SweepHead head)
    {
        var budget = new MemoryBudget(head);
        sweep.Begin(head, budget, budget.FitIn(memory, threads, Math.Min(rules.LargestGroup, turns.LargestGroup)));
    }

    /// <summary>What there is no room for is left out of the next pull, which gives it back.</summary>
    private void Accept(Assignment sweep, Job job)
    {
        if (
            sweep.Budget is not { } budget
            || jobs.Count >= turns.Places(sweep)
            || jobs.RoomFor(budget, budget.JobBytes(job.Keys.Length, job.IsSplit)) == 0
            || job.Keys.Any(key => sweep.Scoring.ContainsKey(key) || sweep.Delivering.ContainsKey(key))
        )
        {
            sweep.HasNews = true;
            return;
        }

        foreach (PartitionKey key in job.Keys)
        {
            sweep.Scoring[key] = job;
        }

        jobs.Add(job, budget);
        turns.Served(sweep);
        host.Start(job);
    }

    /// <summary>Only for those of the job's partitions that the worker still holds.</summary>
    private void HandIn(Assignment sweep, JobEnd end)
    {
        List<PartitionKey> held = [.. end.Job.Keys.Where(key => sweep.Scoring.GetValueOrDefault(key) == end.Job)];
        if (held.Count == 0)
        {
            return;
        }

        held.ForEach(key => sweep.Scoring.Remove(key));
        (sweep.JobTime, sweep.HasNews) = (end.Fault is null ? end.Time : null, true);
        if (end.Fault is { } cause)
        {
            sweep.Record(new Fault { Leases = { held.Select(key => key.ToLease()) }, Cause = cause });
        }

        foreach ((PartitionKey key, StoredRepetition? whole, byte[]? part) in end.Results.IntersectBy(held, r => r.Key))
        {
            if (whole?.CalculateSize() <= payload)
            {
                sweep.Record(whole);
                continue;
            }

            var label = new Chunk
            {
                SweepId = sweep.SweepId,
                Run = sweep.Head!.Run,
                Lease = key.ToLease(),
                Delivery = $"{name}/{++serial}",
                Indices = { sweep.Head.Status.Settings.Indices },
            };
            sweep.Delivering[key] = new Delivery(label, part ?? whole.ToByteArray(), payload, host.Send);
            sweep.Delivering[key].Send();
        }
    }

    /// <summary>A job goes on while any repetition of its group is wanted.</summary>
    private void Drop(Assignment sweep, List<PartitionKey> keys)
    {
        foreach (PartitionKey key in keys)
        {
            sweep.Delivering.Remove(key);
            if (
                sweep.Scoring.Remove(key, out Job? job) && !job.Keys.Any(k => sweep.Scoring.GetValueOrDefault(k) == job)
            )
            {
                host.Cancel(job);
            }
        }
    }

    private void Advance()
    {
        if (!retired && turns.Next() is { Unanswered: null } next && turns.Room(next, jobs) is > 0 and var room)
        {
            Send(next, room);
        }

        foreach (Assignment sweep in turns.All.Where(sweep => sweep is { HasNews: true, Unanswered: null }))
        {
            Send(sweep, 0);
        }
    }

    private void Send(Assignment sweep, int wanted)
    {
        Pull pull = sweep.NextPull(name, ++serial);
        pull.Wanted = wanted;
        pull.Offer = new Offer
        {
            Threads = Math.Max(sweep.Fit.Threads, active.Threads - threads + sweep.Fit.Threads),
            Sweeps = active.SweepIds.Count,
            SecondsLeft = active.SecondsLeft,
            LargestGroup = sweep.Fit.Group,
            LargestSplitGroup = sweep.Fit.SplitGroup,
        };
        if (sweep.TicksTooLarge > LeasesBeforeTooLarge * rules.LeaseTicks)
        {
            pull.FitsNoWorker = sweep.Budget!.Refusal(active.LargestMemory);
        }

        host.Send(pull);
    }
}
