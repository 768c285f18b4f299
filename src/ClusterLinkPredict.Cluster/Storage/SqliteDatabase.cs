using System.Runtime.CompilerServices;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using Microsoft.Data.Sqlite;
using static SQLitePCL.raw;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// A file in the data folder that only its owner can read. On a local disk it is in WAL mode, where readers never wait.
/// That mode needs memory that all its users share, so on a network file system it has a rollback journal instead.
/// </summary>
internal sealed partial class SqliteDatabase : Database
{
    public const string FileName = "linkpredict.db";

    private const int PageSize = 4096;
    private const string Full = "its disk is full. Free some space, as 'sweep delete' and 'batch delete' do";

    private static readonly Dialect Sqlite = new(
        "SQLite.MS",
        "blob",
        "integer primary key",
        Prepare: $"pragma auto_vacuum = full; pragma journal_mode = wal",
        Lock: $"select 1",
        HasTables: $"select count(*) from sqlite_master where name = 'store'",
        Now: $"select unixepoch()"
    );

    private readonly DataFolder folder;

    /// <summary>Holds the upgraded copy of a store that is read-only.</summary>
    private DirectoryInfo? scratch;

    private SqliteDatabase(DataFolder folder, FolderMount mount)
        : base(
            folder.PathOf(FileName),
            mount.IsShared ? Sqlite with { Prepare = $"pragma auto_vacuum = full" } : Sqlite
        )
    {
        this.folder = folder;
        IsReadOnly = folder.IsReadOnly || new FileInfo(Name) is { Exists: true, IsReadOnly: true };
        ConnectionString = IsReadOnly ? ForReading(Name) : ForWriting(Name);
    }

    public string Folder => folder.Path;

    /// <param name="mountOf">Finds a folder's file system; null asks the operating system.</param>
    public static SqliteDatabase In(Settings settings, Func<string, FolderMount>? mountOf = null)
    {
        string name = settings.DataFolder;
        try
        {
            var folder = new DataFolder(name);
            FolderMount mount = (mountOf ?? FolderMount.Of)(folder.Path);
            var database = new SqliteDatabase(folder, mount);
            if (mount.LockFault is { } fault && !database.IsReadOnly)
            {
                throw new InputException(
                    $"The data folder '{name}' is on {fault}, where two machines could damage the store at once. "
                        + "Name a folder on a local disk with --data-dir or LINKPREDICT_DATA_DIR."
                );
            }

            DataFolder.CreatePrivate(database.Name);
            if (mount.IsShared && !database.IsReadOnly)
            {
                // The mode is kept in the file, so it then holds for every machine, the file's server too.
                using SqliteConnection connection = database.Connect();
                using var command = new SqliteCommand("pragma journal_mode = delete", connection);
                command.ExecuteNonQuery();
            }

            return database;
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or ArgumentException or SqliteException)
        {
            throw new InputException(
                $"The data folder '{name}' cannot be used: {e.Message} Name another with --data-dir.",
                e
            );
        }
    }

    public override void RequireRoom()
    {
        if (!folder.TryReserve())
        {
            throw Refusal.Unavailable.Because($"The store ({Name}) takes no new work: {Full}.");
        }
    }

    public override async Task DeleteAsync(Func<Task> deletion)
    {
        folder.ReleaseReserve();
        await deletion();
        await ShrinkAsync(CancellationToken.None);
        folder.TryReserve();
    }

    /// <summary>
    /// Each step moves pages through the log, into the room that the steps before it have freed. A step that finds no
    /// room is left to the next deletion.
    /// </summary>
    public override async Task ShrinkAsync(CancellationToken cancellation)
    {
        long free = await NumberAsync($"pragma freelist_count", cancellation);
        for (long pages = 32; free >= 0; free -= pages, pages = Math.Min(2 * pages, 8192))
        {
            string step = $"pragma incremental_vacuum({pages}); pragma wal_checkpoint(truncate)";
            Task stepping = RunAsync(FormattableStringFactory.Create(step), cancellation);
            await stepping.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
        Interlocked.Exchange(ref scratch, null)?.Delete(recursive: true);
        if (folder.OwesReserve)
        {
            folder.TryReserve();
        }
    }

    public override string CauseOf(Exception failure) =>
        (failure as SqliteException)?.SqliteErrorCode switch
        {
            SQLITE_FULL => Full,

            // The statements are fixed, so an error in one means that the tables' definitions have changed.
            SQLITE_CORRUPT or SQLITE_NOTADB or SQLITE_ERROR =>
                $"the file is damaged ({base.CauseOf(failure)}). Put back a copy, or save what is left with the "
                    + ".recover command of sqlite3",
            _ => base.CauseOf(failure),
        };

    /// <summary>
    /// The log is copied into the store once it passes a quarter of the reserve. On a full disk the reserve then holds
    /// that copy, with the write that passed it, and a deletion. The journal's writer uses the same pool.
    /// </summary>
    protected override SqliteConnection Connect()
    {
        var connection = new SqliteConnection(ConnectionString);
        string limit = $"pragma wal_autocheckpoint = {folder.ReserveSize / 4 / PageSize}";
        connection.Open();
        _ = sqlite3_exec(connection.Handle, limit);

        // SQLite looks again after a millisecond, where the provider would sleep for 150 whenever another writes.
        _ = sqlite3_busy_timeout(connection.Handle, 100);
        return connection;
    }

    private static string ForWriting(string file) =>
        new SqliteConnectionStringBuilder { DataSource = file, DefaultTimeout = 60 }.ToString();

    /// <summary>
    /// A reader in WAL mode makes the log's files if there are none. Without a log the store is whole, and SQLite is
    /// told that it will not change.
    /// </summary>
    private static string ForReading(string file)
    {
        string path = string.Join('/', file.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
        string source = File.Exists($"{file}-wal") ? file : $"file:{path}?immutable=1";
        return $"{ForWriting(source)};Mode=ReadOnly;Pooling=False";
    }
}
