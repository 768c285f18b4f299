using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>
/// A worker's logic, with threads that take simulated time. Its chunks are tiny, so that every partial result takes
/// several.
/// </summary>
internal sealed class SimulatedWorker : IWorkerHost
{
    private const int ChunkSize = 200;

    private readonly SimulatedCluster cluster;
    private readonly Schedule schedule;
    private readonly WorkerLogic logic;
    private readonly Queue<Job> waiting = [];
    private readonly HashSet<Job> running = [];

    public SimulatedWorker(SimulatedCluster cluster, string name, int threads, long memory)
    {
        (this.cluster, schedule, Threads, Memory) = (cluster, cluster.Schedule, threads, memory);
        logic = new WorkerLogic(name, threads, memory, cluster.Rules, this, ChunkSize);
        schedule.Ticks(() =>
        {
            Alive?.Tick();
            schedule.Send(cluster.Agenda(), agenda => Alive?.Receive(agenda));
            return Alive is not null;
        });
    }

    public int Threads { get; }

    public long Memory { get; }

    /// <summary>A partition takes from half of this many milliseconds to all of them.</summary>
    public int JobTime { get; set; } = 1000;

    public List<Job> Scored { get; } = [];

    private WorkerLogic Alive => cluster.Workers.Contains(this) ? logic : null;

    public void Stop(bool gracefully)
    {
        (gracefully ? logic : null)?.Retire();
        cluster.Workers.Remove(this);
    }

    public void Send(Pull pull) => cluster.Sweeps[pull.SweepId].Send<Grant>(pull, grant => Alive?.Receive(grant));

    public void Send(Chunk chunk) => cluster.Sweeps[chunk.SweepId].Send(chunk, receipt => Alive?.Receive(receipt));

    public void Start(Job job)
    {
        waiting.Enqueue(job);
        Serve();
    }

    public void Cancel(Job job) => schedule.After(1, () => End(new JobEnd(job)));

    private void Serve()
    {
        while (running.Count < Threads && waiting.TryDequeue(out Job job))
        {
            running.Add(job);
            int time = schedule.Random.Next(JobTime / 2, JobTime + 1);
            schedule.After(time, () =>
                End(
                    schedule.Mishap(0.3)
                        ? new JobEnd(job) { Fault = "A passing fault." }
                        : job.Scored(Answers.Of(job), TimeSpan.FromMilliseconds(time))
                )
            );
        }
    }

    private void End(JobEnd end)
    {
        if (Alive is not null && running.Remove(end.Job))
        {
            Scored.AddRange(end.Whole is null && end.Part is null ? [] : [end.Job]);
            logic.Receive(end);
            Serve();
        }
    }
}
