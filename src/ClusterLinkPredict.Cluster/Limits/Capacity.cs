using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cluster.Limits;

/// <summary>
/// What a node may use. The runtime reads a container's limits, and keeps the heap to three quarters of its memory.
/// </summary>
internal static class Capacity
{
    private const int MostThreads = 1024;

    public static JobLimits LimitsOf(Settings settings) =>
        new(
            settings.IsAuto("threads")
                ? Math.Min(Environment.ProcessorCount, MostThreads)
                : settings.Number("threads", 1, MostThreads),
            MemoryOf(settings),
            settings.Number("limits.repetitions")
        );

    public static long CacheSizeOf(Settings settings) =>
        settings.IsAuto("cache-size") ? LimitsOf(settings).Memory / 4 : settings.Bytes("cache-size");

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

    /// <summary>Even a figure within the cap must leave the idle process its part.</summary>
    private static long MemoryOf(Settings settings)
    {
        long asked = settings.IsAuto("memory") ? JobLimits.HeapCap : settings.Bytes("memory");
        return asked <= JobLimits.HeapCap
            ? Math.Min(asked, JobLimits.AvailableMemory)
            : throw settings.Invalid("memory", $"auto, or within the heap's cap of {JobLimits.HeapCap >> 20:N0} MiB");
    }
}
