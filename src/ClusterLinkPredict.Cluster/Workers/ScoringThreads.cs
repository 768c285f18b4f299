using System.Collections.Immutable;
using System.Diagnostics;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Monitoring;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Scoring;

namespace ClusterLinkPredict.Cluster.Workers;

/// <summary>
/// Runs so many attempts at a time, in order, each on a thread of its own, so that mailboxes and the shared pool stay
/// free for heartbeats under full load.
/// </summary>
internal sealed class ScoringThreads(int count, Func<IPartitionScorer> scorers, Store store, Telemetry telemetry)
    : IDisposable
{
    private const int LongestCause = 500;
    private static readonly TimeSpan Idle = TimeSpan.FromSeconds(30);

    private readonly SemaphoreSlim free = new(count);
    private readonly CancellationTokenSource disposed = new();

    /// <summary>What a stage builds on is loaded once, and let go when the worker has moved on.</summary>
    private readonly ConditionalWeakTable<Stage, RepetitionResult[]> earlier = [];
    private readonly List<(IPartitionScorer Scorer, string JobId, int Repetition, long Bytes)> spare = [];
    private Timer? idling;

    public int Busy => count - free.CurrentCount;

    public async Task<AttemptEnd> RunAsync(Attempt attempt, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation, disposed.Token);
        await (attempt.IsExtra ? Task.CompletedTask : free.WaitAsync(CancellationToken.None)).ConfigureAwait(false);

        // Waiting for a helper could hold up another team for ever, and any number gives the same result.
        int team = 1 + Enumerable.Range(1, attempt.Team - 1).Count(_ => free.Wait(0, CancellationToken.None));
        try
        {
            using MemoryShare share = store.Memory.Open((attempt.Stage, attempt.Budget.SharedBytes));
            await store.Memory.TakeAsync(share, team * attempt.Bytes, stop.Token).ConfigureAwait(false);
            return await OwnThread.Run(() => Run(attempt, team, stop.Token), stop.Token).ConfigureAwait(false);
        }
        catch (Exception e)
            when (stop.IsCancellationRequested || e is OperationException { Refusal: Refusal.Unavailable })
        {
            // A database that does not answer is no fault of the partition's, and another worker may reach it.
            return new AttemptEnd(attempt);
        }
        catch (Exception e)
        {
            telemetry.ScoringFailed(attempt.Job.Id, e);
            string cause = e is OutOfMemoryException ? "The worker ran out of memory." : e.Message;
            return new AttemptEnd(attempt) { Fault = cause[..Math.Min(cause.Length, LongestCause)] };
        }
        finally
        {
            (attempt.IsExtra ? null : free)?.Release(team);
            Interlocked.Exchange(ref idling, new Timer(DropSpares, null, Idle, Timeout.InfiniteTimeSpan))?.Dispose();
        }
    }

    /// <summary>Spare buffers may have the half of the free memory that the cache leaves.</summary>
    public void GiveWay()
    {
        lock (spare)
        {
            if (spare.Sum(kept => kept.Bytes) > store.Memory.Free / 2)
            {
                spare.Clear();
            }
        }
    }

    public void Dispose() => disposed.Cancel();

    private AttemptEnd Run(Attempt attempt, int team, CancellationToken cancellation)
    {
        (IJobInput input, ImmutableArray<RepetitionResult> results) = Load(attempt, cancellation);
        void Report(double share) => attempt.Progress = (float)share;
        ImmutableArray<PartialResult> Score(int member)
        {
            IPartitionScorer scorer = ScorerFor(attempt);
            Partition[] group = attempt.Partitions(member, team);
            Action<double> report = member == 0 ? Report : _ => { };
            var parts = attempt.Stage.Run(new(input, results, group, scorer, attempt.Threads, report, cancellation));
            lock (spare)
            {
                long bytes = attempt.Bytes + attempt.Budget.SharedBytes;
                spare.Add((scorer, attempt.Job.Id, attempt.Keys[0].Repetition, bytes));
            }

            return parts;
        }

        long start = Stopwatch.GetTimestamp();
        var members = Enumerable.Range(0, team).Select(member => OwnThread.Run(() => Score(member), cancellation));
        ImmutableArray<PartialResult>[] all = team == 1 ? [Score(0)] : Task.WhenAll(members).GetAwaiter().GetResult();
        int scored = attempt.Stage.Indices.IsEmpty ? 0 : attempt.Keys.Length;
        telemetry.Scored(attempt.Job.Network.TwoStepPaths * scored / attempt.Keys[0].Count);
        var merged = attempt.Keys.Select((_, lane) => all.Select(parts => parts[lane]).Aggregate((a, b) => a.Merge(b)));
        return attempt.Scored(merged, Stopwatch.GetElapsedTime(start));
    }

    private (IJobInput, ImmutableArray<RepetitionResult>) Load(Attempt attempt, CancellationToken cancellation)
    {
        RepetitionResult[] Earlier(Stage stage) =>
            store.EarlierAsync(attempt.Head, stage, cancellation).GetAwaiter().GetResult();
        IJobInput input = store.InputAsync(attempt.Job, cancellation).GetAwaiter().GetResult();
        return (input, [.. earlier.GetOrAdd(attempt.Stage, Earlier)]);
    }

    /// <summary>A scorer's buffers are large and serve one job, so those of other jobs are let go.</summary>
    private IPartitionScorer ScorerFor(Attempt attempt)
    {
        lock (spare)
        {
            spare.RemoveAll(kept => kept.JobId != attempt.Job.Id);
            var best = spare.OrderBy(kept => kept.Repetition != attempt.Keys[0].Repetition).FirstOrDefault();
            return spare.Remove(best) ? best.Scorer : scorers();
        }
    }

    /// <summary>Nothing allocates on an idle node, so nothing else would hand the buffers back.</summary>
    private void DropSpares(object? state)
    {
        lock (spare)
        {
            if (Busy == 0 && !disposed.IsCancellationRequested && spare.RemoveAll(_ => true) > 0)
            {
                GC.Collect(GC.MaxGeneration, GCCollectionMode.Aggressive);
            }
        }
    }
}
