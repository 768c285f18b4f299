using System.Diagnostics.Metrics;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cluster.Monitoring;

/// <summary>A node's metrics and log lines. A line about a sweep carries its id as the field SweepId.</summary>
internal sealed partial class Telemetry : IDisposable
{
    private readonly Meter meter = new(NodeMetrics.MeterName);
    private readonly ILogger logger;
    private readonly Counter<long> paths,
        retries,
        journalFailures,
        failedSweeps;
    private readonly Histogram<double> journalLatency;
    private int failuresInARow;
    private Exception? lastFailure;

    public Telemetry(ILoggerFactory logs)
    {
        (Logs, logger) = (logs, logs.CreateLogger("ClusterLinkPredict.Cluster"));
        paths = meter.CreateCounter<long>(
            "linkpredict.paths.scored",
            description: "Two-step paths in the partitions that this node has scored."
        );
        retries = meter.CreateCounter<long>(
            "linkpredict.partitions.retried",
            description: "Partitions that failed, or were lost with their worker."
        );
        journalFailures = meter.CreateCounter<long>(
            "linkpredict.journal.failures",
            description: "Writes to the journal and recoveries from it that failed."
        );
        failedSweeps = meter.CreateCounter<long>("linkpredict.sweeps.failed", description: "Sweeps that failed.");
        journalLatency = meter.CreateHistogram(
            "linkpredict.journal.latency",
            "s",
            "The time to write an event to the journal.",
            advice: new InstrumentAdvice<double>
            {
                HistogramBucketBoundaries = [0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10],
            }
        );
    }

    public ILoggerFactory Logs { get; }

    /// <summary>
    /// Why the journal keeps failing, if it does. One failure may only mean that another process wrote first.
    /// </summary>
    public Exception? JournalFault => Volatile.Read(ref failuresInARow) >= 5 ? lastFailure : null;

    public void Gauge(string name, string description, Func<long> value) =>
        meter.CreateObservableGauge($"linkpredict.{name}", value, description: description);

    /// <summary>
    /// An exporter shows a counter only once it has a value, and a rate needs the 0 before the first event.
    /// </summary>
    public void ShowCounters() =>
        Array.ForEach([paths, retries, journalFailures, failedSweeps], counter => counter.Add(0));

    public void Scored(long twoStepPaths) => paths.Add(twoStepPaths);

    public void Retried(string sweepId, string cause)
    {
        retries.Add(1);
        LogRetry(sweepId, cause);
    }

    public void Journaled(string sweepId, JobPhase? before, JobStatus? after, TimeSpan latency)
    {
        Volatile.Write(ref failuresInARow, 0);
        journalLatency.Record(latency.TotalSeconds);
        if (after is null)
        {
            LogDeleted(sweepId);
        }
        else if (after.Phase != before && after.Failure is { } cause)
        {
            failedSweeps.Add(1);
            LogFailure(sweepId, cause);
        }
        else if (after.Phase != before)
        {
            string phase = $"{after.Phase}".ToLowerInvariant();
            LogPhase(sweepId, phase, after.CompletedRepetitions, after.Repetitions);
        }
    }

    public void JournalFailed(string sweepId, Exception cause)
    {
        string message = cause.GetBaseException().Message;
        bool isNew = Interlocked.Exchange(ref lastFailure, cause.GetBaseException())?.Message != message;
        journalFailures.Add(1);

        // While the database is down, every pull of every worker fails in the same way.
        if (Interlocked.Increment(ref failuresInARow) == 1 || isNew)
        {
            LogJournalFailure(sweepId, message);
        }
    }

    public void Dispose() => meter.Dispose();

    [LoggerMessage(LogLevel.Warning, "Scoring a partition of sweep {SweepId} failed.")]
    public partial void ScoringFailed(string sweepId, Exception exception);

    [LoggerMessage(LogLevel.Information, "{State}")]
    public partial void NodeState(string state);

    [LoggerMessage(LogLevel.Warning, "{Trouble}")]
    public partial void NodeTrouble(string trouble);

    [LoggerMessage(LogLevel.Information, "Sweep {SweepId} is {Phase}, with {Completed} of {Repetitions} repetitions.")]
    private partial void LogPhase(string sweepId, string phase, int completed, int repetitions);

    [LoggerMessage(LogLevel.Information, "Sweep {SweepId} is deleted.")]
    private partial void LogDeleted(string sweepId);

    [LoggerMessage(LogLevel.Error, "Sweep {SweepId} failed. {Cause}")]
    private partial void LogFailure(string sweepId, string cause);

    [LoggerMessage(LogLevel.Warning, "Sweep {SweepId}: {Cause}")]
    private partial void LogRetry(string sweepId, string cause);

    [LoggerMessage(
        LogLevel.Warning,
        "The journal failed for sweep {SweepId}, which will start again from its last event: {Cause}"
    )]
    private partial void LogJournalFailure(string sweepId, string cause);
}
