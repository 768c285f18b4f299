using ClusterLinkPredict.Cluster.Sweeps;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Core.Sweeps;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// The product's own sweep, repetition and worker logic, wired together without actors, threads or a clock.
/// </summary>
internal sealed class SimulatedCluster(int seed)
{
    private int started;

    public Schedule Schedule { get; } = new(seed);

    public WorkRules Rules { get; } = new(LeaseTicks: 5, Attempts: 3);

    public Dictionary<string, SimulatedSweep> Sweeps { get; } = [];

    public List<SimulatedWorker> Workers { get; } = [];

    public SimulatedWorker AddWorker(int threads = 1, long memory = 1L << 30)
    {
        Workers.Add(new SimulatedWorker(this, $"worker {++started}", threads, memory));
        return Workers[^1];
    }

    /// <summary>Its network claims enough paths to be split when threads would otherwise idle.</summary>
    public SimulatedSweep Submit(int repetitions, int? partitions = null)
    {
        var request = new SweepRequest("tiny", Answers.Input(Sweeps.Count, repetitions), partitions);
        SimulatedSweep sweep = Sweeps[request.Input.Id] = new SimulatedSweep(
            Schedule,
            Rules,
            Sweep.Head(request, paths: 200_000_000)
        );
        sweep.Command(Verb.Submit);
        return sweep;
    }

    public Agenda Agenda() =>
        new()
        {
            SweepIds = { Sweeps.Values.Where(sweep => sweep.State.Head?.IsActive == true).Select(sweep => sweep.Id) },
            Threads = Workers.Sum(worker => worker.Threads),
            LargestMemory = Workers.Select(worker => worker.Memory).DefaultIfEmpty().Max(),
        };

    /// <summary>Whether these sweeps, or all, are completed within this much simulated time.</summary>
    public bool Completes(int seconds, params SimulatedSweep[] which) =>
        Schedule.Run(seconds, () =>
            (which.Length > 0 ? which.AsEnumerable() : Sweeps.Values).All(sweep =>
                sweep.State.Head?.Status.Phase == SweepPhase.Completed
            )
        );
}
