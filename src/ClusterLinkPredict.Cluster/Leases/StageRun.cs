using System.Collections.Immutable;
using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Leases;

/// <summary>
/// A running stage's dealings with those who hold its partitions: it answers pulls, expires leases and counts failures.
/// </summary>
/// <param name="retried">Hears of each partition that must be scored again, with the cause.</param>
internal sealed class StageRun(JobState state, Stage stage, WorkRules rules, Action<string> retried)
{
    /// <summary>An event takes no further result once it has this many bytes.</summary>
    public const int EventBytes = 1 << 20;

    /// <summary>
    /// A repetition's coordinator goes with every node that leaves, and giving up on one too soon only repeats some
    /// work. So its leases are shorter than a worker's, and outlast one lost report.
    /// </summary>
    private const int MergerTicks = 2 * WorkRules.RepeatTicks;

    private readonly LeaseTable leases = new(
        state.Finished,
        new WorkPlan(stage, state.Head!.Partitions, rules),
        rules.Attempts
    );
    private readonly Dictionary<string, Holder> holders = [];
    private readonly Arrivals arrivals = new();

    /// <summary>First answers for their repetitions. Scoring is deterministic, so any attempt's will do.</summary>
    private readonly Queue<StoredRepetition> unjournaled = new();
    private double progress;

    /// <summary>Since the last pull of a worker that has the memory for a partition of a split repetition.</summary>
    private int ticksWithoutSplitter;

    /// <summary>Why it hands out no more work, and the job must fail or recover.</summary>
    public string? Failure { get; private set; }

    public Stage Stage => stage;

    /// <summary>It has all its results, though some may still be on their way to the journal.</summary>
    public bool IsComplete => leases.Finished.Count == stage.Repetitions;

    /// <summary>The time that workers have reported, and that no event has yet.</summary>
    public double Seconds { get; set; }

    /// <summary>The results for the next event.</summary>
    public ImmutableArray<RepetitionResult> TakeUnjournaled()
    {
        var results = ImmutableArray.CreateBuilder<RepetitionResult>();
        int bytes = 0;
        while (bytes < EventBytes && unjournaled.TryDequeue(out StoredRepetition? result))
        {
            bytes += result.CalculateSize();
            results.Add(result.ToResult());
        }

        return results.ToImmutable();
    }

    /// <summary>A repeated pull gets the same answer, and one that a later pull has overtaken gets none.</summary>
    public void Answer(Pull pull, JobHead head, Action<Grant> reply)
    {
        if (!holders.TryGetValue(pull.Holder, out Holder? holder) || pull.Serial > holder.Answer.Serial)
        {
            holders[pull.Holder] = holder = new Holder(GrantFor(pull, head), reply, pull.Merged, pull.Progress);
        }

        holder.SilentTicks = 0;
        if (pull.Serial == holder.Answer.Serial)
        {
            reply(holder.Answer);
        }
    }

    /// <summary>Workers that found nothing left of this stage would otherwise idle until their next tick.</summary>
    public void WakeHolders()
    {
        foreach (Holder holder in holders.Values)
        {
            holder.Reply(new Grant { JobId = holder.Answer.JobId, StageEnded = true });
        }
    }

    public Receipt Receive(Chunk chunk) =>
        arrivals.Receive(
            chunk,
            chunk.Stage == stage.First && !leases.Finished.Contains(chunk.Lease.Repetition),
            Finish
        );

    /// <summary>Gives how many repetitions' worth of work is done, if that has grown and some is under way.</summary>
    public double? Tick()
    {
        ticksWithoutSplitter++;
        foreach ((string name, Holder holder) in holders.ToList())
        {
            if (++holder.SilentTicks > (holder.Merged ? MergerTicks : rules.LeaseTicks))
            {
                string cause = $"Its worker, {name}, stopped answering, and may have run out of memory.";
                CountFailure(holder.Merged ? [] : [.. leases.HeldBy(name)], cause);
                leases.Release(name);
                holders.Remove(name);
            }
        }

        double inProgress = holders.Sum(holder =>
            holder.Value.Merged ? leases.HeldBy(holder.Key).Sum(key => 1.0 / key.Count) : holder.Value.Progress
        );
        double done = stage.First - 1 + leases.Finished.Count + inProgress;
        return inProgress > 0 && done > progress ? progress = done : null;
    }

    private Grant GrantFor(Pull pull, JobHead head)
    {
        var grant = new Grant { JobId = pull.JobId, Serial = pull.Serial };
        Seconds += pull.Run == head.Run ? pull.Seconds : 0;
        if (pull.Run != head.Run || pull.Stage != stage.First)
        {
            // Only with the head can a worker tell how much of the stage fits.
            leases.Release(pull.Holder);
            (grant.Head, grant.Stage) = (head.ToStored(), stage.First);
            return grant;
        }

        foreach (ByteString result in pull.Finished)
        {
            Finish(result.Span);
        }

        foreach (Fault fault in pull.Faults)
        {
            CountFailure([.. fault.Leases.Select(PartitionKey.Of).Intersect(leases.HeldBy(pull.Holder))], fault.Cause);
        }

        Failure ??= pull.HasFitsNoWorker ? pull.FitsNoWorker : null;
        if (pull is { Offer.LargestSplitGroup: > 0 })
        {
            ticksWithoutSplitter = 0;
        }
        else if (pull.Wanted > 0 && ticksWithoutSplitter > rules.LeaseTicks)
        {
            leases.Unsplit();
        }

        grant.Revoked.Add(leases.Renew(pull.Holder, pull.Holding, pull.Merged));
        (int bytes, int places) = (grant.CalculateSize(), pull.Wanted);
        while (places > 0 && bytes < WireSerializer.MostPayload)
        {
            if (Failure is not null || leases.Take(pull.Holder, pull.Offer!, places) is not { } group)
            {
                // A worker that has ended a stage asks again at once, for the next.
                grant.Exhausted = !IsComplete;
                break;
            }

            grant.Granted.Add(group);
            (bytes, places) = (bytes + group.CalculateSize(), places - 1 - group.Helpers);
        }

        return grant;
    }

    private void Finish(ReadOnlySpan<byte> bytes)
    {
        StoredRepetition result = StoredRepetition.Parser.ParseFrom(bytes);
        if (leases.Finish(result.Repetition))
        {
            unjournaled.Enqueue(result);
        }
    }

    private void CountFailure(List<PartitionKey> keys, string cause)
    {
        if (keys.Count > 0)
        {
            retried($"{NameOf(keys[0])}{(keys.Count > 1 ? $" and {keys.Count - 1} more" : "")} failed. {cause}");
        }

        foreach (PartitionKey key in keys)
        {
            if (cause == WorkRules.LacksEarlier)
            {
                Failure = cause;
            }
            else if (leases.CountFailure(key) >= rules.Attempts)
            {
                Failure ??= $"{NameOf(key)} failed {rules.Attempts} times. {cause}";
            }
        }
    }

    /// <summary>Only a sweep's user knows its repetitions by their numbers.</summary>
    private string NameOf(PartitionKey key) =>
        state.Head!.Status.Settings.Kind == JobKind.Sweep ? $"{key}" : stage.Name;

    private sealed record Holder(Grant Answer, Action<Grant> Reply, bool Merged, double Progress)
    {
        public int SilentTicks { get; set; }
    }
}
