using ClusterLinkPredict.Cluster.Limits;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Cluster.Workers;
using ClusterLinkPredict.Engine.Plans;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Tests.Simulation;

/// <summary>A worker's logic, with threads that take simulated time.</summary>
internal sealed class SimulatedWorker : IWorkerHost
{
    private readonly SimulatedCluster cluster;
    private readonly Schedule schedule;
    private readonly WorkerLogic logic;
    private readonly List<Attempt> waiting = [];
    private readonly Dictionary<Attempt, (long Start, int Time)> running = [];

    public SimulatedWorker(SimulatedCluster cluster, string name, int threads, long memory)
    {
        (this.cluster, schedule, Threads, Memory) = (cluster, cluster.Schedule, threads, memory);
        logic = new WorkerLogic(name, threads, memory, cluster.Rules, this, cluster.Payload);
        schedule.Ticks(() =>
        {
            foreach ((Attempt attempt, (long start, int time)) in running)
            {
                attempt.Progress = (float)(schedule.Now - start) / Math.Max(1, time);
            }

            Alive?.Tick();
            Hear();
            return Alive is not null;
        });
    }

    public int Threads { get; }

    public long Memory { get; }

    /// <summary>
    /// An attempt takes from half of this many milliseconds to all of them; if null, as long as its estimate.
    /// </summary>
    public int? AttemptTime { get; set; } = 1000;

    /// <summary>How many times longer than its estimate an attempt takes, where it goes by that.</summary>
    public double Slowness { get; set; } = 1;

    public bool HasDatabase { get; set; } = true;

    public List<Attempt> Scored { get; } = [];

    /// <summary>In milliseconds.</summary>
    public int LongestAttempt { get; private set; }

    /// <summary>The milliseconds for which its threads have been busy, added up.</summary>
    public long BusyTime { get; private set; }

    /// <summary>The most memory that its running attempts have needed together, by their estimates.</summary>
    public long PeakBytes { get; private set; }

    private WorkerLogic Alive => cluster.Workers.Contains(this) ? logic : null;

    /// <summary>It is told of the active jobs, as it is each second and when one is submitted.</summary>
    public void Hear() => schedule.Send(cluster.Active(), active => Alive?.Receive(active));

    public void Stop(bool gracefully)
    {
        (gracefully ? logic : null)?.Retire();
        cluster.Workers.Remove(this);
    }

    public void Send(IMessage message)
    {
        if (message is Pull pull)
        {
            cluster.Jobs[pull.JobId].Send<Grant>(pull, grant => Alive?.Receive(grant));
            return;
        }

        var chunk = (Chunk)message;
        SimulatedJob job = cluster.Jobs[chunk.JobId];
        Action<Chunk, Action<Receipt>> send = chunk.Lease.Count > 1 ? job.SendToMerge : job.Send;
        send(chunk, receipt => Alive?.Receive(receipt));
    }

    public void Start(Attempt attempt)
    {
        waiting.Insert(attempt.IsExtra ? 0 : waiting.Count, attempt);
        Serve();
    }

    public void Cancel(Attempt attempt) => schedule.After(1, () => End(new AttemptEnd(attempt)));

    private static long Bytes(IEnumerable<Attempt> ofOneJob)
    {
        Stage cost = ofOneJob.First().Stage;
        return cost.Bytes(0) + ofOneJob.Sum(attempt => cost.Bytes(attempt.Team, attempt.Keys.Length) - cost.Bytes(0));
    }

    private void Serve()
    {
        int Idle() => Threads - running.Keys.Where(one => !one.IsExtra).Sum(one => one.Team);
        while (waiting is [var attempt, ..] && (attempt.IsExtra || attempt.Team <= Idle()))
        {
            waiting.RemoveAt(0);
            int time = AttemptTime is { } most
                ? schedule.Random.Next(most / 2, most + 1)
                : (int)(Slowness * Schedule.Second * attempt.EstimatedSeconds);
            running[attempt] = (schedule.Now, time);
            (LongestAttempt, BusyTime) = (Math.Max(LongestAttempt, time), BusyTime + (attempt.Team * time));
            PeakBytes = AttemptTime is null
                ? Math.Max(PeakBytes, running.Keys.GroupBy(each => each.Job.Id).Sum(Bytes))
                : 0;
            bool lacksEarlier = !cluster.Jobs[attempt.Job.Id].Journal.HasAllBefore(attempt.Stage, attempt.Job);
            schedule.After(time, () => End(
                    lacksEarlier ? new AttemptEnd(attempt) { Fault = WorkRules.LacksEarlier }
                    : !HasDatabase ? new AttemptEnd(attempt)
                    : schedule.Mishap(0.3) ? new AttemptEnd(attempt) { Fault = "A passing fault." }
                    : attempt.Scored(Answers.Of(attempt), TimeSpan.FromMilliseconds(time))
                ));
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
