using Akka.Configuration;
using ClusterLinkPredict.Cluster.Actors;
using ClusterLinkPredict.Cluster.Operations;
using ClusterLinkPredict.Cluster.Storage;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Scoring;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace ClusterLinkPredict.Cluster.Hosting;

/// <summary>
/// A one-node cluster on SQLite inside the command. It works on the jobs that are submitted or resumed through it,
/// until it is disposed. Its actors start only when something must change.
/// </summary>
internal sealed class EmbeddedCluster : IAsyncDisposable
{
    private readonly NodeParts parts;
    private readonly JobLocks locks;
    private readonly JobOperations jobs;
    private readonly Lazy<Task<NodeActors>> actors;

    private EmbeddedCluster(NodeParts parts, string folder)
    {
        (this.parts, locks) = (parts, new JobLocks(folder));
        parts.WorksOn = locks.TryHold;
        actors = new(() => Task.Run(StartActors));
        var self = new Presence { Threads = parts.Limits.Threads, Memory = parts.Limits.Memory };
        parts.Workload = new([], Workload.None.Nodes.Add(Addresses.Text(SocketlessTransport.Address), self));
        jobs = new JobOperations(parts, () => actors.Value) { Asked = locks.Want };
    }

    public IJobOperations Jobs => jobs;

    /// <summary>What the user should be told of the store's upgrade, if opening it made one.</summary>
    public string? Notice { get; private init; }

    public static async Task<EmbeddedCluster> OpenAsync(
        Settings settings,
        Func<IPartitionScorer> scorers,
        ILoggerFactory? logs = null,
        CancellationToken cancellation = default
    )
    {
        _ = Task.Run(CheckedBytes.Warm, cancellation);
        var database = SqliteDatabase.In(settings);
        logs ??= NullLoggerFactory.Instance;
        var parts = new NodeParts(settings, database, scorers, logs) { IsEmbedded = true };
        try
        {
            string? notice = await parts.Store.OpenAsync(cancellation);
            return new EmbeddedCluster(parts, database.Folder) { Notice = notice };
        }
        catch
        {
            parts.Dispose();
            throw;
        }
    }

    /// <summary>Starts the actors in the background, while the caller reads its network.</summary>
    public void Warm() => _ = actors.Value;

    /// <summary>
    /// There is nobody to hand over to, and what was reported finished is in the journal, so this is a plain stop.
    /// Nobody would go on with a fresh run, so its job goes back to the results that it had.
    /// </summary>
    public async ValueTask DisposeAsync()
    {
        parts.Threads.Dispose();
        if (actors.IsValueCreated)
        {
            using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(2.5));
            await Task.WhenAll(locks.Held().Select(id => jobs.AbandonFreshRunAsync(id, patience.Token)))
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            await StopActorsAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        locks.Dispose();
        parts.Dispose();
    }

    private NodeActors StartActors()
    {
        var started = NodeActors.Start(parts, ConfigurationFactory.ParseString(NodeActors.Conf("embedded.conf")));
        started.Cluster.Join(started.Cluster.SelfAddress);
        started.WarmJournal();
        return started;
    }

    private async Task StopActorsAsync() =>
        await (await actors.Value).System.Terminate().WaitAsync(TimeSpan.FromSeconds(2));
}
