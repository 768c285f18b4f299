using ClusterLinkPredict.Configuration;

namespace ClusterLinkPredict.Cluster.Limits;

/// <summary>
/// What a node may use. The runtime reads a container's limits, and keeps the heap to three quarters of its memory.
/// </summary>
internal sealed record Capacity(int Threads, long Memory, long CacheSize)
{
    private const int MostThreads = 1024;
    private const long IdleNode = 128L << 20;

    public static Capacity Of(Settings settings)
    {
        long available = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;
        long memory = settings.IsAuto("memory")
            ? Math.Max(available - IdleNode, available / 4)
            : settings.Bytes("memory");
        return new Capacity(
            settings.IsAuto("threads")
                ? Math.Min(Environment.ProcessorCount, MostThreads)
                : settings.Number("threads", 1, MostThreads),
            memory,
            settings.IsAuto("cache-size") ? memory / 4 : settings.Bytes("cache-size")
        );
    }
}
