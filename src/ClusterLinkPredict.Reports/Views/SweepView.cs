using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Views;

/// <summary>Sweeps' statuses. The JSON is the HTTP API's.</summary>
internal static class SweepView
{
    public static View Of(SweepStatus status) =>
        new(Data([status]), () => SweepDocument.Of(status), () => [
            new Fields([.. Details(status).Where(detail => detail.Value is not null)]).List,
        ]);

    public static View Of(IReadOnlyList<SweepStatus> sweeps) =>
        new(Data(sweeps), () => new SweepListDocument([.. sweeps.Select(SweepDocument.Of)]), () => [
            ReportTable.Of(
                sweeps,
                ("id", s => s.Id),
                ("network", s => s.Network.Name),
                ("protocol", s => s.Settings.Protocol),
                ("status", s => s.Phase),
                ("done", s => Cell.Number($"{s.CompletedRepetitions}/{s.Settings.Repetitions}")),
                ("submitted", s => s.SubmittedAt)
            ),
        ]);

    private static (string? Name, object? Value)[] Details(SweepStatus s) =>
        [
            ("id", s.Id),
            ("status", s.Phase),
            ("failure", s.Failure),
            ("repetitions", $"{s.CompletedRepetitions:N0} of {s.Settings.Repetitions:N0} done"),
            ("network", $"{s.Network.Name} ({s.Network.Nodes:N0} nodes, {s.Network.Links:N0} links)"),
            ("indices", s.Settings.Indices),
            (
                "held out",
                s.Settings.TestLinksHash is null
                    ? $"{s.Settings.TestFraction * 100:G6}% of links, seed {s.Settings.Seed}"
                    : ResultsView.TestSet(s)
            ),
            ("protocol", s.Settings.Protocol),
            ("ranking metrics", s.Settings.RankingMetrics),
            ("at", s.Settings.At.IsEmpty ? null : string.Join(", ", s.Settings.At)),
            ("candidates", s.Settings.NegativesHash is null ? null : "the test links and the given negatives"),
            ("computed by", s.ComputedBy is { } version ? $"linkpredict {version}" : null),
            ("revision", s.Revision ?? "not recorded"),
            ("submitted", s.SubmittedAt),
            ("ended", s.EndedAt),
        ];

    private static ReportTable Data(IEnumerable<SweepStatus> sweeps) =>
        ReportTable.Of(
            sweeps,
            ("id", s => s.Id),
            ("status", s => s.Phase),
            ("repetitions", s => s.Settings.Repetitions),
            ("completed_repetitions", s => s.CompletedRepetitions),
            ("network", s => s.Network.Name),
            ("nodes", s => s.Network.Nodes),
            ("links", s => s.Network.Links),
            ("seed", s => s.Settings.Seed),
            ("protocol", s => s.Settings.Protocol),
            ("indices", s => s.Settings.Indices),
            ("test_fraction", s => s.Settings.TestFraction),
            ("ranking_metrics", s => s.Settings.RankingMetrics),
            ("submitted_at", s => s.SubmittedAt),
            ("ended_at", s => s.EndedAt),
            ("failure", s => s.Failure)
        );
}
