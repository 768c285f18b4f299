using ClusterLinkPredict.Cluster.Limits;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// The attempts that a worker has started and that have not ended, cancelled ones too, with the memory that those of all
/// jobs take together.
/// </summary>
internal sealed class RunningAttempts(int threads, long memory)
{
    private readonly Dictionary<Attempt, (MemoryBudget Budget, long Bytes)> attempts = [];

    public int Count => attempts.Count;

    public void Add(Attempt attempt, MemoryBudget budget) =>
        attempts[attempt] = (budget, budget.AttemptBytes(attempt.Keys.Length, attempt.IsSplit));

    public void Remove(Attempt attempt) => attempts.Remove(attempt);

    /// <summary>
    /// How many more attempts of this size fit. Those that wait for a thread take no memory until they have one.
    /// </summary>
    public int RoomFor(MemoryBudget budget, long attemptBytes)
    {
        long networks = attempts.Values.Select(attempt => attempt.Budget).Append(budget).Distinct().Sum(job => job.SharedBytes);
        long free = memory - networks;
        long largest = attempts.Values.Select(attempt => attempt.Bytes).Append(attemptBytes).Max();
        if (threads * largest <= free)
        {
            return int.MaxValue;
        }

        return (int)Math.Clamp((free - attempts.Values.Sum(attempt => attempt.Bytes)) / Math.Max(1, attemptBytes), 0, int.MaxValue);
    }
}
