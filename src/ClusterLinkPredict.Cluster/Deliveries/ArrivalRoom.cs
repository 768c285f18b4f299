using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Deliveries;

/// <summary>
/// The memory in which a job's coordinator puts a large result together, and journals it. A chunk that finds no room is
/// dropped, and its <see cref="Delivery"/> sends it again.
/// </summary>
internal sealed class ArrivalRoom(NodeMemory memory)
{
    private MemoryShare? share;
    private Task taking = Task.CompletedTask;
    private int silentTicks;

    public bool Admits(Chunk chunk)
    {
        long needed = Math.Min((long)CheckedBytes.Copies * chunk.Total, memory.Total);
        if (needed <= NodeMemory.Small)
        {
            return true;
        }

        (share, silentTicks) = (share ?? memory.Open(), 0);
        if (taking.IsCompleted && share.Held < needed)
        {
            taking = memory.TakeAsync(share, needed - share.Held, CancellationToken.None);
        }

        return share.Held >= needed;
    }

    public void Tick()
    {
        if (++silentTicks > WorkRules.RepeatTicks + 1)
        {
            Release();
        }
    }

    /// <summary>Gives the memory back. The next chunk takes it again.</summary>
    public void Release()
    {
        share?.Dispose();
        (share, taking) = (null, Task.CompletedTask);
    }
}
