using System.Security.Cryptography;
using ClusterLinkPredict.Cli.Networks;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Operations;
using ClusterLinkPredict.Core.Sweeps;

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
        (string Location, string Flags, Lazy<string?> Hash, Lazy<Network> Network)? last = null;
        foreach (PlannedSweep planned in file.Sweeps)
        {
            // Neighbours that differ only in their settings share one reading, or one failure to read.
            if (last?.Location != planned.Location || last?.Flags != planned.Entry.Flags)
            {
                last = (
                    planned.Location,
                    planned.Entry.Flags,
                    new(() => HashOf(planned.Location)),
                    new(() => NetworkOptions.Load(run, planned.Location, planned.Reading).Network)
                );
            }

            BatchEntry entry = planned.Entry;
            SweepRequest? request = null;
            try
            {
                entry = entry with { FileHash = last.Value.Hash.Value };
                request = new SweepRequest(
                    entry.Name,
                    InputOf(run, planned, last.Value.Network.Value),
                    planned.Partitions,
                    planned.Fresh
                );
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

    private static SweepInput InputOf(Invocation run, PlannedSweep planned, Network network)
    {
        TestLinks? given = planned.TestLinks is { } path
            ? NetworkOptions.TestLinks(run, path, network, planned.Reading)
            : null;
        var input = new SweepInput(
            network,
            given is null ? planned.Settings : planned.Settings with { Repetitions = 1, TestLinksHash = given.Hash },
            given
        );
        input.Validate(MostRepetitions(run));
        return input;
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
