using ClusterLinkPredict.Engine.Operations;
using Microsoft.Data.Sqlite;

namespace ClusterLinkPredict.Cluster.Storage;

internal sealed partial class SqliteDatabase
{
    /// <summary>
    /// The store is copied first, under the lock that keeps other writers out. Where it is read-only, a temporary copy
    /// is upgraded and read in its place.
    /// </summary>
    public override async Task<string?> UpgradeAsync(Upgrade upgrade, CancellationToken cancellation)
    {
        if (IsReadOnly)
        {
            scratch = Directory.CreateTempSubdirectory("linkpredict-");
            string copy = Path.Combine(scratch.FullName, FileName);
            CopyTo(copy);
            ConnectionString = $"{ForWriting(copy)};Pooling=False";
            await base.UpgradeAsync(upgrade, cancellation);
            ConnectionString = ForReading(copy);
            return null;
        }

        string Keep(long format)
        {
            string kept = folder.PathOf($"linkpredict.format-{format}.db");
            CopyTo(kept);
            return $"The store was upgraded, and earlier releases cannot read it. Its earlier form is kept as {kept}.";
        }

        return await ExclusiveAsync(sql => upgrade(sql, Keep), cancellation);
    }

    /// <summary>The copy gets its name only once it is whole.</summary>
    private void CopyTo(string file)
    {
        string part = $"{file}.part";
        try
        {
            File.Delete(part);
            DataFolder.CreatePrivate(part);
            using (var from = new SqliteConnection(ConnectionString))
            using (var to = new SqliteConnection($"{ForWriting(part)};Pooling=False"))
            {
                from.Open();
                from.BackupDatabase(to);
            }

            File.Move(part, file, overwrite: true);
        }
        catch (Exception e) when (e is SqliteException or IOException)
        {
            File.Delete(part);
            throw Refusal.Conflict.Because(
                $"The store ({Name}) is of an earlier format, and must be copied to {file} to be upgraded. That "
                    + $"failed: {e.Message.TrimEnd('.')}. Nothing was changed.",
                e
            );
        }
    }
}
