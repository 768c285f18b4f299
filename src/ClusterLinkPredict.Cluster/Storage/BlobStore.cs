using System.IO.Pipelines;
using System.Security.Cryptography;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Networks and other blobs, each stored once under its hash in checksummed chunks, which are read one at a time.
/// </summary>
internal sealed class BlobStore(Database database)
{
    public async Task<bool> HasAsync(string hash, CancellationToken cancellation) =>
        await ChunksAsync(hash, cancellation) > 0;

    /// <summary>Whether this user has sent the blob. To know its hash proves nothing: every status has it.</summary>
    public async Task<bool> IsFromAsync(string user, string hash, CancellationToken cancellation) =>
        await database.NumberAsync(
            $"select count(*) from blob_users where hash = {hash} and name = {user}",
            cancellation
        ) > 0;

    public Task NoteSenderAsync(string user, string hash, CancellationToken cancellation) =>
        database.RunAsync($"insert into blob_users values ({hash}, {user}) on conflict do nothing", cancellation);

    /// <summary>Chunk by chunk, so that no transaction is long. The blob counts as stored once all are there.</summary>
    public async Task StoreAsync(string hash, IEnumerable<byte[]> chunks, CancellationToken cancellation)
    {
        while (!await HasAsync(hash, cancellation))
        {
            long now = await database.NumberAsync(database.Dialect.Now, cancellation);
            await database.RunAsync(
                $"""
                insert into blobs (hash, touched) values ({hash}, {now})
                on conflict (hash) do update set touched = {now}
                """,
                cancellation
            );
            int count = 0;
            foreach (byte[] chunk in chunks)
            {
                await database.RunAsync(
                    $"""
                    insert into blob_chunks values ({hash}, {count++}, {SHA256.HashData(chunk)}, {chunk})
                    on conflict (hash, number) do update set checksum = excluded.checksum, data = excluded.data
                    """,
                    cancellation
                );
            }

            FormattableString complete = $"""
                update blobs set chunks = {count} where hash = {hash}
                and {count} <= (select count(*) from blob_chunks where hash = {hash})
                """;
            await database.ExclusiveAsync(sql => sql.RunAsync(complete), cancellation);
        }
    }

    /// <summary>A blob that proves damaged no longer counts as stored, so the next submit of it mends it.</summary>
    /// <param name="admit">As for <see cref="BlobFormat.ReadAsync"/>.</param>
    public async Task<IHashed> LoadAsync(string hash, Action<int, int> admit, CancellationToken cancellation)
    {
        long count = await ChunksAsync(hash, cancellation) is > 0 and var stored
            ? stored
            : throw Refusal.NotFound.Because(
                "The job's network or other data is not in the store, or was found damaged. Run the job again."
            );
        var pipe = new Pipe();
        Task feeding = FeedAsync(hash, count, pipe.Writer, cancellation);
        try
        {
            return await BlobFormat.ReadAsync(pipe.Reader.AsStream(), hash, admit, int.MaxValue, cancellation);
        }
        catch (InputException e)
        {
            if (!database.IsReadOnly)
            {
                await database.RunAsync($"update blobs set chunks = null where hash = {hash}", cancellation);
            }

            throw Refusal.NotFound.Because(
                $"The store is damaged. {e.Message} Run or submit the job again to store it afresh.",
                e
            );
        }
        finally
        {
            await pipe.Reader.CompleteAsync();
            await feeding;
        }
    }

    private async Task FeedAsync(string hash, long count, PipeWriter writer, CancellationToken cancellation)
    {
        try
        {
            for (int number = 0; number < count; number++)
            {
                var rows = await database.QueryAsync(
                    $"select checksum, data from blob_chunks where hash = {hash} and number = {number}",
                    row => (row[0] as byte[] ?? [], row[1] as byte[] ?? []),
                    cancellation
                );
                if (rows is not [var (checksum, data)] || !SHA256.HashData(data).AsSpan().SequenceEqual(checksum))
                {
                    throw new InputException(
                        $"Chunk {number + 1} of {count} of a network or other data is missing or fails its checksum."
                    );
                }

                if ((await writer.WriteAsync(data, cancellation)).IsCompleted)
                {
                    break;
                }
            }

            await writer.CompleteAsync();
        }
        catch (Exception e)
        {
            await writer.CompleteAsync(e);
        }
    }

    /// <summary>It is 0 for a blob that is not stored whole.</summary>
    public Task<long> ChunksAsync(string hash, CancellationToken cancellation) =>
        database.NumberAsync($"select coalesce(max(chunks), 0) from blobs where hash = {hash}", cancellation);
}
