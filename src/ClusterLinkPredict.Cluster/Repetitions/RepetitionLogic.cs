using System.Buffers;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Cluster.Repetitions;

/// <summary>
/// Merges the partial results of a repetition that is split, each partition once. It holds the leases of what it has
/// merged, just as a worker holds those that it is scoring, so if it is lost they expire and are scored again, and it
/// needs no journal.
/// </summary>
/// <param name="name">Its name as a holder, new at each start.</param>
/// <param name="first">Any chunk of the repetition.</param>
internal sealed class RepetitionLogic(
    string name,
    Chunk first,
    WorkRules rules,
    Action<Pull> send,
    int payload = WireSerializer.MostPayload
)
{
    private readonly Dictionary<string, (int Number, ArrayBufferWriter<byte> Bytes)> arriving = [];
    private readonly SortedSet<int> merged = [];
    private readonly ResultOutbox finished = new(payload);
    private PartialResult sum = PartialResult.Empty;
    private Pull? latest;
    private bool answered;
    private int ticksSincePull,
        ticksSinceChunk;

    /// <summary>The sweep has the result, or no use for it.</summary>
    public bool IsOver { get; private set; }

    public Receipt Receive(Chunk chunk)
    {
        ticksSinceChunk = 0;
        return new Receipt
        {
            Delivery = chunk.Delivery,
            Next = merged.Contains(chunk.Lease.Number) ? chunk.Total : Append(chunk),
        };
    }

    public void Receive(Grant grant)
    {
        if (grant.Serial != latest?.Serial || answered)
        {
            return;
        }

        answered = true;
        IsOver |= grant.Closed || grant.Head is not null || grant.Revoked.Count > 0;
        if (!IsOver && (latest.Holding.Count < merged.Count || finished.Count > 0))
        {
            Report();
        }
    }

    public void Tick()
    {
        IsOver |= merged.Count == 0 && ++ticksSinceChunk > rules.LeaseTicks;
        if (!IsOver && latest is not null && ++ticksSincePull >= WorkRules.RepeatTicks)
        {
            Report();
        }
    }

    /// <summary>
    /// Gives back what it has merged, so that the partitions need not wait for their leases to expire.
    /// </summary>
    public void Retire()
    {
        if (!IsOver && latest is not null)
        {
            send(NextPull());
        }
    }

    private int Append(Chunk chunk)
    {
        arriving.TryAdd(chunk.Delivery, (chunk.Lease.Number, new ArrayBufferWriter<byte>()));
        ArrayBufferWriter<byte> bytes = arriving[chunk.Delivery].Bytes;
        bytes.Write(chunk.Offset == bytes.WrittenCount ? chunk.Data.Span : []);
        if (bytes.WrittenCount == chunk.Total)
        {
            sum = sum.Merge(PartialForms.Decode(bytes.WrittenSpan));
            merged.Add(chunk.Lease.Number);
            foreach (
                string delivery in arriving
                    .Keys.Where(delivery => arriving[delivery].Number == chunk.Lease.Number)
                    .ToList()
            )
            {
                arriving.Remove(delivery);
            }

            if (latest is null || answered)
            {
                Report();
            }
        }

        return bytes.WrittenCount;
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
            if (merged.Count == first.Lease.Count && finished.Count == 0)
            {
                finished.Add(sum.Finish(first.Lease.Repetition, [.. first.Indices]).ToStored());
            }

            finished.Fill(latest);
        }

        ticksSincePull = 0;
        send(latest);
    }

    private Pull NextPull() =>
        new()
        {
            SweepId = first.SweepId,
            Run = first.Run,
            Holder = name,
            Serial = (latest?.Serial ?? 0) + 1,
            Merged = true,
        };
}
