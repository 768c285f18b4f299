using System.Text.RegularExpressions;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>Where an output's path leads, once every symbolic link on the way has been followed.</summary>
internal sealed partial record OutputPlace(string FullPath)
{
    private const string PartPrefix = ".linkpredict-",
        PartSuffix = ".part";

    /// <summary>Linux gives up after as many.</summary>
    private const int MostLinks = 40;

    /// <summary>A device or an open descriptor, such as /dev/stdout, is written to and never replaced.</summary>
    public bool IsDevice => Device().IsMatch(FullPath);

    /// <summary>The number of the process's own open file that the path names, as /dev/stdout names 1.</summary>
    public string? Descriptor => IsDevice && Path.GetFileName(Folder) == "fd" ? Path.GetFileName(FullPath) : null;

    private string Folder => Path.GetDirectoryName(FullPath)!;

    /// <summary>Finds all that would stop the writing, and removes what killed runs left in the folder.</summary>
    /// <exception cref="InputException">No file can or may be written there.</exception>
    public static OutputPlace Checked(string path)
    {
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
        {
            throw new InputException($"'{path}' is not a file's name. Name the file to write.");
        }

        try
        {
            var place = new OutputPlace(Resolved(path, stopsAtDevice: true));
            if (place.IsDevice)
            {
                return File.Exists(place.FullPath) ? place : throw new InputException($"There is no device {path}.");
            }

            place.RequireWritable();
            place.RemoveAbandonedParts();
            return place;
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException($"There is no folder for {path}. Make it first, or check the path.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            string cause = error is IOException ? error.Message.TrimEnd('.') : "it or its folder is read-only";
            throw new InputException($"{path} cannot be written: {cause}. Choose another place.", error);
        }
    }

    /// <summary>
    /// The first of the paths that leads here too. The file system decides: a file made in this folder shows in the
    /// other's, however that is mounted or spelt, and shows in capitals where names ignore case.
    /// </summary>
    public string? FindAmong(IEnumerable<string> paths)
    {
        if (IsDevice)
        {
            return null;
        }

        using FileStream probe = CreatePart(FileOptions.DeleteOnClose);
        string mark = Path.GetFileName(probe.Name);
        StringComparer names = File.Exists(Path.Combine(Folder, mark.ToUpperInvariant()))
            ? StringComparer.OrdinalIgnoreCase
            : StringComparer.Ordinal;
        return paths.FirstOrDefault(path =>
            Resolved(path) is var other
            && names.Equals(Path.GetFileName(other), Path.GetFileName(FullPath))
            && File.Exists(Path.Combine(Path.GetDirectoryName(other)!, mark))
        );
    }

    /// <summary>A new name for a hidden file beside the place.</summary>
    public string PartPath() => Path.Combine(Folder, PartPrefix + Path.GetRandomFileName() + PartSuffix);

    /// <summary>The file is locked while it is open, which tells other runs that it is not abandoned.</summary>
    public FileStream CreatePart(FileOptions options = FileOptions.None)
    {
        // Windows moves an open file only if deleting is shared, and elsewhere only sharing nothing gives a full lock.
        FileShare share = OperatingSystem.IsWindows() ? FileShare.Delete : FileShare.None;
        return new FileStream(PartPath(), FileMode.CreateNew, FileAccess.ReadWrite, share, bufferSize: 0, options);
    }

    private void RequireWritable()
    {
        CreatePart(FileOptions.DeleteOnClose).Dispose();
        var file = new FileInfo(FullPath);

        // Unlike Exists, this throws for a name that the file system cannot hold.
        _ = file.Attributes;
        if (file.Exists && !OperatingSystem.IsWindows() && !file.UnixFileMode.HasFlag(UnixFileMode.UserWrite))
        {
            // The system would let root write it.
            throw new UnauthorizedAccessException();
        }

        // An empty file may be a named pipe, whose reader would take this opening for the whole output.
        if (file is { Exists: true, Length: > 0 })
        {
            file.Open(FileMode.Open, FileAccess.Write, FileShare.ReadWrite).Dispose();
        }
    }

    private void RemoveAbandonedParts()
    {
        var hiddenToo = new EnumerationOptions { AttributesToSkip = FileAttributes.ReparsePoint };
        foreach (FileInfo part in new DirectoryInfo(Folder).GetFiles($"{PartPrefix}*{PartSuffix}", hiddenToo))
        {
            try
            {
                // A part is locked a moment after it is made, and before it is written to.
                if (part.Length > 0 || part.LastWriteTimeUtc < DateTime.UtcNow.AddSeconds(-1))
                {
                    part.Open(FileMode.Open, FileAccess.ReadWrite, FileShare.None).Dispose();
                    part.Delete();
                }
            }
            catch (Exception error) when (error is IOException or UnauthorizedAccessException)
            {
                // Another run is writing it, or it is another user's.
            }
        }
    }

    /// <summary>The full path, with no symbolic link left in it.</summary>
    public static string Resolved(string path, bool stopsAtDevice = false, int links = 0)
    {
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(path));
        if (Path.GetDirectoryName(full) is not { } parent)
        {
            return full;
        }

        string folder = Resolved(parent, stopsAtDevice: false, links);
        var file = new FileInfo(Path.Combine(folder, Path.GetFileName(full)));
        bool isDescriptor = Path.GetFileName(folder) == "fd" && Device().IsMatch(file.FullName);
        return file.LinkTarget is not { } target || (stopsAtDevice && isDescriptor) ? file.FullName
            : links < MostLinks ? Resolved(Path.Combine(folder, target), stopsAtDevice, links + 1)
            : throw new InputException($"The symbolic link {path} leads in a circle. Check the path.");
    }

    [GeneratedRegex(@"\A/(dev/(?!shm/)|proc/)")]
    private static partial Regex Device();
}
