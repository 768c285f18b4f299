using System.Text.Json;
using System.Text.Json.Nodes;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Statistics;
using ClusterLinkPredict.Server.Documents;

namespace ClusterLinkPredict.Cli.Sweeps;

/// <summary>Sweeps' statuses and results in each format. The JSON is the HTTP API's.</summary>
internal static class SweepOutput
{
    private static readonly string[] StatusColumns =
    [
        "id",
        "status",
        "repetitions",
        "completed_repetitions",
        "network",
        "nodes",
        "links",
        "seed",
        "protocol",
        "indices",
        "test_fraction",
        "ranking_metrics",
        "submitted_at",
        "ended_at",
        "failure",
    ];

    public static JsonNode Json(SweepStatus status) =>
        JsonSerializer.SerializeToNode(SweepDocument.Of(status), DocumentJson.Default.SweepDocument)!;

    public static void Status(Output output, SweepStatus status) =>
        output.Write(
            table: () =>
                output.Table(
                    null,
                    Details(status)
                        .Where(row => row.Value is not null)
                        .Select(row => new object?[] { row.Name, row.Value })
                ),
            json: () => Json(status),
            csv: () => output.Csv(StatusColumns, [StatusRow(status)])
        );

    public static void List(Output output, IReadOnlyList<SweepStatus> sweeps) =>
        output.Write(
            table: () =>
                output.Table(
                    ["id", "network", "protocol", "status", "done", "submitted"],
                    sweeps.Select(s =>
                        new object?[]
                        {
                            s.Id,
                            s.Network.Name,
                            s.Settings.Protocol,
                            s.Phase,
                            new Cell(Done(s), RightAligned: true),
                            s.SubmittedAt,
                        }
                    )
                ),
            json: () => new JsonObject { ["sweeps"] = new JsonArray([.. sweeps.Select(Json)]) },
            csv: () => output.Csv(StatusColumns, sweeps.Select(StatusRow))
        );

    public static void Results(Invocation run, SweepResults results, bool perRepetition)
    {
        PredictionJob.RequireFigures(results.Status);
        (Output output, SweepSettings settings) = (run.Output, results.Status.Settings);
        string[] columns = ["repetition", "index", .. Metric.For(settings.Metrics).Select(metric => metric.Name)];
        IEnumerable<object?[]> repetitions = results.Repetitions.SelectMany(repetition =>
            repetition.Indices.Select(figures =>
                (object?[])
                    [repetition.Repetition, figures.Index, .. Metric.For(settings.Metrics).Select(m => m.Of(figures))]
            )
        );
        output.Write(
            table: perRepetition ? () => output.Table(columns, repetitions) : () => ResultsTable.Write(output, results),
            json: () =>
                JsonSerializer.SerializeToNode(
                    ResultsDocument.Of(results, perRepetition),
                    DocumentJson.Default.ResultsDocument
                )!,
            csv: perRepetition
                ? () => output.Csv(columns, repetitions)
                : () => output.Csv(["index", "metric", "mean", "sd", "n", "best"], Means(results))
        );
        if (run.Format == OutputFormat.Csv || (run.Format == OutputFormat.Table && perRepetition))
        {
            ResultsTable.Notes(results).ToList().ForEach(run.Notice);
        }
    }

    private static IEnumerable<object?[]> Means(SweepResults results)
    {
        Standings[] metrics = [.. Metric.For(results.Status.Settings.Metrics).Select(m => Standings.Of(results, m))];
        return results.Status.Settings.Indices.SelectMany(index =>
            metrics.Select(standings => MeanRow(standings, index))
        );
    }

    private static object?[] MeanRow(Standings standings, string index)
    {
        Summary summary = standings[index]!.Summary;
        bool? isBest = standings.Winner is null ? null : standings[index]!.IsBest;
        return [index, standings.Metric.Name, summary.Mean, summary.Sd, summary.N, isBest];
    }

    private static string Done(SweepStatus status) => $"{status.CompletedRepetitions}/{status.Settings.Repetitions}";

    private static (string Name, object? Value)[] Details(SweepStatus s) =>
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
                    : ResultsTable.TestSet(s)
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

    private static object?[] StatusRow(SweepStatus s) =>
        [
            s.Id,
            s.Phase,
            s.Settings.Repetitions,
            s.CompletedRepetitions,
            s.Network.Name,
            s.Network.Nodes,
            s.Network.Links,
            s.Settings.Seed,
            s.Settings.Protocol,
            string.Join(',', s.Settings.Indices),
            s.Settings.TestFraction,
            s.Settings.RankingMetrics,
            s.SubmittedAt,
            s.EndedAt,
            s.Failure,
        ];
}
