using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.State;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Exports;
using ClusterLinkPredict.Reports.Tables;

namespace ClusterLinkPredict.Reports.Views;

/// <summary>Jobs' statuses. The JSON is the HTTP API's.</summary>
internal static class JobView
{
    public static View Of(IStoredJob job) =>
        job is JobStatus status
            ? new(Data([status]), () => JobDocument.Of(status), () => [Known(Details(status)).List])
            : BatchView.Of((BatchStatus)job);

    public static View Of(JobKind kind, IReadOnlyList<JobStatus> jobs)
    {
        bool areSweeps = kind == JobKind.Sweep;
        var shown = ReportTable.Of(
            jobs,
            ("id", s => s.Id),
            ("network", s => s.Network.Name),
            areSweeps ? ("protocol", s => ((SweepSettings)s.Settings).Protocol) : ("index", IndexOf),
            ("status", s => s.Phase),
            ("done", s => Cell.Number(areSweeps ? $"{s.CompletedRepetitions}/{s.Repetitions}" : Share(s))),
            ("submitted", s => s.SubmittedAt),
            (jobs.Any(job => job.Owner is not null) ? "owner" : null, s => s.Owner ?? Owner.Operator)
        );
        return new(Data(jobs), () => new Fields(($"{Words.Lower(kind)}s", jobs.Select(JobDocument.Of))), () => [shown]);
    }

    private static Fields Known((string? Name, object? Value)[] details) =>
        new([.. details.Where(detail => detail.Value is not null)]);

    private static (string? Name, object? Value)[] Details(JobStatus s) =>
        [
            ("id", s.Id),
            ("status", s.Phase),
            ("waits for", s.WaitsFor),
            ("failure", s.Failure),
            ("owner", s.Owner),
            ("network", $"{s.Network.Name} ({s.Network.Counts})"),
            .. s.Settings is SweepSettings sweep ? Details(s, sweep) : Details(s, (PredictionSettings)s.Settings),
            ("time left", s.SecondsLeft is { } left ? $"about {Words.Duration(left)}" : null),
            ("processor time", s.ProcessorSeconds is { } spent ? Words.Duration(spent) : null),
            ("computed by", s.ComputedBy is { } version ? $"linkpredict {version}" : null),
            ("revision", s.Revision ?? "not recorded"),
            ("submitted", s.SubmittedAt),
            ("ended", s.EndedAt),
        ];

    private static (string?, object?)[] Details(JobStatus job, SweepSettings s) =>
        [
            ("repetitions", $"{job.CompletedRepetitions:N0} of {s.Repetitions:N0} done"),
            ("indices", s.Indices),
            ("outside methods", s.Methods.IsEmpty ? null : s.Methods),
            ("held out", s.HasGivenTestLinks ? ResultsView.TestSet(job) : $"{ResultsView.Share(s)}, seed {s.Seed}"),
            ("protocol", s.Protocol),
            ("ranking metrics", s.RankingMetrics),
            ("at", s.At.IsEmpty ? null : string.Join(", ", s.At)),
            ("per node", s.PerNode),
            ("candidates", s.NegativesHash is null ? null : "the test links and the given negatives"),
        ];

    private static (string?, object?)[] Details(JobStatus job, PredictionSettings s) =>
        [
            ("done", Share(job)),
            ("stage", job.HasEnded ? null : Plan.Of(job).After(job.CompletedRepetitions).Name),
            ("index", IndexOf(job)),
            ("top", s.Top),
            ("seed", s.Seed),
        ];

    private static string? IndexOf(JobStatus job) => job.ChosenIndex ?? job.Settings.Values.Text(JobOptions.Index);

    private static string Share(JobStatus job) => $"{100 * Plan.ShareDone([job]):F0}%";

    private static ReportTable Data(IEnumerable<JobStatus> sweeps) =>
        ReportTable.Of(
            sweeps,
            ("id", s => s.Id),
            ("status", s => s.Phase),
            ("repetitions", s => s.Repetitions),
            ("completed_repetitions", s => s.CompletedRepetitions),
            ("network", s => s.Network.Name),
            ("nodes", s => s.Network.Nodes),
            ("links", s => s.Network.Links),
            ("seed", s => s.Settings.Seed),
            ("protocol", s => s.Settings.Values.Text(JobOptions.Protocol)),
            ("indices", s => s.Settings.Values.Text(JobOptions.Indices) ?? IndexOf(s)),
            ("test_fraction", s => s.Settings.Values.Number(JobOptions.TestFraction)),
            ("ranking_metrics", s => s.Settings.Values.Switch(JobOptions.RankingMetrics)),
            ("submitted_at", s => s.SubmittedAt),
            ("ended_at", s => s.EndedAt),
            ("failure", s => s.Failure),
            ("processor_seconds", s => s.ProcessorSeconds),
            ("seconds_left", s => s.SecondsLeft),
            ("owner", s => s.Owner)
        );
}
