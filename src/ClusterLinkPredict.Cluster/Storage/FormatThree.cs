using System.Data.Common;
using ClusterLinkPredict.Cluster.Wire;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using Google.Protobuf.Reflection;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The upgrade from format 2. Every event and batch gets checksums, and has its settings and metrics put under their
/// names. A row that cannot be parsed stays as it is, and then reads as damaged.
/// </summary>
internal static class FormatThree
{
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
            insert into jobs select id, null, touched from sweeps;
            insert into job_blobs select id, network from sweeps
              union select id, test_links from sweeps where test_links <> ''
              union select id, negatives from sweeps where negatives <> '';
            drop table sweeps;
            alter table batches add column name text not null default '';
            update store set format = 3
            """
        );
        foreach (long row in await sql.QueryAsync($"select ordering from journal order by 1", row => row.GetInt64(0)))
        {
            await UpgradeEventAsync(sql, row);
        }

        await UpgradeBatchesAsync(sql);
    }

    /// <summary>A sweep keeps its id. Its alias is the id that its input and revision now have.</summary>
    private static async Task UpgradeEventAsync(Sql sql, long row)
    {
        var found = await sql.QueryAsync($"select message from journal where ordering = {row}", Bytes);
        if (Parsed(() => ByName(found[0])) is not { } change)
        {
            return;
        }

        string manifest = WireSerializer.ManifestOf(change);
        await sql.RunAsync(
            $"update journal set message = {CheckedBytes.Of(change)}, manifest = {manifest} where ordering = {row}"
        );
        if (
            change.Head?.ToHead().Status is { } sweep
            && await sql.RunAsync(
                $"update last_events set manifest = {manifest} where id = {sweep.Id} and ordering = {row}"
            ) > 0
        )
        {
            string alias = sweep.Settings.IdFor(sweep.Network.Hash, sweep.Revision ?? "");
            await sql.RunAsync($"update jobs set alias = {alias} where id = {sweep.Id}");
        }
    }

    private static async Task UpgradeBatchesAsync(Sql sql)
    {
        foreach (byte[] bytes in await sql.QueryAsync($"select content from batches where length(content) > 0", Bytes))
        {
            if (Parsed(() => StoredBatch.Parser.ParseFrom(bytes).ToBatch()) is { } batch)
            {
                byte[] content = CheckedBytes.Of(batch.ToStored());
                await sql.RunAsync(
                    $"update batches set name = {batch.Name}, content = {content} where id = {batch.Id}"
                );
            }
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
    private static StoredEvent ByName(byte[] bytes)
    {
        (StoredEvent change, EarlierEvent earlier) = (
            StoredEvent.Parser.ParseFrom(bytes),
            EarlierEvent.Parser.ParseFrom(bytes)
        );
        if (change.Head is { } head)
        {
            JobSettings settings = SettingsOf(earlier.Head.Settings);
            head.Kind = (int)settings.Kind;
            head.Settings.Add(settings.Values.ByKey.ToDictionary());
        }

        var figures = change.Finished.SelectMany(result => result.Indices);
        foreach (var (now, before) in figures.Zip(earlier.Finished.SelectMany(result => result.Indices)))
        {
            foreach (FieldDescriptor metric in EarlierFigures.Descriptor.Fields.InFieldNumberOrder())
            {
                if (metric.Accessor.HasValue(before))
                {
                    now.Metrics[metric.Name] = (double)metric.Accessor.GetValue(before);
                }
            }
        }

        return change.ToEvent().ToStored();
    }

    /// <summary>Format 2 stored a prediction as a sweep with a top.</summary>
    private static JobSettings SettingsOf(EarlierSettings earlier)
    {
        var further = new OptionValues(earlier.Further);
        if (further.Count(JobOptions.Top) is { } top)
        {
            return new PredictionSettings
            {
                Index = earlier.Indices[0],
                Top = top,
                Seed = earlier.Seed,
                IsRankingOnly = true,
            };
        }

        return SweepSettings.Read(further) with
        {
            Repetitions = earlier.Repetitions,
            Seed = earlier.Seed,
            Indices = [.. earlier.Indices],
            TestFraction = earlier.TestFraction,
            Protocol = earlier.Published ? Protocol.Published : Protocol.Standard,
            RankingMetrics = earlier.RankingMetrics,
            TestLinksHash = earlier.HasTestLinksHash ? earlier.TestLinksHash : null,
        };
    }
}
