using System.Data.Common;
using System.Text.Json;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The upgrade from format 2. Every event and batch gets checksums, and has its fields and metrics put under their
/// names. Each batch becomes one run of an operator's. A row that cannot be parsed stays, and then reads as damaged.
/// </summary>
internal static class FormatThree
{
    private static readonly JsonFormatter ByName = new(
        JsonFormatter.Settings.Default.WithFormatDefaultValues(true).WithPreserveProtoFieldNames(true)
    );

    public static async Task UpgradeAsync(Sql sql, bool isSqlite)
    {
        if (isSqlite)
        {
            // Shrinking the file in the transaction that deletes would need as much free disk as is deleted.
            await sql.RunAsync($"pragma auto_vacuum = incremental");
        }

        await sql.RunAsync(
            $"""
            create table jobs (id text primary key, alias text, touched bigint not null);
            create index jobs_by_alias on jobs (alias);
            create table job_blobs (job text not null, hash text not null, primary key (job, hash));
            create table blob_users (hash text not null, name text not null, primary key (hash, name));
            insert into jobs select id, null, touched from sweeps;
            insert into job_blobs select id, network from sweeps
              union select id, test_links from sweeps where test_links <> ''
              union select id, negatives from sweeps where negatives <> '';
            drop table sweeps;
            alter table batches add column name text not null default '';
            alter table batches add column batch text not null default '';
            alter table batches add column owner text not null default '';
            alter table batches add column settled integer not null default 0;
            update batches set batch = id where length(content) > 0;
            create index batches_by_batch on batches (batch, submitted);
            create index batches_by_owner on batches (owner, submitted);
            create index batches_by_settled on batches (settled, batch);
            update store set format = 3
            """
        );
        foreach (long row in await sql.QueryAsync($"select ordering from journal order by 1", row => row.GetInt64(0)))
        {
            await UpgradeEventAsync(sql, row);
        }

        foreach (byte[] bytes in await sql.QueryAsync($"select content from batches where length(content) > 0", Bytes))
        {
            if (Parsed(() => BatchOf(EarlierBatch.Parser.ParseFrom(bytes))) is { } batch)
            {
                await sql.RunAsync(
                    $"""
                    update batches set id = {batch.Run}, name = {batch.Name}, content = {CheckedBytes.Of(batch)}
                    where id = {batch.Id}
                    """
                );
            }
        }
    }

    /// <summary>A job keeps its id. Its alias is the id that its input and revision now have.</summary>
    private static async Task UpgradeEventAsync(Sql sql, long row)
    {
        var found = await sql.QueryAsync($"select message from journal where ordering = {row}", Bytes);
        if (Parsed(() => EventOf(found[0])) is not { } change)
        {
            return;
        }

        string manifest = WireSerializer.ManifestOf(change);
        await sql.RunAsync(
            $"update journal set message = {CheckedBytes.Of(change)}, manifest = {manifest} where ordering = {row}"
        );
        Task<int> MarkLastAsync(string id) =>
            sql.RunAsync($"update last_events set manifest = {manifest} where id = {id} and ordering = {row}");
        if (change.Head?.Status is { } job && await MarkLastAsync(job.Id) > 0)
        {
            string alias = job.Settings.IdFor(job.Network.Hash, job.Revision ?? "");
            await sql.RunAsync($"update jobs set alias = {alias} where id = {job.Id}");
        }
    }

    private static byte[] Bytes(DbDataReader row) => row[0] as byte[] ?? [0];

    private static T? Parsed<T>(Func<T> parse)
        where T : class
    {
        try
        {
            return parse();
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            return null;
        }
    }

    /// <summary>The same bytes are read twice: for the fields that format 3 still has, and for the others.</summary>
    private static JobEvent EventOf(byte[] bytes)
    {
        var results = StoredResults.Parser.ParseFrom(bytes).Finished;
        EarlierEvent earlier = EarlierEvent.Parser.ParseFrom(bytes);
        var figures = results.SelectMany(result => result.Indices);
        foreach (var (now, before) in figures.Zip(earlier.Finished.SelectMany(result => result.Indices)))
        {
            var held = EarlierFigures.Descriptor.Fields.InFieldNumberOrder().Where(it => it.Accessor.HasValue(before));
            now.Metrics.Add(held.ToDictionary(field => field.Name, field => (double)field.Accessor.GetValue(before)));
        }

        JobHead? head = earlier.Head is null ? null : HeadOf(earlier.Head);
        return new JobEvent(head, [.. results.Select(StoredForms.ToResult)], earlier.CommandedAt);
    }

    private static JobHead HeadOf(EarlierHead earlier)
    {
        JobStatus status = JsonSerializer.Deserialize(ByName.Format(earlier), StoredJson.Default.JobStatus)! with
        {
            Settings = SettingsOf(earlier.EarlierSettings),
            SubmittedAt = new(earlier.SubmittedTicks, TimeSpan.Zero),
            EndedAt = earlier.HasEndedTicks ? new(earlier.EndedTicks, TimeSpan.Zero) : null,
        };
        return new JobHead(status, earlier.HasPartitions ? earlier.Partitions : null, earlier.StartsWithoutResult);
    }

    private static Batch BatchOf(EarlierBatch earlier) =>
        JsonSerializer.Deserialize(ByName.Format(earlier), StoredJson.Default.Batch)! with
        {
            SubmittedAt = new(earlier.SubmittedTicks, TimeSpan.Zero),
        };

    /// <summary>Format 2 stored a prediction as a sweep with a top.</summary>
    private static JobSettings SettingsOf(EarlierSettings earlier)
    {
        var further = new OptionValues(earlier.Further);
        SweepSettings sweep = SweepSettings.Read(further) with
        {
            Repetitions = earlier.Repetitions,
            Seed = earlier.Seed,
            Indices = [.. earlier.Indices],
            TestFraction = earlier.TestFraction,
            Protocol = earlier.Published ? Protocol.Published : Protocol.Standard,
            RankingMetrics = earlier.RankingMetrics,
            TestLinksHash = earlier.HasTestLinksHash ? earlier.TestLinksHash : null,
        };
        return further.Count(JobOptions.Top) is { } top
            ? new PredictionSettings
            {
                Index = sweep.Indices[0],
                Top = top,
                Seed = sweep.Seed,
                IsRankingOnly = true,
            }
            : sweep;
    }
}
