using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Exports;

namespace ClusterLinkPredict.Reports.Comparing;

/// <summary>
/// Finds which sweep of one run stands for which of another. Ids cannot do that: a new file or seed makes a new id.
/// </summary>
internal static class Pairing
{
    /// <summary>They run from the closest likeness to the loosest. A null key matches nothing.</summary>
    private static readonly Func<SweepRecord, object?>[] Likenesses =
    [
        sweep => (sweep.Network.Name, sweep.Id),
        sweep => (sweep.Network.Name, sweep.Settings),
        sweep => (sweep.Network.Name, sweep.Settings is { } settings ? settings with { Seed = 0 } : null),
        sweep => (sweep.Network.Name, Experiment(sweep), sweep.Settings?.Seed),
        sweep => (sweep.Network.Name, Experiment(sweep)),
        sweep => sweep.Id,
        sweep => sweep.Settings is null ? null : (sweep.Network.Hash, Experiment(sweep)),
        sweep => sweep.Network.Name,
    ];

    /// <summary>
    /// Each earlier sweep with its later one, if any; then the later ones that are new. Two single sweeps always pair.
    /// </summary>
    public static IEnumerable<(SweepRecord? Before, SweepRecord? After)> Of(
        IReadOnlyList<SweepRecord> before,
        IReadOnlyList<SweepRecord> after
    )
    {
        if (before.Count == 1 && after.Count == 1)
        {
            return [(before[0], after[0])];
        }

        // A run that could not be submitted has only its problem, which then holds for every sweep of the other.
        if (after is [{ Settings: null, Network.File: null } failed] && before.Count > 0)
        {
            return before.Select(sweep => ((SweepRecord?)sweep, (SweepRecord?)failed));
        }

        if (before is [{ Settings: null, Network.File: null } failedBefore] && after.Count > 0)
        {
            return after.Select(sweep => ((SweepRecord?)failedBefore, (SweepRecord?)sweep));
        }

        var partners = new SweepRecord?[before.Count];
        List<SweepRecord> free = [.. after];
        foreach (Func<SweepRecord, object?> key in Likenesses)
        {
            for (int i = 0; i < before.Count; i++)
            {
                object? wanted = partners[i] is null ? key(before[i]) : null;
                if (wanted is not null && free.FindIndex(sweep => wanted.Equals(key(sweep))) is >= 0 and var found)
                {
                    partners[i] = free[found];
                    free.RemoveAt(found);
                }
            }
        }

        return [.. before.Zip(partners), .. free.Select(sweep => ((SweepRecord?)null, sweep))];
    }

    /// <summary>The settings that change what a figure means.</summary>
    private static object? Experiment(SweepRecord sweep) =>
        sweep.Settings is { } given ? (given.Protocol, Words.HeldOut(given), Words.Candidates(given)) : null;
}
