using System.Data.Common;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using Microsoft.Data.Sqlite;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// A file in the data folder that only its owner can read. On a local disk it is in WAL mode, where readers never wait.
/// That mode needs memory that all its users share, so on a network file system it has a rollback journal instead.
/// </summary>
internal sealed class SqliteDatabase : Database
{
    public const string FileName = "linkpredict.db";

    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private SqliteDatabase(string folder, FolderMount mount)
    {
        (Folder, Name) = (folder, Path.Combine(folder, FileName));
        ConnectionString = new SqliteConnectionStringBuilder { DataSource = Name, DefaultTimeout = 60 }.ToString();
        Dialect = new(
            "blob",
            "integer primary key",
            Prepare: mount.IsShared
                ? (FormattableString)$"pragma auto_vacuum = full"
                : $"pragma auto_vacuum = full; pragma journal_mode = wal",
            Lock: $"select 1",
            HasTables: $"select count(*) from sqlite_master where name = 'store'",
            Now: $"select unixepoch()"
        );
    }

    public string Folder { get; }

    public override string Name { get; }

    public override string ConnectionString { get; }

    public override string Provider => "SQLite.MS";

    public override Dialect Dialect { get; }

    /// <param name="mountOf">Finds a folder's file system; null asks the operating system.</param>
    public static SqliteDatabase In(Settings settings, Func<string, FolderMount>? mountOf = null)
    {
        string folder = settings.DataFolder;
        try
        {
            string path = CreateFolder(folder);
            FolderMount mount = (mountOf ?? FolderMount.Of)(path);
            if (mount.LockFault is { } fault)
            {
                throw new InputException(
                    $"The data folder '{folder}' is on {fault}, where two machines could damage the store at once. "
                        + "Name a folder on a local disk with --data-dir or LINKPREDICT_DATA_DIR."
                );
            }

            var database = new SqliteDatabase(path, mount);
            database.CreateFile();
            if (mount.IsShared)
            {
                database.LeaveWalMode();
            }

            return database;
        }
        catch (Exception e)
            when (e is IOException or UnauthorizedAccessException or ArgumentException or SqliteException)
        {
            throw new InputException(
                $"The data folder '{folder}' cannot be used: {e.Message} Name another with --data-dir.",
                e
            );
        }
    }

    public override void Dispose()
    {
        using var connection = new SqliteConnection(ConnectionString);
        SqliteConnection.ClearPool(connection);
    }

    protected override DbConnection Connect() => new SqliteConnection(ConnectionString);

    /// <summary>Returns its full path.</summary>
    private static string CreateFolder(string folder) =>
        OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(folder).FullName
            : Directory.CreateDirectory(folder, Owner | UnixFileMode.UserExecute).FullName;

    /// <summary>
    /// An existing file is not opened here: closing it would drop the locks that SQLite holds on it in this process.
    /// </summary>
    private void CreateFile()
    {
        if (!OperatingSystem.IsWindows() && !File.Exists(Name))
        {
            var options = new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Write,
                Share = FileShare.ReadWrite,
                UnixCreateMode = Owner,
            };
            File.Open(Name, options).Dispose();
        }
    }

    /// <summary>The mode is kept in the file, so it then holds for every machine, the file's server too.</summary>
    private void LeaveWalMode()
    {
        using var connection = new SqliteConnection(ConnectionString);
        connection.Open();
        using var command = new SqliteCommand("pragma journal_mode = delete", connection);
        command.ExecuteNonQuery();
    }
}
