using ClusterLinkPredict.Formats.Columns;

namespace ClusterLinkPredict.Formats;

/// <summary>What a read takes from the program around it.</summary>
internal sealed record ReadContext
{
    public ReadLimits Limits { get; init; } = new();

    /// <summary>What the location "-" reads.</summary>
    public Stream StandardInput { get; init; } = Stream.Null;

    /// <summary>What messages call the location "-".</summary>
    public string StandardInputName { get; init; } = "standard input";

    /// <summary>What parts the cells, where "-" is a program's own rows under a header.</summary>
    public char? OwnDelimiter { get; init; }

    /// <summary>Each of a program's own rows is a link, exactly as it is.</summary>
    public bool IsVerbatim => OwnDelimiter is not null;

    /// <summary>
    /// Told of each further amount of memory that the read is about to need, in bytes. It throws to refuse, so a node
    /// can share its memory among uploads whose size no file declares.
    /// </summary>
    public Action<long>? Reserve { get; init; }

    /// <summary>The same for temporary files. It is told a negative amount when one is closed.</summary>
    public Action<long>? Spool { get; init; }

    /// <summary>The bytes that this process may use in all, which a container's limit lowers.</summary>
    public long Memory { get; init; } = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>For an inspection: how many links are read before the rest is left out.</summary>
    public long SampledLinks { get; init; } = long.MaxValue;

    /// <summary>For an inspection: told a table's best reading, and the flags of each likely one.</summary>
    public Action<Layout, string[]>? OnTable { get; init; }

    public CancellationToken Cancellation { get; init; }
}

/// <summary>
/// The settings under linkpredict.limits that bound a file. The values here are those of config/defaults/limits.conf.
/// </summary>
internal sealed record ReadLimits
{
    public int Links { get; init; } = 100_000_000;

    public int Nodes { get; init; } = 20_000_000;

    public int UnnamedNodes { get; init; } = 1_000_000;

    public int NameBytes { get; init; } = 4096;

    public int LineBytes { get; init; } = 16 << 20;

    public long UnpackedBytes { get; init; } = 16L << 30;

    public int Nesting { get; init; } = 64;
}
