using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Catalog;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// The product's own sweep, repetition and worker logic, wired together without actors, threads or a clock.
/// </summary>
internal sealed class SimulatedCluster(int seed, int largestGroup = 1, long mergeMemory = 1L << 40)
{
    private int started;

    public Schedule Schedule { get; } = new(seed);

    public WorkRules Rules { get; } = new(LeaseTicks: 5, Attempts: 3, largestGroup, mergeMemory);

    /// <summary>The most bytes of results in a message. It is small, so that most results take several.</summary>
    public int Payload { get; init; } = 300;

    public Dictionary<string, SimulatedSweep> Sweeps { get; } = [];

    public List<SimulatedWorker> Workers { get; } = [];

    public SimulatedWorker AddWorker(int threads = 1, long memory = 1L << 30)
    {
        Workers.Add(new SimulatedWorker(this, $"worker {++started}", threads, memory));
        return Workers[^1];
    }

    /// <param name="size">
    /// What its network claims to be, for the nine indices. By default, one just worth splitting.
    /// </param>
    public SimulatedSweep Submit(int repetitions, int? partitions = null, NetworkSummary size = null)
    {
        SweepInput input = size is null
            ? Answers.Input(Sweeps.Count, repetitions, ["CN", "rWRA"])
            : Answers.Input(Answers.Blank, repetitions, IndexCatalog.Nine);
        JobHead head = Sweep.Head(new Submission("tiny", input, partitions), paths: 200_000_000);
        head = head with
        {
            Status = head.Status with { Id = $"{Sweeps.Count:x16}", Network = size ?? head.Status.Network },
        };
        SimulatedSweep sweep = Sweeps[head.Status.Id] = new SimulatedSweep(this, head);
        sweep.Command(Verb.Submit);
        return sweep;
    }

    public ActiveJobs Active() =>
        new()
        {
            JobIds =
            {
                Sweeps.Values.Where(sweep => sweep.Journal.Stated?.IsActive == true).Select(sweep => sweep.Id),
            },
            Threads = Workers.Sum(worker => worker.Threads),
            SecondsLeft = Sweeps.Values.Sum(sweep => sweep.SecondsLeft),
            LargestMemory = Workers.Select(worker => worker.Memory).DefaultIfEmpty().Max(),
        };

    /// <summary>Whether these sweeps, or all, are completed within this much simulated time.</summary>
    public bool Completes(int seconds, params SimulatedSweep[] which) =>
        Schedule.Run(seconds, () =>
            (which.Length > 0 ? which.AsEnumerable() : Sweeps.Values).All(sweep =>
                sweep.State.Head?.Status.Phase == JobPhase.Completed
            )
        );
}
