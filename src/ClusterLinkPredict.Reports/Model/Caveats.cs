using ClusterLinkPredict.Engine;

namespace ClusterLinkPredict.Reports.Model;

/// <summary>What limits a report's conclusions, from the way that its sweeps were tested.</summary>
internal static class Caveats
{
    private const int MostNamed = 3;

    private static readonly (Func<ReportEntry, bool> Applies, string Claim, string Grounds)[] All =
    [
        (sweep => sweep.Results!.Repetitions.Length == 1,
            "A small lead may be luck.",
            "A single test set has no spread, so no difference is tested"),
        (sweep => sweep.Settings.NegativesHash is not null,
            "Expect less precision among all pairs.",
            "The test links were ranked against given non-links only"),
        (sweep => !sweep.Settings.HasGivenTestLinks && !sweep.IsOfWeights,
            "Links not yet known are often harder to find, and may favour another index.",
            "The test links were hidden at random"),
    ];

    public static IEnumerable<Conclusion> Of(Report report) =>
        from caveat in All
        let labels = report.Sweeps.Where(caveat.Applies).Select(sweep => sweep.Label).ToArray()
        where labels.Length > 0
        let places = labels.Length == report.Sweeps.Length ? "" : $" on {Words.List(labels, MostNamed)}"
        select new Conclusion(caveat.Claim, $"{caveat.Grounds}{places}.");
}
