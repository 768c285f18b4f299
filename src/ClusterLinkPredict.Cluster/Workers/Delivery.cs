using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Sweeps.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// Sends a partial result to its repetition's coordinator, one chunk at a time, from wherever each receipt says.
/// </summary>
internal sealed class Delivery(
    string id,
    SweepHead sweep,
    PartitionKey key,
    byte[] bytes,
    int chunkSize,
    Action<Chunk> send
)
{
    private int next,
        silentTicks;

    public string Id => id;

    /// <summary>
    /// It is still kept until the sweep revokes its lease, in case the coordinator that merged it is lost first.
    /// </summary>
    public bool HasArrived => next == bytes.Length;

    public void Send()
    {
        silentTicks = 0;
        send(
            new Chunk
            {
                SweepId = sweep.Status.Id,
                Run = sweep.Run,
                Lease = key.ToLease(),
                Delivery = id,
                Offset = next,
                Total = bytes.Length,
                Data = UnsafeByteOperations.UnsafeWrap(bytes.AsMemory(next, Math.Min(chunkSize, bytes.Length - next))),
                Indices = { sweep.Status.Settings.Indices },
            }
        );
    }

    public void Receive(Receipt receipt)
    {
        if (receipt.Next != next)
        {
            next = receipt.Next;
            if (!HasArrived)
            {
                Send();
            }
        }
    }

    public void Tick()
    {
        if (++silentTicks >= WorkRules.RepeatTicks)
        {
            Send();
        }
    }
}
