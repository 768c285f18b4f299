using ClusterLinkPredict.Cluster.Deliveries;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Scoring;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Repetitions;

/// <summary>
/// Merges the partial results of a repetition that is split, each partition once. It holds the leases of what it has
/// merged, just as a worker holds those that it is scoring, so if it is lost they expire and are scored again, and it
/// needs no journal.
/// </summary>
/// <param name="name">Its name as a holder, new at each start.</param>
/// <param name="first">Any chunk of the repetition.</param>
/// <param name="send">Sends to the job's coordinator.</param>
internal sealed class RepetitionLogic(
    string name,
    Chunk first,
    WorkRules rules,
    Action<IMessage> send,
    int payload = WireSerializer.MostPayload
)
{
    private readonly Arrivals arrivals = new();
    private readonly SortedSet<int> merged = [];
    private PartialResult sum = PartialResult.Empty;
    private Delivery? finished;
    private Pull? latest;
    private bool answered;
    private long largestPart;
    private int ticksSincePull,
        ticksSinceChunk;

    /// <summary>The job has the result, or no use for it.</summary>
    public bool IsOver { get; private set; }

    /// <summary>The memory that it needs until all is merged, going by the largest partial result.</summary>
    public long Bytes => finished is null ? MemoryBudget.CopiesMerging * largestPart : 0;

    public Receipt Receive(Chunk chunk)
    {
        (ticksSinceChunk, largestPart) = (0, Math.Max(largestPart, chunk.Total));
        return arrivals.Receive(chunk, isWanted: !merged.Contains(chunk.Lease.Number), bytes =>
            Merge(chunk.Lease.Number, PartialForms.Decode(bytes))
        );
    }

    /// <summary>Once the result has arrived, the answer to a report revokes the leases, which ends its work.</summary>
    public void Receive(Receipt receipt)
    {
        finished?.Receive(receipt);
        if (finished?.HasArrived == true && answered)
        {
            Report();
        }
    }

    public void Receive(Grant grant)
    {
        if (grant.Serial != latest?.Serial || answered)
        {
            return;
        }

        answered = true;
        IsOver |= grant.Closed || grant.Head is not null || grant.Revoked.Count > 0;
        if (!IsOver && latest.Holding.Count < merged.Count)
        {
            Report();
        }
    }

    public void Tick()
    {
        finished?.Tick();
        IsOver |= merged.Count == 0 && ++ticksSinceChunk > rules.LeaseTicks;
        if (!IsOver && latest is not null && ++ticksSincePull >= WorkRules.RepeatTicks)
        {
            Report();
        }
    }

    /// <summary>Gives back what it has merged, so that the partitions need not wait out their leases.</summary>
    public void Retire()
    {
        if (!IsOver && latest is not null)
        {
            send(NextPull());
        }
    }

    private void Merge(int number, PartialResult part)
    {
        sum = sum.Merge(part);
        merged.Add(number);
        if (latest is null || answered)
        {
            Report();
        }

        if (merged.Count == first.Lease.Count)
        {
            byte[] result = sum.Finish(first.Lease.Repetition, [.. first.Indices]).ToStored().ToByteArray();
            Lease whole = new PartitionKey(first.Lease.Repetition, 0, 1).ToLease();
            finished = new Delivery(new Chunk(first) { Lease = whole, Delivery = name }, result, payload, send);
            finished.Send();
        }
    }

    private void Report()
    {
        if (latest is null || answered)
        {
            (latest, answered) = (NextPull(), false);
            latest.Holding.Add(
                merged.Select(number => new PartitionKey(first.Lease.Repetition, number, first.Lease.Count).ToLease())
            );
            latest.Holding[0].LevelsNeeded.Add(sum.LevelsNeeded);
        }

        ticksSincePull = 0;
        send(latest);
    }

    private Pull NextPull() =>
        new()
        {
            JobId = first.JobId,
            Run = first.Run,
            Stage = first.Stage,
            Holder = name,
            Serial = (latest?.Serial ?? 0) + 1,
            Merged = true,
        };
}
