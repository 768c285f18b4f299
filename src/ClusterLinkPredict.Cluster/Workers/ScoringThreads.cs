using System.Collections.Concurrent;
using System.Diagnostics;
using ClusterLinkPredict.Cluster.Monitoring;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// Threads that only score, so that mailboxes and the shared pool stay free for heartbeats under full load.
/// </summary>
internal sealed class ScoringThreads(
    int count,
    Func<IPartitionScorer> scorers,
    Func<SweepStatus, CancellationToken, Task<SweepInput>> load,
    Telemetry telemetry
) : IDisposable
{
    private const int LongestCause = 500;
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(30);

    private readonly BlockingCollection<(Job Job, Action<JobEnd> Ended)> queue = [];
    private readonly ConcurrentDictionary<Job, CancellationTokenSource> unfinished = new();
    private readonly List<(IPartitionScorer Scorer, Job Last)> spare = [];
    private int threads,
        busy;

    public int Busy => Volatile.Read(ref busy);

    public void Start(Job job, Action<JobEnd> ended)
    {
        lock (queue)
        {
            if (queue.IsAddingCompleted)
            {
                return;
            }

            unfinished[job] = new CancellationTokenSource();
            queue.Add((job, ended));
            if (threads < Math.Min(count, unfinished.Count))
            {
                new Thread(Serve) { IsBackground = true, Name = $"scoring {++threads}" }.Start();
            }
        }
    }

    public void Cancel(Job job) => unfinished.GetValueOrDefault(job)?.Cancel();

    public void Dispose()
    {
        lock (queue)
        {
            queue.CompleteAdding();
        }

        foreach (Job job in unfinished.Keys)
        {
            Cancel(job);
        }
    }

    private void Serve()
    {
        while (!queue.IsCompleted)
        {
            if (queue.TryTake(out var next, Idle))
            {
                Interlocked.Increment(ref busy);
                JobEnd end = Run(next.Job, unfinished[next.Job].Token);
                unfinished.TryRemove(next.Job, out _);
                Interlocked.Decrement(ref busy);
                next.Ended(end);
            }
            else if (unfinished.IsEmpty && !queue.IsCompleted && DropSpares())
            {
                // Nothing allocates on an idle node, so nothing else would hand the buffers back.
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
            }
        }
    }

    private JobEnd Run(Job job, CancellationToken cancellation)
    {
        try
        {
            SweepInput input = Load(job.Sweep, cancellation);
            IPartitionScorer scorer = ScorerFor(job);
            long start = Stopwatch.GetTimestamp();
            var results = scorer.Score(input, job.Partitions, share => job.Progress = share, cancellation);
            telemetry.Scored(job.Sweep.Network.TwoStepPaths * job.Keys.Length / job.Keys[0].Count);
            lock (spare)
            {
                spare.Add((scorer, job));
            }

            return job.Scored(results, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return new JobEnd(job);
        }
        catch (Exception e)
        {
            telemetry.ScoringFailed(job.Sweep.Id, e);
            return new JobEnd(job)
            {
                Fault =
                    e is OutOfMemoryException
                        ? "The worker ran out of memory."
                        : e.Message[..Math.Min(e.Message.Length, LongestCause)],
            };
        }
    }

    /// <summary>Waits out a database that is down, which is no fault of the partition's.</summary>
    private SweepInput Load(SweepStatus sweep, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return load(sweep, cancellation).GetAwaiter().GetResult();
            }
            catch (OperationException e) when (e.Refusal == Refusal.Unavailable)
            {
                cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
            }
        }
    }

    /// <summary>A scorer's buffers are large and serve one sweep, so those of other sweeps are let go.</summary>
    private IPartitionScorer ScorerFor(Job job)
    {
        lock (spare)
        {
            spare.RemoveAll(kept => kept.Last.Sweep.Id != job.Sweep.Id);
            if (spare.Count > 0)
            {
                int best = Math.Max(0, spare.FindIndex(kept => kept.Last.Keys[0].Repetition == job.Keys[0].Repetition));
                IPartitionScorer scorer = spare[best].Scorer;
                spare.RemoveAt(best);
                return scorer;
            }
        }

        return scorers();
    }

    private bool DropSpares()
    {
        lock (spare)
        {
            return spare.RemoveAll(_ => true) > 0;
        }
    }
}
