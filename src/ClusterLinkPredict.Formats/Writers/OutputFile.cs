using System.IO.Compression;

namespace ClusterLinkPredict.Formats.Writers;

/// <summary>
/// A file that appears whole or not at all: it is written beside its place, and moved there by <see cref="Commit"/>.
/// </summary>
internal sealed class OutputFile : IDisposable
{
    private readonly string path;
    private readonly string? temporary;
    private readonly FileStream file;

    /// <param name="compress">Whether a name that ends in .gz is compressed.</param>
    public OutputFile(string path, bool compress = true)
    {
        // Moving a file onto a device or a named pipe would replace it, and onto a symbolic link, the link.
        var place = new FileInfo(Checked(path));
        bool device =
            place.FullName.StartsWith("/dev/", StringComparison.Ordinal)
            && !place.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal);
        this.path =
            device || place.LinkTarget is null
                ? place.FullName
                : place.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        FileStream? existing =
            device || new FileInfo(this.path) is { Exists: true, Length: 0 } ? Open(this.path, FileMode.Open) : null;
        if (device || existing is { CanSeek: false })
        {
            file = existing!;
        }
        else
        {
            existing?.Dispose();
            file = Open(
                temporary = Path.Combine(Path.GetDirectoryName(this.path)!, $".{Path.GetRandomFileName()}.part"),
                FileMode.CreateNew
            );
        }

        Stream =
            compress && path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase)
                ? new GZipStream(file, CompressionLevel.Optimal, leaveOpen: true)
                : file;
    }

    public Stream Stream { get; }

    /// <summary>Where the bytes are until they are committed.</summary>
    public string PendingPath => temporary ?? path;

    /// <exception cref="InputException">The path is a folder, or its folder does not exist.</exception>
    public static string Checked(string path) =>
        path.Length == 0 || Directory.Exists(path)
            ? throw new InputException($"'{path}' is not a file's name. Name the file to write.")
        : Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))) ? path
        : throw new InputException($"There is no folder for {path}. Make it first, or check the path.");

    public static void Write(string path, Action<Stream> write)
    {
        using var output = new OutputFile(path);
        write(output.Stream);
        output.Commit();
    }

    public void Commit()
    {
        (Stream as GZipStream)?.Dispose();
        file.Flush(flushToDisk: temporary is not null);
        file.Dispose();
        if (temporary is not null)
        {
            if (!OperatingSystem.IsWindows() && File.Exists(path))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(path));
            }

            File.Move(temporary, path, overwrite: true);
        }
    }

    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        finally
        {
            file.Dispose();
            if (temporary is not null)
            {
                File.Delete(temporary);
            }
        }
    }

    private static FileStream Open(string path, FileMode mode) =>
        new(path, mode, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
}
