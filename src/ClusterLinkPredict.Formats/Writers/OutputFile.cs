using System.IO.Compression;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// A file that appears whole or not at all: it is written beside its place, and moved there by <see cref="Commit"/>.
/// A device or a pipe, which the move would replace, is written to directly.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly OutputPlace place;
    private readonly FileStream? part;
    private readonly Stream bytes;

    /// <param name="compress">Whether a name that ends in .gz is compressed.</param>
    public OutputFile(string path, bool compress = true)
    {
        place = OutputPlace.Checked(path);
        bytes = OpenDirectly() ?? (part = place.CreatePart());
        if (part is not null && !OperatingSystem.IsWindows() && File.Exists(place.FullPath))
        {
            File.SetUnixFileMode(part.SafeFileHandle, File.GetUnixFileMode(place.FullPath));
        }

        Stream =
            compress && path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                ? new GZipStream(bytes, CompressionLevel.Optimal, leaveOpen: true)
                : bytes;
    }

    /// <summary>For an ordinary file that is not compressed, it can be read back too.</summary>
    public Stream Stream { get; }

    public static void Write(string path, Action<Stream> write) => WriteAll([(path, write)]);

    /// <summary>Either every file gets its new content, or all keep what they had.</summary>
    public static void WriteAll(IEnumerable<(string Path, Action<Stream> Write)> contents)
    {
        List<OutputFile> files = [];
        try
        {
            foreach ((string path, Action<Stream> write) in contents)
            {
                files.Add(new OutputFile(path));
                write(files[^1].Stream);
                files[^1].Finish();
            }

            MoveAll([.. files.Where(file => file.part is not null)]);
        }
        finally
        {
            files.ForEach(file => file.Dispose());
        }
    }

    public void Commit()
    {
        Finish();
        MoveAll(part is null ? [] : [this]);
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            bytes.Dispose();
            if (part is not null)
            {
                File.Delete(part.Name);
            }
        }
    }

    /// <summary>Each file's old content is kept aside until all that follow it are in place.</summary>
    private static void MoveAll(ReadOnlySpan<OutputFile> files)
    {
        if (files is not [var first, .. var rest])
        {
            return;
        }

        (string part, string path) = (first.part!.Name, first.place.FullPath);
        if (rest.IsEmpty || !File.Exists(path))
        {
            File.Move(part, path, overwrite: true);
            MoveAllOr(rest, undo: () => File.Delete(path));
            return;
        }

        string old = first.place.PartPath();
        using (new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete))
        {
            // Holding it open keeps another run from taking it for an abandoned part.
            File.Move(path, old);
            MoveAllOr(files, undo: () => File.Move(old, path, overwrite: true));
        }

        File.Delete(old);
    }

    private static void MoveAllOr(ReadOnlySpan<OutputFile> files, Action undo)
    {
        try
        {
            MoveAll(files);
        }
        catch
        {
            undo();
            throw;
        }
    }

    /// <returns>Null where the place is an ordinary file, or nothing yet.</returns>
    private Stream? OpenDirectly()
    {
        if (place.Descriptor is "1" or "2")
        {
            // Opened again by name, a redirected stream would have a position of its own, and overwrite its file.
            return place.Descriptor == "1" ? Console.OpenStandardOutput() : Console.OpenStandardError();
        }

        if (!place.IsDevice && new FileInfo(place.FullPath) is not { Exists: true, Length: 0 })
        {
            return null;
        }

        var file = new FileStream(place.FullPath, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
        if (file.CanSeek && !place.IsDevice)
        {
            file.Dispose();
            return null;
        }

        if (file.CanSeek)
        {
            file.Seek(0, SeekOrigin.End);
        }

        return file;
    }

    private void Finish()
    {
        (Stream as GZipStream)?.Dispose();
        if (part is null)
        {
            bytes.Dispose();
            return;
        }

        part.Flush(flushToDisk: true);
    }
}
