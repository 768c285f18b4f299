using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Evaluation;
using ClusterLinkPredict.Core.Sweeps.State;

namespace ClusterLinkPredict.Cluster.Sweeps;

/// <summary>
/// A running sweep's dealings with those who hold its partitions: it answers pulls, expires leases and counts failures.
/// </summary>
/// <param name="retried">Hears of each partition that must be scored again, with the cause.</param>
internal sealed class SweepRun(SweepState state, WorkRules rules, Action<string> retried)
{
    private const int MostGranted = 256;

    private readonly LeaseTable leases = new(state.Finished.Keys);
    private readonly Dictionary<string, Holder> holders = [];

    /// <summary>
    /// First answers for their repetitions, which wait for the journal. Scoring is deterministic, so any attempt's will
    /// do.
    /// </summary>
    public Queue<RepetitionResult> Unjournaled { get; } = new();

    /// <summary>Why the sweep must fail, once it must.</summary>
    public string? Failure { get; private set; }

    /// <summary>Null for a pull that a later one has overtaken.</summary>
    public Grant? Answer(Pull pull, SweepHead head)
    {
        if (holders.TryGetValue(pull.Holder, out Holder? known) && pull.Serial <= known.Answer.Serial)
        {
            known.SilentTicks = 0;
            return pull.Serial == known.Answer.Serial ? known.Answer : null;
        }

        var grant = new Grant { SweepId = pull.SweepId, Serial = pull.Serial };
        holders[pull.Holder] = new Holder(grant, pull.Merged);
        if (pull.Run == head.Run)
        {
            Record(pull);
            grant.Revoked.Add(leases.Renew(pull.Holder, pull.Holding, pull.Merged));
        }
        else
        {
            leases.Release(pull.Holder);
            grant.Head = head.ToStored();
        }

        while (
            grant.Granted.Count < Math.Min(pull.Wanted, MostGranted)
            && Failure is null
            && leases.Take(pull.Holder, head, pull.Threads) is { } lease
        )
        {
            grant.Granted.Add(lease);
        }

        return grant;
    }

    public void Tick()
    {
        foreach (
            (string name, Holder holder) in holders
                .Where(holder => ++holder.Value.SilentTicks > rules.LeaseTicks)
                .ToList()
        )
        {
            foreach (PartitionKey key in holder.Merged ? [] : leases.HeldBy(name))
            {
                Count(key, $"Its worker, {name}, stopped answering, and may have run out of memory.");
            }

            leases.Release(name);
            holders.Remove(name);
        }
    }

    private void Record(Pull pull)
    {
        foreach (StoredRepetition result in pull.Finished.Where(result => leases.Finish(result.Repetition)))
        {
            Unjournaled.Enqueue(result.ToResult());
        }

        foreach (
            Fault fault in pull.Faults.Where(fault => leases.HeldBy(pull.Holder).Contains(PartitionKey.Of(fault.Lease)))
        )
        {
            Count(PartitionKey.Of(fault.Lease), fault.Cause);
        }

        Failure ??= pull.HasHopeless ? pull.Hopeless : null;
    }

    private void Count(PartitionKey key, string cause)
    {
        retried($"{key} failed. {cause}");
        if (leases.CountFailure(key) >= rules.Attempts)
        {
            Failure ??= $"{key} failed {rules.Attempts} times. {cause}";
        }
    }

    private sealed record Holder(Grant Answer, bool Merged)
    {
        public int SilentTicks { get; set; }
    }
}
