using System.Data.Common;
using ClusterLinkPredict.Configuration;
using ClusterLinkPredict.Core;
using Microsoft.Data.Sqlite;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// A file in the data folder that only its owner can read. In WAL mode readers never wait, and writers take turns.
/// </summary>
internal sealed class SqliteDatabase : Database
{
    public const string FileName = "linkpredict.db";

    private SqliteDatabase(string folder)
    {
        (Folder, Name) = (folder, Path.Combine(folder, FileName));
        ConnectionString = new SqliteConnectionStringBuilder { DataSource = Name, DefaultTimeout = 60 }.ToString();
    }

    public string Folder { get; }

    public override string Name { get; }

    public override string ConnectionString { get; }

    public override string Provider => "SQLite.MS";

    public override Dialect Dialect { get; } =
        new(
            "blob",
            "integer primary key",
            Prepare: $"pragma auto_vacuum = full; pragma journal_mode = wal",
            Lock: $"select 1",
            HasTables: $"select count(*) from sqlite_master where name = 'store'",
            Now: $"select unixepoch()"
        );

    public static SqliteDatabase In(Settings settings)
    {
        string folder = settings.DataFolder;
        try
        {
            var database = new SqliteDatabase(Path.GetFullPath(folder));
            database.CreatePrivately();
            return database;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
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

    /// <summary>
    /// An existing file is not opened here: closing it would drop the locks that SQLite holds on it in this process.
    /// </summary>
    private void CreatePrivately()
    {
        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(Folder);
            return;
        }

        const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Directory.CreateDirectory(Folder, Owner | UnixFileMode.UserExecute);
        if (!File.Exists(Name))
        {
            File.Open(
                    Name,
                    new FileStreamOptions
                    {
                        Mode = FileMode.OpenOrCreate,
                        Access = FileAccess.Write,
                        Share = FileShare.ReadWrite,
                        UnixCreateMode = Owner,
                    }
                )
                .Dispose();
        }
    }
}
