using ClusterLinkPredict.Cli.Batches;
using ClusterLinkPredict.Reports;
using ClusterLinkPredict.Reports.Comparing;

namespace ClusterLinkPredict.Cli.Reporting;

/// <summary>What `compare` prints: for a reader only what moved, and for a script every figure.</summary>
internal static class ComparisonOutput
{
    private static readonly (string Name, Func<SweepComparison, object?> Value)[] SweepFields =
    [
        ("network", sweep => sweep.Label),
        ("before", sweep => sweep.Before?.Id),
        ("after", sweep => sweep.After?.Id),
        ("paired", sweep => sweep.IsPaired),
        ("lost", sweep => sweep.IsLost),
        ("changes", sweep => sweep.Changes),
        ("same_run", sweep => sweep.IsSameRun),
    ];

    private static readonly (string Name, Func<Movement, object?> Value)[] FigureFields =
    [
        ("index", figure => figure.Index),
        ("metric", figure => figure.Metric.Name),
        ("before", figure => figure.Before),
        ("after", figure => figure.After),
        ("change", figure => figure.Change?.Mean),
        ("ci_low", figure => figure.Change?.Interval?.Low),
        ("ci_high", figure => figure.Change?.Interval?.High),
        ("p", figure => figure.Change?.P),
        ("verdict", figure => figure.Kind),
    ];

    public static void Write(Output output, Comparison comparison)
    {
        string[] sweepNames = [.. SweepFields.Select(field => field.Name)];
        string[] figureNames = ["network", .. FigureFields.Select(field => field.Name)];
        var sweeps = comparison.Sweeps.Select(sweep => SweepFields.Select(field => field.Value(sweep)).ToArray());
        var figures = comparison.Sweeps.SelectMany(
            sweep => sweep.Movements,
            (sweep, figure) => FigureFields.Select(field => field.Value(figure)).Prepend(sweep.Label).ToArray()
        );
        output.Write(
            table: () => ForReader(output, comparison),
            json: () =>
                Output.JsonOf(
                    ["regression", "same_run", "problem", "sweeps", "figures"],
                    [
                        comparison.HasRegression,
                        comparison.IsSameRun,
                        comparison.Obstacle,
                        BatchOutput.Objects(sweepNames, sweeps),
                        BatchOutput.Objects(figureNames, figures),
                    ]
                ),
            csv: () => output.Csv(figureNames, figures)
        );
    }

    private static void ForReader(Output output, Comparison comparison)
    {
        foreach (SweepComparison sweep in comparison.Sweeps)
        {
            output.Paragraph($"{sweep.Label}: {Describe(sweep)}");
        }

        output.Line();
        object?[][] moved =
        [
            .. comparison.Sweeps.SelectMany(
                sweep => sweep.Movements.Where(figure => figure.Kind is not (MovementKind.Same or MovementKind.Noise)),
                Line
            ),
        ];
        if (moved.Length > 0)
        {
            output.Table(["network", "index", "metric", "before", "after", "change", "p", ""], moved);
            output.Line();
        }

        output.Paragraph(Summary(comparison));
    }

    /// <summary>On the same hold-outs no test decides, so none is shown.</summary>
    private static object?[] Line(SweepComparison sweep, Movement figure)
    {
        static Cell Right(string text) => new(text, RightAligned: true);
        return
        [
            sweep.Label,
            figure.Index,
            figure.Metric.Name,
            Right(Figures.Number(figure.Before)),
            Right(Figures.Number(figure.After)),
            Right(Figures.Signed(figure.Change?.Mean)),
            Right(Figures.PValue(figure.IsPaired ? null : figure.Change?.P)),
            figure.Kind,
        ];
    }

    private static string Summary(Comparison comparison)
    {
        Movement[] figures =
        [
            .. comparison.Sweeps.Where(sweep => !sweep.IsSameRun).SelectMany(sweep => sweep.Movements),
        ];
        var counts = figures
            .CountBy(figure => figure.Kind)
            .OrderByDescending(count => count.Key)
            .Select(count =>
                count.Key switch
                {
                    MovementKind.Same => $"{count.Value:N0} stayed the same",
                    MovementKind.Noise => $"{count.Value:N0} moved within noise",
                    MovementKind.Untested => $"{count.Value:N0} moved untested (one repetition allows no test)",
                    _ => $"{count.Value:N0} got {Words.Lower(count.Key)}",
                }
            );
        int lost = comparison.Sweeps.Count(sweep => sweep.IsLost);
        string outcome =
            comparison.HasRegression ? "Regression."
            : comparison.Obstacle is { } obstacle ? obstacle
            : figures.Any(figure => figure is { Kind: MovementKind.Untested, Fell: true })
                ? "No regression can be shown."
            : "No regression.";
        return outcome
            + (lost > 0 ? $" {Words.Count(lost, "sweep")} did not complete." : "")
            + (figures.Length > 0 ? $" Of {Words.Count(figures.Length, "figure")}, {Words.List(counts)}." : "");
    }

    private static string Describe(SweepComparison sweep)
    {
        bool isSame = sweep.Movements.All(figure => figure.Kind == MovementKind.Same);
        return sweep switch
        {
            { Before: null } => "new, so not compared.",
            { After: null } => "no longer asked for, so not compared.",
            { After.Problem: { } problem } => $"did not complete. {problem}",
            { Before.Problem: { } problem } => $"had not completed before. {problem}",
            { IsSameRun: true } =>
                $"both sides are the same stored run, {sweep.After.Id}, so it is compared with itself.",
            _ when sweep.Changes.Any() => $"{string.Join(", ", sweep.Changes)}.",
            _ => $"the same network and settings, {(isSame ? "and the same" : "but different")} results.",
        };
    }
}
