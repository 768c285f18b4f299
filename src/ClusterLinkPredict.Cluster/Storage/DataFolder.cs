namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The folder of a SQLite store. SQLite needs free disk even to read or to delete, so a file there sets some aside. It
/// is given up for those, and no new work begins until it is back.
/// </summary>
internal sealed class DataFolder
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    private const long LeastReserved = 1 << 20;
    private const long MostReserved = 8 << 20;

    /// <summary>The error number of a read-only file system on Unix, and the HRESULT of one on Windows.</summary>
    private static readonly int[] ReadOnlyDisk = [30, unchecked((int)0x80070013)];

    private readonly string reserve;

    /// <summary>Makes the folder, for its owner alone, if there is none.</summary>
    public DataFolder(string name)
    {
        Path = OperatingSystem.IsWindows()
            ? Directory.CreateDirectory(name).FullName
            : Directory.CreateDirectory(name, Owner | UnixFileMode.UserExecute).FullName;
        reserve = PathOf("linkpredict.reserve");

        // On Windows, DriveInfo refuses the path of a share.
        long disk = OperatingSystem.IsWindows() ? long.MaxValue : new DriveInfo(Path).TotalSize;
        ReserveSize = Math.Clamp(disk / 8, LeastReserved, MostReserved);
        try
        {
            using FileStream trial = File.Create(PathOf($"{Guid.NewGuid():N}.tmp"), 0, FileOptions.DeleteOnClose);
            trial.Write(new byte[64 << 10]);
        }
        catch (Exception e) when (e is UnauthorizedAccessException || ReadOnlyDisk.Contains(e.HResult))
        {
            IsReadOnly = true;
        }
        catch (IOException)
        {
            ReleaseReserve();
        }
    }

    public string Path { get; }

    public bool IsReadOnly { get; }

    public long ReserveSize { get; }

    /// <summary>This process gave up the reserve, and should try to put it back.</summary>
    public bool OwesReserve { get; private set; }

    /// <summary>
    /// Makes an empty file that only its owner can read. An existing one is not opened: closing it would drop the locks
    /// that SQLite holds on it in this process.
    /// </summary>
    public static void CreatePrivate(string path)
    {
        if (!OperatingSystem.IsWindows() && !File.Exists(path))
        {
            var options = new FileStreamOptions
            {
                Mode = FileMode.OpenOrCreate,
                Access = FileAccess.Write,
                Share = FileShare.ReadWrite,
                UnixCreateMode = Owner,
            };
            File.Open(path, options).Dispose();
        }
    }

    public string PathOf(string file) => System.IO.Path.Combine(Path, file);

    public void ReleaseReserve()
    {
        OwesReserve |= File.Exists(reserve);
        File.Delete(reserve);
    }

    /// <summary>False where the disk has no room for the reserve.</summary>
    public bool TryReserve()
    {
        try
        {
            if (!File.Exists(reserve))
            {
                using var file = File.OpenHandle(
                    reserve,
                    FileMode.CreateNew,
                    FileAccess.Write,
                    preallocationSize: ReserveSize
                );
                RandomAccess.SetLength(file, ReserveSize);
            }

            return true;
        }
        catch (IOException)
        {
            // Another process may have made it first.
            return File.Exists(reserve);
        }
    }
}
