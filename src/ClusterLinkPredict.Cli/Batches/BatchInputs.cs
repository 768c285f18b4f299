using System.Security.Cryptography;
using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Cli.Sweeps;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Formats;

namespace ClusterLinkPredict.Cli.Batches;

/// <summary>
/// Reads a batch's networks one at a time, as they are asked for. One that cannot be read or swept stops no other.
/// </summary>
internal static class BatchInputs
{
    public static int MostRepetitions(Invocation run) => run.Settings.Number("limits.repetitions");

    /// <returns>For each planned sweep, its request, or an entry that has the problem.</returns>
    public static IEnumerable<(BatchEntry Entry, SweepRequest? Request)> Read(Invocation run, BatchFile file)
    {
        (string Location, string Flags, Lazy<string?> Hash, Lazy<LoadedNetwork> Network)? last = null;
        foreach (PlannedSweep planned in file.Sweeps)
        {
            // Neighbours that differ only in their settings share one reading, or one failure to read.
            if (last?.Location != planned.Plan.Location || last?.Flags != planned.Entry.Flags)
            {
                last = (
                    planned.Plan.Location,
                    planned.Entry.Flags,
                    new(() => HashOf(planned.Plan.Location)),
                    new(() => NetworkOptions.Load(run, planned.Plan.Location, planned.Plan.Reading))
                );
            }

            BatchEntry entry = planned.Entry;
            SweepRequest? request = null;
            try
            {
                entry = entry with { FileHash = last.Value.Hash.Value };
                Lazy<LoadedNetwork> network = last.Value.Network;
                SweepInput input = planned.Plan.Read(run, () => network.Value).Input;
                LongWork.Notice(run, input);
                request = new SweepRequest(entry.Name, input, planned.Partitions, planned.Fresh);
            }
            catch (Exception problem)
                when (problem is InputException or IOException or UnauthorizedAccessException or OutOfMemoryException)
            {
                entry = LeaveOut(run, entry, Failure.Of(problem).Message);
            }

            yield return (entry, request);
        }
    }

    public static BatchEntry LeaveOut(Invocation run, BatchEntry entry, string problem)
    {
        run.Notice(PlainText.OneLine($"Left out {entry.Name}: {problem}"));
        return entry with { Problem = problem };
    }

    /// <summary>Null for what is no ordinary file: a pipe can be read only once.</summary>
    private static string? HashOf(string path)
    {
        if (
            !File.Exists(path)
            || (File.ResolveLinkTarget(path, returnFinalTarget: true) ?? new FileInfo(path))
                is not FileInfo { Exists: true, Length: > 0 }
        )
        {
            return null;
        }

        using FileStream bytes = File.OpenRead(path);
        return Convert.ToHexStringLower(SHA256.HashData(bytes));
    }
}
