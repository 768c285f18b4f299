using System.Diagnostics.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using Microsoft.Extensions.Logging;

namespace ClusterLinkPredict.Cluster.Monitoring;

/// <summary>A node's metrics and log lines. A line about any job carries its id as the field SweepId.</summary>
internal sealed partial class Telemetry : IDisposable
{
    private readonly Meter meter = new(NodeMetrics.MeterName);
    private readonly ILogger logger;
    private readonly Counter<long> paths,
        retries,
        journalFailures,
        failedJobs;
    private readonly Histogram<double> journalLatency;
    private int failuresInARow;
    private Exception? lastFailure;

    public Telemetry(ILoggerFactory logs)
    {
        (Logs, logger) = (logs, logs.CreateLogger("ClusterLinkPredict.Cluster"));
        Counter<long> Counter(string name, string description) =>
            meter.CreateCounter<long>($"linkpredict.{name}", description: description);

        paths = Counter("paths.scored", "Two-step paths in the partitions that this node has scored.");
        retries = Counter("partitions.retried", "Partitions that failed, or were lost with their worker.");
        journalFailures = Counter("journal.failures", "Writes to the journal and recoveries from it that failed.");
        failedJobs = Counter("sweeps.failed", "Jobs that failed.");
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
        Array.ForEach([paths, retries, journalFailures, failedJobs], counter => counter.Add(0));

    public void Scored(long twoStepPaths) => paths.Add(twoStepPaths);

    public void Retried(string jobId, string cause)
    {
        retries.Add(1);
        LogRetry(jobId, cause);
    }

    public void Journaled(string jobId, JobPhase? before, JobStatus? after, TimeSpan latency)
    {
        Volatile.Write(ref failuresInARow, 0);
        journalLatency.Record(latency.TotalSeconds);
        if (after is null)
        {
            LogDeleted(jobId);
        }
        else if (after.Phase != before && after.Failure is { } cause)
        {
            failedJobs.Add(1);
            LogFailure(jobId, cause);
        }
        else if (after.Phase != before)
        {
            LogPhase(jobId, Words.Lower(after.Phase), after.CompletedRepetitions, after.Repetitions);
        }
    }

    public void JournalFailed(string jobId, Exception cause)
    {
        string message = cause.GetBaseException().Message;
        bool isNew = Interlocked.Exchange(ref lastFailure, cause.GetBaseException())?.Message != message;
        journalFailures.Add(1);

        // While the database is down, every pull of every worker fails in the same way.
        if (Interlocked.Increment(ref failuresInARow) == 1 || isNew)
        {
            LogJournalFailure(jobId, message);
        }
    }

    public void Dispose() => meter.Dispose();

    [LoggerMessage(LogLevel.Warning, "Scoring a partition of job {SweepId} failed.")]
    public partial void ScoringFailed(string sweepId, Exception exception);

    [LoggerMessage(LogLevel.Information, "{State}")]
    public partial void NodeState(string state);

    [LoggerMessage(LogLevel.Information, "{User} {Change} {SweepId}.")]
    public partial void Changed(string user, string change, string sweepId);

    [LoggerMessage(LogLevel.Warning, "{Trouble}")]
    public partial void NodeTrouble(string trouble);

    [LoggerMessage(LogLevel.Information, "Job {SweepId} is {Phase}, with {Completed} of {Repetitions} repetitions.")]
    private partial void LogPhase(string sweepId, string phase, int completed, int repetitions);

    [LoggerMessage(LogLevel.Information, "Job {SweepId} is deleted.")]
    private partial void LogDeleted(string sweepId);

    [LoggerMessage(LogLevel.Error, "Job {SweepId} failed. {Cause}")]
    private partial void LogFailure(string sweepId, string cause);

    [LoggerMessage(LogLevel.Warning, "Job {SweepId}: {Cause}")]
    private partial void LogRetry(string sweepId, string cause);

    [LoggerMessage(
        LogLevel.Warning,
        "The journal failed for job {SweepId}, which will start again from its last event: {Cause}"
    )]
    private partial void LogJournalFailure(string sweepId, string cause);
}
