using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Monitoring;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// Threads that only score, so that mailboxes and the shared pool stay free for heartbeats under full load.
/// </summary>
internal sealed class ScoringThreads(int count, Func<IPartitionScorer> scorers, Store store, Telemetry telemetry)
    : IDisposable
{
    private const int LongestCause = 500;
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(30);

    private readonly BlockingCollection<(Attempt Attempt, Action<AttemptEnd> Ended)> queue = [];
    private readonly ConcurrentDictionary<Attempt, CancellationTokenSource> unfinished = new();

    /// <summary>What a stage builds on is loaded once, and let go when the worker has moved on.</summary>
    private readonly ConditionalWeakTable<Stage, RepetitionResult[]> earlier = [];

    private readonly List<(IPartitionScorer Scorer, Attempt Last)> spare = [];
    private int threads,
        busy;

    public int Busy => Volatile.Read(ref busy);

    public void Start(Attempt attempt, Action<AttemptEnd> ended)
    {
        lock (queue)
        {
            if (queue.IsAddingCompleted)
            {
                return;
            }

            unfinished[attempt] = new CancellationTokenSource();
            queue.Add((attempt, ended));
            if (threads < Math.Min(count, unfinished.Count))
            {
                new Thread(Serve) { IsBackground = true, Name = $"scoring {++threads}" }.Start();
            }
        }
    }

    public void Cancel(Attempt attempt) => unfinished.GetValueOrDefault(attempt)?.Cancel();

    public void Dispose()
    {
        lock (queue)
        {
            queue.CompleteAdding();
        }

        foreach (Attempt attempt in unfinished.Keys)
        {
            Cancel(attempt);
        }
    }

    private void Serve()
    {
        while (!queue.IsCompleted)
        {
            if (queue.TryTake(out var next, Idle))
            {
                Interlocked.Increment(ref busy);
                AttemptEnd end = Run(next.Attempt, unfinished[next.Attempt].Token);
                unfinished.TryRemove(next.Attempt, out _);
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

    private AttemptEnd Run(Attempt attempt, CancellationToken cancellation)
    {
        try
        {
            (IJobInput input, RepetitionResult[] results) = Load(attempt, cancellation);
            IPartitionScorer scorer = ScorerFor(attempt);
            long start = Stopwatch.GetTimestamp();
            var parts = attempt.Stage.Run(
                new StageWork(
                    input,
                    [.. results],
                    attempt.Partitions,
                    scorer,
                    count,
                    share => attempt.Progress = share,
                    cancellation
                )
            );
            int scored = attempt.Stage.Indices.IsEmpty ? 0 : attempt.Keys.Length;
            telemetry.Scored(attempt.Sweep.Network.TwoStepPaths * scored / attempt.Keys[0].Count);
            lock (spare)
            {
                spare.Add((scorer, attempt));
            }

            return attempt.Scored(parts, Stopwatch.GetElapsedTime(start));
        }
        catch (Exception) when (cancellation.IsCancellationRequested)
        {
            return new AttemptEnd(attempt);
        }
        catch (Exception e)
        {
            telemetry.ScoringFailed(attempt.Sweep.Id, e);
            return new AttemptEnd(attempt)
            {
                Fault =
                    e is OutOfMemoryException
                        ? "The worker ran out of memory."
                        : e.Message[..Math.Min(e.Message.Length, LongestCause)],
            };
        }
    }

    /// <summary>Waits out a database that is down, which is no fault of the partition's.</summary>
    private (IJobInput, RepetitionResult[]) Load(Attempt attempt, CancellationToken cancellation)
    {
        while (true)
        {
            cancellation.ThrowIfCancellationRequested();
            try
            {
                return (
                    store.InputAsync(attempt.Sweep, cancellation).GetAwaiter().GetResult(),
                    earlier.GetOrAdd(attempt.Stage, _ =>
                        [.. store.EarlierAsync(attempt.Head, attempt.Stage, cancellation).GetAwaiter().GetResult()]
                    )
                );
            }
            catch (OperationException e) when (e.Refusal == Refusal.Unavailable)
            {
                cancellation.WaitHandle.WaitOne(TimeSpan.FromSeconds(1));
            }
        }
    }

    /// <summary>A scorer's buffers are large and serve one job, so those of other jobs are let go.</summary>
    private IPartitionScorer ScorerFor(Attempt attempt)
    {
        lock (spare)
        {
            spare.RemoveAll(kept => kept.Last.Sweep.Id != attempt.Sweep.Id);
            if (spare.Count > 0)
            {
                int best = Math.Max(0, spare.FindIndex(kept => kept.Last.Keys[0].Repetition == attempt.Keys[0].Repetition));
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
