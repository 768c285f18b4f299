using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>What limits a report's conclusions, from the way that its sweeps were tested.</summary>
internal static class Caveats
{
    private const int MostNamed = 3;

    private static readonly (Func<ReportEntry, bool> Applies, Conclusion Caveat)[] All =
    [
        (
            sweep => sweep.Results!.Repetitions.Length == 1,
            new("A small lead may be luck.", "A single test set has no spread, so no difference is tested")
        ),
        (
            sweep => sweep.Settings.NegativesHash is not null,
            new("Expect less precision among all pairs.", "The test links were ranked against given non-links only")
        ),
        (
            sweep => !sweep.Settings.IsSingleTestSet,
            new(
                "Links not yet known are often harder to find, and may favour another index.",
                "The test links were hidden at random"
            )
        ),
    ];

    public static IEnumerable<Conclusion> Of(Report report)
    {
        foreach ((Func<ReportEntry, bool> applies, Conclusion caveat) in All)
        {
            string[] labels = [.. report.Sweeps.Where(applies).Select(sweep => sweep.Label)];
            if (labels.Length > 0)
            {
                string where = labels.Length == report.Sweeps.Length ? "" : $" on {Words.List(labels, MostNamed)}";
                yield return caveat with { Grounds = $"{caveat.Grounds}{where}." };
            }
        }
    }
}
