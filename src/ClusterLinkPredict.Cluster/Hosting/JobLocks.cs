using System.Collections.Concurrent;

namespace ClusterLinkPredict.Cluster.Hosting;

/// <summary>
/// Lets one of the terminals that were asked to run a job work on it, while the others watch. The system frees a dead
/// process's lock, and the next one takes over. The locks only save work: the journal is safe without them.
/// </summary>
internal sealed class JobLocks(string folder) : IDisposable
{
    private const FileOptions Temporary = FileOptions.DeleteOnClose;

    private readonly ConcurrentDictionary<string, FileStream?> wanted = [];

    /// <summary>The jobs that were asked for here, and that no other terminal works on.</summary>
    public List<string> Held() => [.. wanted.Keys.Where(TryHold)];

    public void Want(string jobId) => wanted.TryAdd(jobId, null);

    public bool TryHold(string jobId)
    {
        lock (wanted)
        {
            if (!wanted.TryGetValue(jobId, out FileStream? held) || held is not null)
            {
                return held is not null;
            }

            string path = Path.Combine(folder, $"{jobId}.lock");
            try
            {
                wanted[jobId] = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, 0, Temporary);
                return true;
            }
            catch (Exception e) when (e is IOException or UnauthorizedAccessException)
            {
                // Only a lock that another process holds is a reason to wait.
                return e is UnauthorizedAccessException || !File.Exists(path);
            }
        }
    }

    public void Dispose()
    {
        lock (wanted)
        {
            wanted.Values.ToList().ForEach(held => held?.Dispose());
            wanted.Clear();
        }
    }
}
