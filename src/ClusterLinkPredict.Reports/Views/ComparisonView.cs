using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Reports.Comparing;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Views;

/// <summary>What `compare` prints: for a reader only what moved, and for a script every figure.</summary>
internal static class ComparisonView
{
    public static View Of(Comparison comparison)
    {
        var sweeps = ReportTable.Of(
            comparison.Sweeps,
            ("network", sweep => sweep.Label),
            ("before", sweep => sweep.Before?.Id),
            ("after", sweep => sweep.After?.Id),
            ("paired", sweep => sweep.IsPaired),
            ("lost", sweep => sweep.IsLost),
            ("changes", sweep => sweep.Changes),
            ("same_run", sweep => sweep.IsSameRun)
        );
        var figures = ReportTable.Of(
            Rows(comparison),
            ("network", row => row.Label),
            ("index", row => row.Figure.Index),
            ("metric", row => row.Figure.Metric.Name),
            ("before", row => row.Figure.Before),
            ("after", row => row.Figure.After),
            ("change", row => row.Figure.Change?.Mean),
            ("ci_low", row => row.Figure.Change?.Interval?.Low),
            ("ci_high", row => row.Figure.Change?.Interval?.High),
            ("p", row => row.Figure.Change?.P),
            ("verdict", row => row.Figure.Kind),
            ("judged", row => row.Figure.IsJudged)
        );
        var json = new Fields(
            ("regression", comparison.HasRegression),
            ("same_run", comparison.IsSameRun),
            ("problem", comparison.Obstacle),
            ("sweeps", sweeps),
            ("figures", figures)
        );
        return new View(figures, () => json, () => ForReader(comparison));
    }

    private static IEnumerable<(string Label, Movement Figure)> Rows(Comparison comparison) =>
        comparison.Sweeps.SelectMany(sweep => sweep.Movements, (sweep, figure) => (sweep.Label, figure));

    /// <summary>On the same hold-outs no test decides, so none is shown.</summary>
    private static IEnumerable<object> ForReader(Comparison comparison)
    {
        var moved = ReportTable.Of(
            Rows(comparison).Where(row => row.Figure.IsJudged)
                .Where(row => row.Figure.Kind is not (MovementKind.Same or MovementKind.Noise)),
            ("network", row => row.Label),
            ("index", row => row.Figure.Index),
            ("metric", row => row.Figure.Metric.Name),
            ("before", row => Cell.Number(Figures.Number(row.Figure.Before))),
            ("after", row => Cell.Number(Figures.Number(row.Figure.After))),
            ("change", row => Cell.Number(Figures.Signed(row.Figure.Change?.Mean))),
            ("p", row => Cell.Number(Figures.PValue(row.Figure.IsPaired ? null : row.Figure.Change?.P))),
            ("", row => row.Figure.Kind)
        );
        object[] table = moved.Rows.Any() ? [moved, ""] : [];
        var sweeps = comparison.Sweeps.Select(sweep => $"{sweep.Label}: {Describe(sweep)}");
        return [.. sweeps, "", .. table, .. Unjudged(comparison), Summary(comparison)];
    }

    private static IEnumerable<string> Unjudged(Comparison comparison) =>
        from figure in comparison.Movements
        where figure is { IsJudged: false, Kind: MovementKind.Worse }
        group figure by figure.Metric.Name into worse
        let count = Words.Count(worse.Count(), "figure")
        select $"Not judged: {worse.Key} got worse in {count}. --metrics chooses what is judged.";

    private static string Summary(Comparison comparison)
    {
        var compared = comparison.Sweeps.Where(one => !one.IsSameRun).SelectMany(one => one.Movements);
        Movement[] figures = [.. compared.Where(figure => figure.IsJudged)];
        var kinds = figures.CountBy(figure => figure.Kind).OrderByDescending(count => count.Key);
        var counts = kinds.Select(count => $"{count.Value:N0} {Moved(count.Key)}");
        bool mayHaveFallen = figures.Any(figure => figure is { Kind: MovementKind.Untested, Fell: true });
        int lost = comparison.Sweeps.Count(sweep => sweep.IsLost);
        string clean = mayHaveFallen ? "No regression can be shown." : "No regression.";
        return (comparison.HasRegression ? "Regression." : comparison.Obstacle ?? clean)
            + (lost > 0 ? $" {Words.Count(lost, "sweep")} did not complete." : "")
            + (figures.Length > 0 ? $" Of {Words.Count(figures.Length, "figure")}, {Words.List(counts)}." : "");
    }

    private static string Moved(MovementKind kind) =>
        kind switch
        {
            MovementKind.Same => "stayed the same",
            MovementKind.Noise => "moved within noise",
            MovementKind.Tolerated => "got worse within the tolerance",
            MovementKind.Untested => "moved untested (one repetition allows no test)",
            _ => $"got {Words.Lower(kind)}",
        };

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
