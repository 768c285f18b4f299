using System.Data.Common;
using System.Runtime.CompilerServices;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Engine.Jobs;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The batches' runs, a row each. It has the time of its last change, and a deleted run keeps an empty row, so that a
/// change that the database forgot can be told from one that a later change undid. An operator's owner is empty.
/// </summary>
internal sealed class BatchStore(Database database)
{
    /// <summary>Saves the run, or deletes it where that is null. Returns the time of the change.</summary>
    public async Task<long> ChangeAsync(string id, Batch? run, CancellationToken cancellation)
    {
        long at = Math.Max(DateTimeOffset.UtcNow.UtcTicks, await ChangedAtAsync(id, cancellation) + 1);
        await ChangeAtAsync(id, run, at, cancellation);
        return at;
    }

    /// <summary>Does nothing where the run has changed since.</summary>
    public Task ChangeAtAsync(string id, Batch? run, long at, CancellationToken cancellation)
    {
        byte[] content = run is null ? [] : CheckedBytes.Of(run);
        return database.RunAsync(
            $"""
            insert into batches (id, batch, name, owner, submitted, content, changed, settled)
            values ({id}, {run?.Id ?? ""}, {run?.Name ?? ""}, {run?.Owner ?? ""}, {run?.SubmittedAt.UtcTicks ?? 0},
              {content}, {at}, 0)
            on conflict (id) do update
            set batch = excluded.batch, name = excluded.name, owner = excluded.owner, submitted = excluded.submitted,
              content = excluded.content, changed = excluded.changed, settled = 0
            where batches.changed < excluded.changed
            """,
            cancellation
        );
    }

    /// <summary>Stores a run's outcome, unless it has one or has been deleted.</summary>
    public Task SettleAsync(Batch run, CancellationToken cancellation) =>
        database.RunAsync(
            $"""
            update batches set content = {CheckedBytes.Of(run)}, settled = 1
            where id = {run.Run} and batch = {run.Id} and settled = 0
            """,
            cancellation
        );

    /// <summary>0 where there is no such run.</summary>
    public Task<long> ChangedAtAsync(string id, CancellationToken cancellation) =>
        database.NumberAsync($"select coalesce(max(changed), 0) from batches where id = {id}", cancellation);

    /// <summary>The latest run of each of the newest batches, oldest first.</summary>
    public async Task<List<Batch>> ListAsync(int newest, CancellationToken cancellation)
    {
        FormattableString isLatest =
            $"not exists (select 1 from batches later where later.batch = b.batch and later.submitted > b.submitted)";
        return [.. Enumerable.Reverse(await WhereAsync(isLatest, newest, cancellation))];
    }

    public Task<List<Batch>> AllAsync(CancellationToken cancellation) =>
        WhereAsync($"true", int.MaxValue, cancellation);

    public Task<List<Batch>> UnsettledAsync(CancellationToken cancellation) =>
        WhereAsync($"settled = 0", int.MaxValue, cancellation);

    /// <summary>The run that has this id, or the runs of the batch that has.</summary>
    public Task<List<Batch>> WithIdAsync(string id, int most, CancellationToken cancellation) =>
        WhereAsync($"(id = {id} or batch = {id})", most, cancellation);

    /// <summary>An owner's runs of a name, up to a time.</summary>
    public Task<List<Batch>> NamedAsync(string? owner, string name, long until, int most, CancellationToken stop) =>
        WhereAsync($"name = {name} and owner = {owner ?? ""} and submitted <= {until}", most, stop);

    public Task<List<string>> OwnersAsync(string name, CancellationToken cancellation) =>
        database.TextsAsync($"select distinct owner from batches where name = {name} and batch <> ''", cancellation);

    /// <summary>Newest first.</summary>
    private Task<List<Batch>> WhereAsync(FormattableString condition, int most, CancellationToken cancellation) =>
        database.QueryAsync(
            FormattableStringFactory.Create(
                $"""
                select content, id, batch, name, owner, submitted from batches b
                where batch <> '' and {condition.Format} order by submitted desc, batch desc limit {most}
                """,
                condition.GetArguments()
            ),
            row => CheckedBytes.Batch(row[0] as byte[] ?? []) ?? Damaged(row),
            cancellation
        );

    private static Batch Damaged(DbDataReader row)
    {
        var entry = new BatchEntry(row.GetString(3), "", null, null, null, Batch.Damage);
        return new Batch(row.GetString(2), entry.Name, new(row.GetInt64(5), TimeSpan.Zero), "", "", [entry])
        {
            Run = row.GetString(1),
            Owner = row.GetString(4) is "" ? null : row.GetString(4),
            Outcome = new(JobPhase.Failed, 0, []),
        };
    }
}
