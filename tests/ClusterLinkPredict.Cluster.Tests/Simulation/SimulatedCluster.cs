using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// The product's own job, repetition and worker logic, wired together without actors, threads or a clock.
/// </summary>
internal sealed class SimulatedCluster(int seed, int largestGroup = 1, long mergeMemory = 1L << 40)
{
    private int started;

    public Schedule Schedule { get; } = new(seed);

    public int LeaseTicks { get; init; } = 5;

    public WorkRules Rules => new(LeaseTicks, Attempts: 3, largestGroup, mergeMemory);

    /// <summary>The most bytes of results in a message. It is small, so that most results take several.</summary>
    public int Payload { get; init; } = 300;

    /// <summary>Who submits the jobs from now on; null for an operator.</summary>
    public string User { get; set; }

    public Dictionary<string, SimulatedJob> Jobs { get; } = [];

    public List<SimulatedWorker> Workers { get; } = [];

    public SimulatedWorker AddWorker(int threads = 1, long memory = 1L << 30)
    {
        Workers.Add(new SimulatedWorker(this, $"worker {++started}", threads, memory));
        return Workers[^1];
    }

    /// <param name="size">
    /// What its network claims to be, for the nine indices. By default, one just worth splitting.
    /// </param>
    public SimulatedJob Submit(int repetitions, int? partitions = null, NetworkSummary size = null) =>
        Submit(
            size is null
                ? Answers.Input(Jobs.Count, repetitions, ["CN", "rWRA"])
                : Answers.Input(Answers.Blank, repetitions, IndexCatalog.Nine),
            partitions,
            size
        );

    public SimulatedJob Submit(IJobInput input, int? partitions = null, NetworkSummary size = null)
    {
        JobHead head = Sweep.Head(new Submission("tiny", input, partitions), paths: 200_000_000);
        head = head with
        {
            Status = head.Status with { Id = $"{Jobs.Count:x16}", Network = size ?? head.Status.Network },
            Owners = User is null ? null : [new(User)],
        };
        SimulatedJob job = Jobs[head.Status.Id] = new SimulatedJob(this, head);
        job.Command(Verb.Submit);
        return job;
    }

    public ActiveJobs Active()
    {
        var active = Jobs.Values.Where(job => job.Journal.Stated?.IsActive == true);
        return new(Workload.Listed([.. active.Select(job => (job.Journal.Stated, job.SecondsLeft))]))
        {
            Threads = Workers.Sum(worker => worker.Threads),
            LargestMemory = Workers.Select(worker => worker.Memory).DefaultIfEmpty().Max(),
        };
    }

    /// <summary>Whether these jobs, or all, are completed within this much simulated time.</summary>
    public bool Completes(int seconds, params SimulatedJob[] which) =>
        Schedule.Run(seconds, () =>
            (which.Length > 0 ? which.AsEnumerable() : Jobs.Values).All(job =>
                job.State.Head?.Status.Phase == JobPhase.Completed
            )
        );
}
