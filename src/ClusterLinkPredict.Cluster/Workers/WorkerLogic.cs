using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>What a worker's logic needs from outside: its actor, or the simulation.</summary>
internal interface IWorkerHost
{
    void Send(Pull pull);

    void Send(Chunk chunk);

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

    private readonly Turns turns = new(threads, payload);
    private readonly RunningAttempts attempts = new(threads, memory);
    private ActiveJobs active = new();
    private long serial;
    private bool retired;

    public void Receive(ActiveJobs latest)
    {
        active = latest;
        turns.Add(latest.JobIds);
        Advance();
    }

    public void Receive(Grant grant)
    {
        if (grant.StageEnded)
        {
            turns.Find(grant.JobId)?.IsExhausted = false;
            Advance();
            return;
        }

        if (turns.Find(grant.JobId) is not { Unanswered: { } pull } job || pull.Serial != grant.Serial)
        {
            return;
        }

        job.Answered();
        bool isOver = grant.Closed || grant.Head is not null;
        Drop(job, isOver ? [.. job.Scoring.Keys] : [.. grant.Revoked.Select(PartitionKey.Of)]);
        if (grant.Head?.ToHead() is { } head)
        {
            Begin(job, head, grant.Stage);
        }

        if (grant.Closed)
        {
            turns.Remove(job);
        }

        foreach (Group group in grant.Granted)
        {
            Accept(job, new Attempt(job.Head!, job.Budget!.Stage, group, job.Fit.Threads));
        }

        job.IsExhausted |= grant.Exhausted;
        Advance();
    }

    public void Receive(AttemptEnd end)
    {
        attempts.Remove(end.Attempt);
        if (turns.Find(end.Attempt.Job.Id) is { } job)
        {
            HandIn(job, end);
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
        foreach (Assignment job in turns.All)
        {
            if (job.Tick() is { } overdue)
            {
                host.Send(overdue);
            }

            // A job that this worker cannot score is never asked for work, so it is asked whether it is still there.
            job.HasNews |= job.Fit.Threads == 0;
            bool fitsNoWorker = job.Fit.Threads == 0 && job.Budget?.LeastBytes > active.LargestMemory;
            job.TicksTooLarge = fitsNoWorker ? job.TicksTooLarge + 1 : 0;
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
        foreach (Assignment job in turns.All.ToList())
        {
            Drop(job, [.. job.Scoring.Keys, .. job.Delivering.Keys]);
            turns.Remove(job);
            job.HasNews = job.Head is not null;
            while (job.HasNews)
            {
                host.Send(job.NextPull(name, ++serial));
            }
        }
    }

    /// <param name="stage">The number of its first repetition.</param>
    private void Begin(Assignment job, JobHead head, int stage)
    {
        var budget = new MemoryBudget(Plan.Of(head.Status).After(stage - 1), head.Partitions);
        job.Begin(head, budget, budget.FitIn(memory, threads, Math.Min(rules.LargestGroup, turns.LargestGroup)));
    }

    /// <summary>What there is no room for is left out of the next pull, which gives it back.</summary>
    private void Accept(Assignment job, Attempt attempt)
    {
        if (
            job.Budget is not { } budget
            || attempts.Count >= turns.Places(job)
            || attempts.RoomFor(budget, budget.AttemptBytes(attempt.Keys.Length, attempt.IsSplit)) == 0
            || attempt.Keys.Any(key => job.Scoring.ContainsKey(key) || job.Delivering.ContainsKey(key))
        )
        {
            job.HasNews = true;
            return;
        }

        foreach (PartitionKey key in attempt.Keys)
        {
            job.Scoring[key] = attempt;
        }

        attempts.Add(attempt, budget);
        turns.Served(job);
        host.Start(attempt);
    }

    /// <summary>Only for those of the attempt's partitions that the worker still holds.</summary>
    private void HandIn(Assignment job, AttemptEnd end)
    {
        List<PartitionKey> held = [.. end.Attempt.Keys.Where(key => job.Scoring.GetValueOrDefault(key) == end.Attempt)];
        if (held.Count == 0)
        {
            return;
        }

        held.ForEach(key => job.Scoring.Remove(key));
        job.Record(end, held);

        foreach ((PartitionKey key, StoredRepetition? whole, byte[]? part) in end.Results.IntersectBy(held, r => r.Key))
        {
            if (whole?.CalculateSize() <= payload)
            {
                job.Record(whole);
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
            job.Delivering[key] = new Delivery(label, part ?? whole.ToByteArray(), payload, host.Send);
            job.Delivering[key].Send();
        }
    }

    /// <summary>An attempt goes on while any repetition of its group is wanted.</summary>
    private void Drop(Assignment job, List<PartitionKey> keys)
    {
        foreach (PartitionKey key in keys)
        {
            job.Delivering.Remove(key);
            if (
                job.Scoring.Remove(key, out Attempt? attempt)
                && !attempt.Keys.Any(k => job.Scoring.GetValueOrDefault(k) == attempt)
            )
            {
                host.Cancel(attempt);
            }
        }
    }

    private void Advance()
    {
        if (!retired && turns.Next() is { Unanswered: null } next && turns.Room(next, attempts) is > 0 and var room)
        {
            Send(next, room);
        }

        foreach (Assignment job in turns.All.Where(job => job is { HasNews: true, Unanswered: null }))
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
            Threads = Math.Max(job.Fit.Threads, active.Threads - threads + job.Fit.Threads),
            Jobs = active.JobIds.Count,
            SecondsLeft = active.SecondsLeft,
            Slowness = job.Slowness,
            LargestGroup = job.Fit.Group,
            LargestSplitGroup = job.Fit.SplitGroup,
        };
        if (job.TicksTooLarge > LeasesBeforeTooLarge * rules.LeaseTicks)
        {
            pull.FitsNoWorker = job.Budget!.Refusal(active.LargestMemory);
        }

        host.Send(pull);
    }
}
