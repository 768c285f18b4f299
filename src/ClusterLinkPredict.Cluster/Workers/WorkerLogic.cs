using ClusterLinkPredict.Cluster.Sweeps;
using ClusterLinkPredict.Cluster.Wire;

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
/// All that a worker decides: it pulls partitions when it has a free thread, from the sweep whose turn it is.
/// </summary>
/// <param name="name">Its name as a holder of leases, new at each start.</param>
internal sealed class WorkerLogic(
    string name,
    int threads,
    long memory,
    WorkRules rules,
    IWorkerHost host,
    int chunkSize = WireSerializer.MostPayload
)
{
    /// <summary>
    /// A sweep that no worker can hold waits for this many leases, in case a larger one is only restarting.
    /// </summary>
    private const int HopelessLeases = 10;

    private readonly Turns turns = new(threads);
    private Agenda agenda = new();
    private long serial;
    private int jobs;
    private bool retired;

    public void Receive(Agenda latest)
    {
        agenda = latest;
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
        Drop(
            sweep,
            grant.Closed || grant.Head is not null
                ? [.. sweep.Scoring.Keys]
                : [.. grant.Revoked.Select(PartitionKey.Of)]
        );
        if (grant.Head?.ToHead() is { } head)
        {
            sweep.Begin(head);
            sweep.Threads = MemoryBudget.ThreadsFor(head.Status, threads, memory);
        }

        if (grant.Closed)
        {
            turns.Remove(sweep);
        }

        Accept(sweep, grant.Granted);
        sweep.IsDry |= grant.Granted.Count < pull.Wanted;
        Advance();
    }

    public void Receive(JobEnd end)
    {
        jobs--;
        if (turns.Find(end.Job.Sweep.Id) is { } sweep && sweep.Scoring.GetValueOrDefault(end.Job.Key) == end.Job)
        {
            sweep.Scoring.Remove(end.Job.Key);
            sweep.JobTime = end.Fault is null ? end.Time : null;
            if (end.Part is { } bytes)
            {
                (
                    sweep.Delivering[end.Job.Key] = new Delivery(
                        $"{name}/{++serial}",
                        end.Job,
                        sweep.Head!.Run,
                        bytes,
                        chunkSize,
                        host.Send
                    )
                ).Send();
            }
            else if (end.Whole is { } result)
            {
                sweep.Record(result);
            }
            else if (end.Fault is { } cause)
            {
                sweep.Record(new Fault { Lease = end.Job.Key.ToLease(), Cause = cause });
            }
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

            // A sweep that does not fit is never asked for work, so it is asked whether it is still there.
            bool hopeless =
                sweep.Threads == 0 && MemoryBudget.ThreadsFor(sweep.Head!.Status, 1, agenda.LargestMemory) == 0;
            sweep.HopelessTicks = hopeless ? sweep.HopelessTicks + 1 : 0;
            sweep.HasNews |= sweep.Threads == 0;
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
            if (sweep.Head is not null || sweep.Unanswered is not null)
            {
                host.Send(sweep.NextPull(name, ++serial));
            }
        }
    }

    /// <summary>What there is no room for is left out of the next pull, which gives it back.</summary>
    private void Accept(Assignment sweep, IEnumerable<Lease> leases)
    {
        foreach (Lease lease in leases)
        {
            var job = new Job(sweep.Head!.Status, lease);
            if (
                jobs < turns.Places(sweep)
                && !sweep.Delivering.ContainsKey(job.Key)
                && sweep.Scoring.TryAdd(job.Key, job)
            )
            {
                jobs++;
                turns.Served(sweep);
                host.Start(job);
            }
            else
            {
                sweep.HasNews = true;
            }
        }
    }

    private void Drop(Assignment sweep, List<PartitionKey> keys)
    {
        foreach (PartitionKey key in keys)
        {
            sweep.Delivering.Remove(key);
            if (sweep.Scoring.Remove(key, out Job? job))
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
        (pull.Wanted, pull.Threads) = (
            wanted,
            WorkRules.ShareOf(Math.Max(threads, agenda.Threads), agenda.SweepIds.Count)
        );
        if (sweep.HopelessTicks > HopelessLeases * rules.LeaseTicks)
        {
            pull.Hopeless = MemoryBudget.Refusal(sweep.Head!.Status, agenda.LargestMemory);
        }

        host.Send(pull);
    }
}
