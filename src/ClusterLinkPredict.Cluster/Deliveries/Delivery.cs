using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Deliveries;

/// <summary>
/// Sends a result of any size to a coordinator's <see cref="Arrivals"/>, one chunk at a time, from wherever each
/// receipt says. Its sender keeps it until its lease is revoked, in case that coordinator is lost.
/// </summary>
/// <param name="label">What every chunk says besides its place and its data.</param>
internal sealed class Delivery(Chunk label, byte[] bytes, int chunkSize, Action<Chunk> send)
{
    private int next,
        silentTicks;

    public string Id => label.Delivery;

    public bool HasArrived => next == bytes.Length;

    public void Send()
    {
        silentTicks = 0;
        Memory<byte> data = bytes.AsMemory(next, Math.Min(chunkSize, bytes.Length - next));
        send(
            new Chunk(label)
            {
                Offset = next,
                Total = bytes.Length,
                Data = UnsafeByteOperations.UnsafeWrap(data),
            }
        );
    }

    public void Receive(Receipt receipt)
    {
        if (receipt.Delivery == Id && receipt.Next != next)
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
