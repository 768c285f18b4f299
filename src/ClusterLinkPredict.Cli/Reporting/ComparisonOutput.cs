using ClusterLinkPredict.Cli.Batches;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Comparing;
using ClusterLinkPredict.Reports.Exports;
using Verdict = ClusterLinkPredict.Reports.Comparing.Verdict;

namespace ClusterLinkPredict.Cli.Reporting;

/// <summary>What `compare` prints: for a reader only what moved, and for a script every figure.</summary>
internal static class ComparisonOutput
{
    private static readonly string[] SweepFields = ["network", "before", "after", "paired", "lost", "changes"];
    private static readonly string[] FigureFields =
    [
        "network",
        "index",
        "metric",
        "before",
        "after",
        "change",
        "ci_low",
        "ci_high",
        "p",
        "verdict",
    ];

    public static void Write(Output output, Comparison comparison, ResultsFile before, ResultsFile after)
    {
        var sweeps = comparison.Sweeps.Select(sweep =>
            new object?[]
            {
                sweep.Label,
                sweep.Before?.Id,
                sweep.After?.Id,
                sweep.IsPaired,
                sweep.IsLost,
                sweep.Changes,
            }
        );
        var figures = comparison.Sweeps.SelectMany(sweep =>
            sweep.Movements.Select(m =>
                new object?[]
                {
                    sweep.Label,
                    m.Index,
                    m.Metric.Name,
                    m.Before,
                    m.After,
                    m.Change?.Mean,
                    m.Change?.Interval?.Low,
                    m.Change?.Interval?.High,
                    m.Change?.P,
                    m.Verdict,
                }
            )
        );
        output.Write(
            table: () =>
                ForReader(
                    output,
                    comparison,
                    before.Version == after.Version ? null : $"Version {before.Version} → {after.Version}."
                ),
            json: () =>
                Output.JsonOf(
                    ["regression", "sweeps", "figures"],
                    [
                        comparison.HasRegression,
                        BatchOutput.Objects(SweepFields, sweeps),
                        BatchOutput.Objects(FigureFields, figures),
                    ]
                ),
            csv: () => output.Csv(FigureFields, figures)
        );
    }

    private static void ForReader(Output output, Comparison comparison, string? versions)
    {
        comparison
            .Sweeps.Select(sweep => $"{sweep.Label}: {Describe(sweep)}")
            .Prepend(versions)
            .OfType<string>()
            .ToList()
            .ForEach(output.Paragraph);
        output.Line();
        static Cell Right(string text) => new(text, RightAligned: true);
        object?[][] moved =
        [
            .. comparison.Sweeps.SelectMany(sweep =>
                sweep
                    .Movements.Where(m => m.Verdict is not (Verdict.Same or Verdict.Noise))
                    .Select(m =>
                        new object?[]
                        {
                            sweep.Label,
                            m.Index,
                            m.Metric.Name,
                            Right(Figures.Number(m.Before)),
                            Right(Figures.Number(m.After)),
                            Right(Figures.Signed(m.Change?.Mean)),
                            Right(Figures.PValue(m.Change?.P)),
                            m.Verdict,
                        }
                    )
            ),
        ];
        if (moved.Length > 0)
        {
            output.Table(["network", "index", "metric", "before", "after", "change", "p", ""], moved);
            output.Line();
        }

        string[] counts =
        [
            .. comparison
                .Movements.CountBy(movement => movement.Verdict)
                .OrderByDescending(count => count.Key)
                .Select(count =>
                    count.Key switch
                    {
                        Verdict.Same => $"{count.Value:N0} stayed the same",
                        Verdict.Noise => $"{count.Value:N0} moved within noise",
                        Verdict.Untested => $"{count.Value:N0} moved untested (one repetition allows no test)",
                        _ => $"{count.Value:N0} got {Words.Lower(count.Key)}",
                    }
                ),
        ];
        int lost = comparison.Sweeps.Count(sweep => sweep.IsLost);
        output.Paragraph(
            (comparison.HasRegression ? "Regression." : "No regression.")
                + (lost > 0 ? $" {Words.Count(lost, "sweep")} did not complete." : "")
                + (
                    counts.Length > 0
                        ? $" Of {Words.Count(comparison.Movements.Count(), "figure")}, {Words.List(counts)}."
                        : ""
                )
        );
    }

    private static string Describe(SweepComparison sweep) =>
        sweep switch
        {
            { Before: null } => "new, so not compared.",
            { After: null } => "no longer asked for, so not compared.",
            { After.Problem: { } problem } => $"did not complete. {problem}",
            { Before.Problem: { } problem } => $"had not completed before. {problem}",
            _ when sweep.Changes.Any() => $"{string.Join(", ", sweep.Changes)}.",
            _ when sweep.Movements.All(movement => movement.Verdict == Verdict.Same) =>
                "the same network and settings, and the same results.",
            _ => "the same network and settings, but different results.",
        };
}
