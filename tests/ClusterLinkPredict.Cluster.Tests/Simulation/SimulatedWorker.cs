using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Engine.Plans;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>A worker's logic, with threads that take simulated time.</summary>
internal sealed class SimulatedWorker : IWorkerHost
{
    private readonly SimulatedCluster cluster;
    private readonly Schedule schedule;
    private readonly WorkerLogic logic;
    private readonly Queue<Attempt> waiting = [];
    private readonly Dictionary<Attempt, (long Start, int Time)> running = [];

    public SimulatedWorker(SimulatedCluster cluster, string name, int threads, long memory)
    {
        (this.cluster, schedule, Threads, Memory) = (cluster, cluster.Schedule, threads, memory);
        logic = new WorkerLogic(name, threads, memory, cluster.Rules, this, cluster.Payload);
        schedule.Ticks(() =>
        {
            foreach ((Attempt job, (long start, int time)) in running)
            {
                job.Progress = (double)(schedule.Now - start) / Math.Max(1, time);
            }

            Alive?.Tick();
            schedule.Send(cluster.Active(), active => Alive?.Receive(active));
            return Alive is not null;
        });
    }

    public int Threads { get; }

    public long Memory { get; }

    /// <summary>
    /// A job takes from half of this many milliseconds to all of them; if null, as long as its estimate.
    /// </summary>
    public int? AttemptTime { get; set; } = 1000;

    public List<Attempt> Scored { get; } = [];

    /// <summary>In milliseconds.</summary>
    public int LongestJob { get; private set; }

    /// <summary>The milliseconds of all its jobs.</summary>
    public long BusyTime { get; private set; }

    /// <summary>The most memory that the running jobs of all sweeps have needed together, by their estimates.</summary>
    public long PeakBytes { get; private set; }

    private WorkerLogic Alive => cluster.Workers.Contains(this) ? logic : null;

    public void Stop(bool gracefully)
    {
        (gracefully ? logic : null)?.Retire();
        cluster.Workers.Remove(this);
    }

    public void Send(Pull pull) => cluster.Sweeps[pull.JobId].Send<Grant>(pull, grant => Alive?.Receive(grant));

    public void Send(Chunk chunk)
    {
        SimulatedSweep sweep = cluster.Sweeps[chunk.JobId];
        Action<Chunk, Action<Receipt>> send = chunk.Lease.Count > 1 ? sweep.SendToMerge : sweep.Send;
        send(chunk, receipt => Alive?.Receive(receipt));
    }

    public void Start(Attempt job)
    {
        waiting.Enqueue(job);
        Serve();
    }

    public void Cancel(Attempt job) => schedule.After(1, () => End(new AttemptEnd(job)));

    private static int Estimate(Attempt job)
    {
        (Stage cost, int group) = (job.Stage, job.Keys.Length);
        double setup = cost.SetupSeconds(group);
        return (int)(Schedule.Second * (setup + ((cost.Seconds(group) - setup) / job.Keys[0].Count)));
    }

    private static long Bytes(IEnumerable<Attempt> ofOneSweep)
    {
        Stage cost = ofOneSweep.First().Stage;
        return cost.Bytes(0) + ofOneSweep.Sum(job => cost.Bytes(1, job.Keys.Length) - cost.Bytes(0));
    }

    private void Serve()
    {
        while (running.Count < Threads && waiting.TryDequeue(out Attempt job))
        {
            int time = AttemptTime is { } most ? schedule.Random.Next(most / 2, most + 1) : Estimate(job);
            running[job] = (schedule.Now, time);
            (LongestJob, BusyTime) = (Math.Max(LongestJob, time), BusyTime + time);
            PeakBytes = AttemptTime is null
                ? Math.Max(PeakBytes, running.Keys.GroupBy(each => each.Sweep.Id).Sum(Bytes))
                : 0;
            schedule.After(time, () =>
                End(
                    schedule.Mishap(0.3)
                        ? new AttemptEnd(job) { Fault = "A passing fault." }
                        : job.Scored(Answers.Of(job), TimeSpan.FromMilliseconds(time))
                )
            );
        }
    }

    private void End(AttemptEnd end)
    {
        if (Alive is not null && running.Remove(end.Attempt))
        {
            Scored.AddRange(end.Results.IsEmpty ? [] : [end.Attempt]);
            logic.Receive(end);
            Serve();
        }
    }
}
