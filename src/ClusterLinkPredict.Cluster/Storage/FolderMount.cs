using System.Text.RegularExpressions;
using ClusterLinkPredict.Formats.Writers;

namespace ClusterLinkPredict.Cluster.Storage;

/// <summary>
/// The file system that holds a folder, as far as SQLite cares. On Linux it comes from the table of mounts, because
/// DriveInfo does not give a mount's options.
/// </summary>
internal sealed partial record FolderMount(string Type, string[] Options)
{
    private const string LinuxTable = "/proc/self/mounts";
    private const string OtherNetwork = "a network drive";

    private static readonly string[] WithLocks =
    [
        OtherNetwork,
        "nfs",
        "nfs4",
        "cifs",
        "smb3",
        "lustre",
        "gpfs",
        "ceph",
        "panfs",
        "fuse.glusterfs",
    ];

    private static readonly string[] WithoutLocks = ["afs", "beegfs", "fuse.sshfs", "fuse.rclone", "fuse.s3fs"];

    private static readonly string[] LocksOff =
    [
        "nolock",
        "local_lock=all",
        "local_lock=posix",
        "nobrl",
        "noflock",
        "localflock",
    ];

    /// <summary>Other machines may have the same files open.</summary>
    public bool IsShared => WithLocks.Contains(Type) || WithoutLocks.Contains(Type);

    /// <summary>Why a lock taken here may not hold on those machines; null where it holds.</summary>
    public string? LockFault =>
        WithoutLocks.Contains(Type) ? Type
        : IsShared && Options.Intersect(LocksOff).FirstOrDefault() is { } option ? $"{Type}, mounted with {option}"
        : null;

    /// <param name="folder">The full path of one that exists.</param>
    public static FolderMount Of(string folder)
    {
        if (File.Exists(LinuxTable))
        {
            return Of(folder, File.ReadLines(LinuxTable));
        }

        bool isRemote =
            folder.StartsWith(@"\\", StringComparison.Ordinal) || new DriveInfo(folder).DriveType == DriveType.Network;
        return new(isRemote ? OtherNetwork : "", []);
    }

    /// <param name="table">Lines in the form of fstab. Of mounts on one folder, the last hides the others.</param>
    public static FolderMount Of(string folder, IEnumerable<string> table)
    {
        string real = OutputPlace.Resolved(folder).TrimEnd('/') + "/";
        return table
            .Select(line => line.Split(' '))
            .Where(fields => fields.Length > 3)
            .Select(fields => (Point: Unescaped(fields[1]).TrimEnd('/') + "/", Type: fields[2], Options: fields[3]))
            .Where(mount => real.StartsWith(mount.Point, StringComparison.Ordinal))
            .OrderBy(mount => mount.Point.Length)
            .Select(mount => new FolderMount(mount.Type, mount.Options.Split(',')))
            .LastOrDefault()
            ?? new("", []);
    }

    private static string Unescaped(string path) =>
        Octal().Replace(path, code => char.ConvertFromUtf32(Convert.ToInt32(code.Value[1..], 8)));

    [GeneratedRegex(@"\\[0-7]{3}")]
    private static partial Regex Octal();
}
