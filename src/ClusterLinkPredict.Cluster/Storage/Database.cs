using System.Data.Common;
using System.Net.Sockets;
using System.Security.Cryptography;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// SQLite or PostgreSQL. Whatever goes wrong in either is <see cref="Refusal.Unavailable"/>, in words that hold no
/// secret.
/// </summary>
/// <param name="name">For messages, so without a password.</param>
internal abstract class Database(string name, Dialect dialect) : IDisposable
{
    public string Name => name;

    public Dialect Dialect => dialect;

    public string ConnectionString { get; protected set; } = "";

    public bool IsReadOnly { get; protected init; }

    public async Task<T> UseAsync<T>(Func<Sql, Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            await using DbConnection connection = Connect();
            await connection.OpenAsync(cancellation);
            return await work(new Sql(connection, null, cancellation));
        }
        catch (Exception e) when (e is DbException or TimeoutException or SocketException or CryptographicException)
        {
            string cause = await ExplainAsync(e, cancellation);
            throw Refusal.Unavailable.Because($"The store ({Name}) cannot be used: {cause}.", e);
        }
    }

    /// <summary>In a transaction that runs alone among such, across all nodes and processes.</summary>
    public Task<T> ExclusiveAsync<T>(Func<Sql, Task<T>> work, CancellationToken cancellation) =>
        UseAsync(
            async outside =>
            {
                await using DbTransaction transaction = await outside.Connection.BeginTransactionAsync(cancellation);
                Sql sql = outside with { Transaction = transaction };
                await sql.RunAsync(Dialect.Lock);
                T result = await work(sql);
                await transaction.CommitAsync(cancellation);
                return result;
            },
            cancellation
        );

    public Task<List<T>> QueryAsync<T>(
        FormattableString query,
        Func<DbDataReader, T> row,
        CancellationToken cancellation
    ) => UseAsync(sql => sql.QueryAsync(query, row), cancellation);

    public Task<List<string>> TextsAsync(FormattableString query, CancellationToken cancellation) =>
        UseAsync(sql => sql.TextsAsync(query), cancellation);

    public Task<long> NumberAsync(FormattableString query, CancellationToken cancellation) =>
        UseAsync(sql => sql.NumberAsync(query), cancellation);

    public Task<int> RunAsync(FormattableString statement, CancellationToken cancellation) =>
        UseAsync(sql => sql.RunAsync(statement), cancellation);

    /// <summary>
    /// Ends the transactions that nodes have left open for this long. A node that is suspended while it writes an event
    /// would otherwise keep that event's key from the node that takes over its job.
    /// </summary>
    public virtual Task EndStalledTransactionsAsync(TimeSpan idleFor, CancellationToken cancellation) =>
        Task.CompletedTask;

    /// <summary>Runs the upgrade from an earlier format. Returns what to tell the user, if anything.</summary>
    public virtual Task<string?> UpgradeAsync(Upgrade upgrade, CancellationToken cancellation) =>
        ExclusiveAsync(sql => upgrade(sql, keep: _ => null), cancellation);

    /// <summary>Refuses new work where it could use up the room that deleting needs.</summary>
    public virtual void RequireRoom() { }

    /// <summary>Runs a deletion, which must work on a full disk too.</summary>
    public virtual Task DeleteAsync(Func<Task> deletion) => deletion();

    /// <summary>Gives the space of deleted rows back to the disk. Call it after every few rows.</summary>
    public virtual Task ShrinkAsync(CancellationToken cancellation) => Task.CompletedTask;

    public abstract void Dispose();

    /// <summary>The cause of a failure, without a full stop.</summary>
    public virtual string CauseOf(Exception failure) => failure.Message.TrimEnd('.');

    protected abstract DbConnection Connect();

    /// <summary>As <see cref="CauseOf"/>, where finding the cause takes a further question.</summary>
    protected virtual Task<string> ExplainAsync(Exception failure, CancellationToken cancellation) =>
        Task.FromResult(CauseOf(failure));
}

/// <summary>Brings a store to this format, and returns what <paramref name="keep"/> gave.</summary>
/// <param name="keep">Is given an earlier format's number before anything changes, and may copy the store.</param>
internal delegate Task<string?> Upgrade(Sql sql, Func<long, string?> keep);

/// <summary>The little SQL that differs between the two databases.</summary>
/// <param name="Provider">As Akka.Persistence.Sql names it.</param>
/// <param name="Prepare">Run on an empty database, outside a transaction.</param>
/// <param name="Lock">Makes a transaction exclusive.</param>
/// <param name="HasTables">Counts 1 where the store's tables exist.</param>
/// <param name="Now">The database's clock, in seconds since 1970, so that nodes' clocks need not agree.</param>
internal sealed record Dialect(
    string Provider,
    string Bytes,
    string Identity,
    FormattableString Prepare,
    FormattableString Lock,
    FormattableString HasTables,
    FormattableString Now
);
