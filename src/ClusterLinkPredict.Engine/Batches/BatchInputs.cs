using System.Security.Cryptography;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Engine.Batches;

/// <summary>Reads a batch's networks one at a time. One that cannot be read stops no other.</summary>
internal static class BatchInputs
{
    /// <returns>For each item, its submission, or else an entry that has the problem.</returns>
    public static IEnumerable<(BatchEntry, Submission?)> Read(BatchRequest batch, RequestContext context)
    {
        (string Reading, Lazy<string?> Hash, Lazy<LoadedNetwork> Network)? last = null;
        foreach ((BatchEntry planned, Request request) in batch.Items)
        {
            // Neighbours that read a network alike share one reading, or one failure to read.
            JobOption[] options = [.. ReadingOptions.All, .. JobOptions.OfNodes, JobOptions.TimeColumn, JobOptions.Cut];
            string reading = string.Join('\0', options.Select(request.Values.Text).Prepend(planned.Source));
            if (last?.Reading != reading)
            {
                last = (reading, new(() => HashOf(request.Network)), new(() => request.ReadNetwork(context)));
            }

            (_, Lazy<string?> hash, Lazy<LoadedNetwork> network) = last.Value;
            (BatchEntry entry, Submission? submission) = (planned, null);
            try
            {
                entry = entry with { FileHash = hash.Value };
                submission = (request with { Network = request.Network.LoadedBy(() => network.Value) }).Read(context);
            }
            catch (Exception problem) when (problem is InputException or IOException or UnauthorizedAccessException)
            {
                entry = LeaveOut(entry, problem.Message, context);
            }
            catch (OutOfMemoryException)
            {
                entry = LeaveOut(entry, "There is not enough memory to read it.", context);
            }

            yield return (entry, submission);
        }
    }

    public static BatchEntry LeaveOut(BatchEntry entry, string problem, RequestContext context)
    {
        context.Notice($"Left out {entry.Name}: {problem}");
        return entry with { Problem = problem };
    }

    /// <summary>It gives null for what is no ordinary file, since a pipe can be read only once.</summary>
    private static string? HashOf(InputFile file)
    {
        string path = file.Location;
        FileSystemInfo Target() => File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path);
        if (!file.IsPath || !File.Exists(path) || Target() is not FileInfo { Exists: true, Length: > 0 })
        {
            return null;
        }

        using FileStream bytes = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(bytes));
    }
}
