using System.Diagnostics;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.State;

namespace ClusterLinkPredict.Soak;

/// <summary>Follows a sweep in the database itself, which no fault of a node can hide, and times its pauses.</summary>
internal sealed class Progress : IDisposable
{
    private readonly Lock gate = new();
    private readonly Stopwatch sinceChange = Stopwatch.StartNew();
    private readonly Databases databases;
    private readonly Repeating polling;
    private readonly Func<string> id;
    private JobHead? head;
    private TimeSpan longest;

    public Progress(Databases databases, Func<string> id)
    {
        (this.databases, this.id) = (databases, id);
        polling = new Repeating(() => Read());
    }

    /// <summary>
    /// The longest that the sweep has been active without finishing a repetition, since <see cref="Reset"/>.
    /// </summary>
    public TimeSpan LongestPause
    {
        get
        {
            lock (gate)
            {
                return longest;
            }
        }
    }

    /// <summary>Whichever server is the primary now. Npgsql keeps the connections between calls.</summary>
    private PostgresDatabase Database => PostgresDatabase.Of(Settings.Defaults.With("database", databases.LocalUrl));

    public void Reset()
    {
        lock (gate)
        {
            longest = TimeSpan.Zero;
            sinceChange.Restart();
        }
    }

    /// <summary>The latest that is known, if the database is down. Null before the first submit.</summary>
    public JobStatus? Read()
    {
        lock (gate)
        {
            JobHead? before = head;
            try
            {
                head = new JournalReader(Database).HeadAsync(id(), default).GetAwaiter().GetResult();
            }
            catch (OperationException)
            {
                // The pause goes on.
            }

            longest = before?.IsActive == true && sinceChange.Elapsed > longest ? sinceChange.Elapsed : longest;
            static object? Place(JobHead? job) => (job?.Run, job?.IsActive, job?.Status.CompletedRepetitions);
            if (!Equals(Place(head), Place(before)))
            {
                sinceChange.Restart();
            }

            return head?.Status;
        }
    }

    /// <summary>The repetitions of the present run, as often as the journal holds each.</summary>
    public IEnumerable<int> Journaled()
    {
        List<JobEvent> events = Database
            .QueryAsync(
                $"select message from journal where persistence_id = {id()} order by sequence_number",
                row => CheckedBytes.Event((byte[])row[0])!,
                default
            )
            .Result;
        return events
            .Where(change => change.Head?.Run == events[^1].Head?.Run)
            .SelectMany(change => change.Finished)
            .Select(result => result.Repetition)
            .Order();
    }

    public void Dispose()
    {
        polling.Dispose();
        Database.Dispose();
    }
}
