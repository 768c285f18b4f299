using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Engine.Operations;

/// <summary>
/// The one budget of a node's jobs, uploads and answers. There is no queue: whatever fits goes ahead at once, so a slow
/// or large request holds up only what needs its very memory.
/// </summary>
/// <param name="patience">How long a request waits for memory before it is told to try again.</param>
internal sealed class NodeMemory(long total, TimeSpan patience)
{
    /// <summary>Shares up to this size have room of their own, so that a full node still tells a status.</summary>
    public const long Small = 8 << 20;

    /// <summary>That room is part of what <see cref="JobLimits.AvailableMemory"/> leaves to the idle process.</summary>
    private const long RoomForSmall = 6 * Small;

    private readonly List<MemoryShare> oldestFirst = [];
    private TaskCompletionSource? changed;

    /// <summary>It is raised when a request has taken more, so that what is kept only for speed can give way.</summary>
    public event Action? Pressed;

    public long Total => total;

    public long Free
    {
        get
        {
            lock (oldestFirst)
            {
                return total - Used(oldestFirst, null);
            }
        }
    }

    /// <param name="work">For scoring, what its attempts have in common, and how much memory that takes.</param>
    public MemoryShare Open((object Stage, long Bytes)? work = null, bool isMerging = false)
    {
        var share = new MemoryShare(this) { Work = work, IsMerging = isMerging };
        Change(() => oldestFirst.Add(share));
        return share;
    }

    /// <summary>Refuses work that could not fit even if it were alone.</summary>
    public void Require(long bytes, string work, string? remedy = null)
    {
        if (bytes > total)
        {
            throw Refusal.TooLarge.Because(
                $"{work} needs about {JobLimits.Mebibytes(bytes)} of memory, and this node has "
                    + $"{JobLimits.Mebibytes(total)}. Give it more (the setting `memory`){remedy}."
            );
        }
    }

    public void Add(MemoryShare share, long bytes) => Change(() => share.Held += bytes);

    public void Close(MemoryShare share) => Change(() => oldestFirst.Remove(share));

    /// <summary>Scoring waits for as long as it must. A request is refused as busy in the end.</summary>
    public async Task TakeAsync(MemoryShare share, long bytes, CancellationToken cancellation)
    {
        using var wait = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        wait.CancelAfter(share.Work is null ? patience : Timeout.InfiniteTimeSpan);
        try
        {
            Change(() => share.Wanted = bytes);
            while (Attempt(share) is { } change)
            {
                await change.WaitAsync(wait.Token).ConfigureAwait(false);
            }
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw Busy();
        }
        finally
        {
            Change(() => share.Wanted = null);
        }

        if (share.Work is null)
        {
            Pressed?.Invoke();
        }
    }

    private static OperationException Busy() =>
        OperationException.Crowded("The node's memory is taken by other jobs, uploads or answers.");

    /// <summary>What these shares would take, if one of them got what it wants.</summary>
    private static long Used(IEnumerable<MemoryShare> shares, MemoryShare? asking)
    {
        (long large, long small, Dictionary<object, long> common) = (0, 0, []);
        foreach (MemoryShare share in shares)
        {
            long bytes = share.Held + (share == asking ? share.Wanted!.Value : 0);
            if (share.Work is var (stage, shared) && (share == asking || share.Held > 0))
            {
                common[stage] = shared;
            }

            (small, large) = share.Work is null && bytes <= Small ? (small + bytes, large) : (small, large + bytes);
        }

        return large + common.Values.Sum() + Math.Max(0, small - RoomForSmall);
    }

    /// <returns>Null where the share now has what it wanted, or else what to wait for.</returns>
    private Task? Attempt(MemoryShare share)
    {
        lock (oldestFirst)
        {
            IEnumerable<MemoryShare> requests = oldestFirst.Where(other => other.Work is null);
            IEnumerable<MemoryShare> Rivals(MemoryShare one) =>
                oldestFirst.Where(other => one.Work is null || !other.IsMerging);
            bool Lacks(MemoryShare other) => other.Wanted is not null && Used(Rivals(other), other) > total;

            // One attempt follows another without a gap, so scoring must give way, or a request would never get in.
            bool givesWay =
                share.Work is not null && requests.Any(other => Lacks(other) && Used(requests, other) <= total);
            if (!givesWay && (!Lacks(share) || Used(Rivals(share), share) <= Used(Rivals(share), null)))
            {
                (share.Held, share.Wanted) = (share.Held + share.Wanted!.Value, null);
                return null;
            }

            // Requests that each hold a part would wait for each other, so only the oldest of them may wait.
            bool WaitsHolding(MemoryShare other) => other.Held > Small && Lacks(other);
            return share.Work is null && WaitsHolding(share) && requests.FirstOrDefault(WaitsHolding) != share
                ? throw Busy()
                : (changed ??= new(TaskCreationOptions.RunContinuationsAsynchronously)).Task;
        }
    }

    private void Change(Action change)
    {
        lock (oldestFirst)
        {
            change();
            changed?.SetResult();
            changed = null;
        }
    }
}
