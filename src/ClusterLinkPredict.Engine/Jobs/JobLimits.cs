namespace ClusterLinkPredict.Engine.Jobs;

/// <summary>What one process may spend on a job. Every front end and every kind of job is held to these.</summary>
/// <param name="Memory">In bytes, beyond what the process takes when idle.</param>
internal sealed record JobLimits(int Threads, long Memory, int MostRepetitions = 10_000)
{
    private const long IdleProcess = 128L << 20;

    /// <summary>The runtime reads a container's limit, and keeps the heap to three quarters of it.</summary>
    public static long HeapCap => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    public static long AvailableMemory => Math.Max(HeapCap - IdleProcess, HeapCap / 4);

    public static string Mebibytes(long bytes) => $"{Math.Ceiling(bytes / 1048576.0):N0} MiB";
}
