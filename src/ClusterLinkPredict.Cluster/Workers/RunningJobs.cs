using ClusterLinkPredict.Cluster.Limits;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// The jobs that a worker has started and that have not ended, cancelled ones too, with the memory that those of all
/// sweeps take together.
/// </summary>
internal sealed class RunningJobs(int threads, long memory)
{
    private readonly Dictionary<Job, (MemoryBudget Budget, long Bytes)> jobs = [];

    public int Count => jobs.Count;

    public void Add(Job job, MemoryBudget budget) =>
        jobs[job] = (budget, budget.JobBytes(job.Keys.Length, job.IsSplit));

    public void Remove(Job job) => jobs.Remove(job);

    /// <summary>
    /// How many more jobs of this size fit. Those that wait for a thread take no memory until they have one.
    /// </summary>
    public int RoomFor(MemoryBudget budget, long jobBytes)
    {
        long networks = jobs.Values.Select(job => job.Budget).Append(budget).Distinct().Sum(sweep => sweep.SharedBytes);
        long free = memory - networks;
        long largest = jobs.Values.Select(job => job.Bytes).Append(jobBytes).Max();
        if (threads * largest <= free)
        {
            return int.MaxValue;
        }

        return (int)Math.Clamp((free - jobs.Values.Sum(job => job.Bytes)) / Math.Max(1, jobBytes), 0, int.MaxValue);
    }
}
