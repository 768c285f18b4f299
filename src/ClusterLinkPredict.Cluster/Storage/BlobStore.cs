using System.IO.Pipelines;
using System.Security.Cryptography;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// Networks and other blobs, each stored once under its hash in checksummed chunks, which are read one at a time.
/// </summary>
internal sealed class BlobStore(Database database)
{
    public async Task<bool> HasAsync(string hash, CancellationToken cancellation) =>
        await ChunksAsync(hash, cancellation) is not null;

    /// <summary>Chunk by chunk, so that no transaction is long. The blob counts as stored once all are there.</summary>
    public async Task StoreAsync(string hash, IEnumerable<byte[]> chunks, CancellationToken cancellation)
    {
        while (!await HasAsync(hash, cancellation))
        {
            long now = await database.UseAsync(sql => sql.NumberAsync(database.Dialect.Now), cancellation);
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

            await database.ExclusiveAsync(
                sql =>
                    sql.RunAsync(
                        $"""
                        update blobs set chunks = {count} where hash = {hash}
                        and {count} <= (select count(*) from blob_chunks where hash = {hash})
                        """
                    ),
                cancellation
            );
        }
    }

    /// <summary>
    /// A blob that proves damaged no longer counts as stored, so the next submit of its file mends it.
    /// </summary>
    /// <param name="admit">As for <see cref="BlobFormat.ReadAsync"/>.</param>
    public async Task<object> LoadAsync(string hash, Action<int, int> admit, CancellationToken cancellation)
    {
        int count = await ChunksAsync(hash, cancellation)
            ?? throw new OperationException(
                Refusal.NotFound,
                "The network or other data of the sweep is not in the store, or was found damaged. Run the sweep again."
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

            throw new OperationException(
                Refusal.NotFound,
                $"The store is damaged. {e.Message} Run or submit the sweep again to store it afresh.",
                e
            );
        }
        finally
        {
            await pipe.Reader.CompleteAsync();
            await feeding;
        }
    }

    private async Task FeedAsync(string hash, int count, PipeWriter writer, CancellationToken cancellation)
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

    private async Task<int?> ChunksAsync(string hash, CancellationToken cancellation) =>
        (
            await database.QueryAsync(
                $"select chunks from blobs where hash = {hash} and chunks is not null",
                row => (int?)row.GetInt32(0),
                cancellation
            )
        ).FirstOrDefault();
}
