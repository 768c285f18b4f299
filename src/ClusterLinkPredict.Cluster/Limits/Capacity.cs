using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cluster.Limits;

/// <summary>
/// What a node may use. The runtime reads a container's limits, and keeps the heap to three quarters of its memory.
/// </summary>
internal sealed record Capacity(int Threads, long Memory, long CacheSize)
{
    private const int MostThreads = 1024;

    public static JobLimits LimitsOf(Settings settings) =>
        new(Of(settings).Threads, Of(settings).Memory, settings.Number("limits.repetitions"));

    public static ReadLimits ReadLimitsOf(Settings settings)
    {
        // The largest values keep every array within what the runtime can index.
        int Size(string key) =>
            settings.Bytes(key) is <= 1 << 29 and var bytes
                ? (int)bytes
                : throw settings.Invalid(key, "at most 512 MiB");
        return new ReadLimits
        {
            Links = settings.Number("limits.links", most: 500_000_000),
            Nodes = settings.Number("limits.nodes", most: 500_000_000),
            UnnamedNodes = settings.Number("limits.unnamed-nodes", most: 500_000_000),
            NameBytes = Size("limits.name-size"),
            LineBytes = Size("limits.line-size"),
            UnpackedBytes = settings.Bytes("limits.unpacked-size"),
            Nesting = settings.Number("limits.nesting", most: 1000),
        };
    }

    public static Capacity Of(Settings settings)
    {
        long memory = settings.IsAuto("memory") ? JobLimits.AvailableMemory : settings.Bytes("memory");
        return new Capacity(
            settings.IsAuto("threads")
                ? Math.Min(Environment.ProcessorCount, MostThreads)
                : settings.Number("threads", 1, MostThreads),
            memory,
            settings.IsAuto("cache-size") ? memory / 4 : settings.Bytes("cache-size")
        );
    }
}
