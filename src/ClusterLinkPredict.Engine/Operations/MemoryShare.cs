namespace ClusterLinkPredict.Engine.Operations;

/// <summary>What one request, or one attempt at scoring, holds of a node's memory until it is disposed.</summary>
internal sealed class MemoryShare(NodeMemory memory) : IDisposable
{
    private static readonly AsyncLocal<MemoryShare?> OfRequest = new();

    private readonly HashSet<string> counted = [];
    private volatile bool isClosed;

    /// <summary>
    /// The share of the request that is being served, if any. It follows the request's code, so that whatever any route
    /// reads stays counted until the last byte of its answer is sent.
    /// </summary>
    public static MemoryShare? Current => OfRequest.Value is { isClosed: false } share ? share : null;

    /// <inheritdoc cref="NodeMemory.Open" path="/param"/>
    public (object Stage, long Bytes)? Work { get; init; }

    /// <summary>
    /// Whether it holds a split repetition's parts. Scoring never waits for those, since it must bring the rest, and
    /// its own estimate has them.
    /// </summary>
    public bool IsMerging { get; init; }

    public long Held { get; set; }

    /// <summary>What it is waiting for.</summary>
    public long? Wanted { get; set; }

    /// <summary>It is <see cref="Current"/> from here to the end of the asynchronous method that calls this.</summary>
    public MemoryShare Enter() => OfRequest.Value = this;

    /// <summary>Enters another share, for a step of the request whose memory is free again when it is done.</summary>
    public MemoryShare EnterStep() => memory.Open().Enter();

    /// <param name="work">What needs the memory, to begin a refusal.</param>
    /// <exception cref="OperationException">It is too large for the node, or the node is busy.</exception>
    public Task TakeAsync(long bytes, string work, CancellationToken cancellation)
    {
        memory.Require(Held + bytes > NodeMemory.Small ? Held + bytes : 0, work);
        return memory.TakeAsync(this, bytes, cancellation);
    }

    /// <summary>Holds memory only while something is read from the store, and at most all that there is.</summary>
    public async Task<T> ReadingAsync<T>(long bytes, Func<Task<T>> read, CancellationToken cancellation)
    {
        using MemoryShare step = memory.Open();
        await memory.TakeAsync(step, Math.Min(bytes, Math.Max(0, memory.Total - Held)), cancellation);
        return await read();
    }

    /// <summary>Counts what has been read and is now held, once for each name.</summary>
    public void Keep(string name, long bytes)
    {
        lock (counted)
        {
            memory.Add(this, counted.Add(name) ? bytes : 0);
        }
    }

    public void Dispose()
    {
        isClosed = true;
        memory.Close(this);
    }
}
