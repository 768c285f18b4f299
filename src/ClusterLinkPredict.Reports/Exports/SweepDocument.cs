using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>A sweep's status, as the API sends it and as the command prints it.</summary>
internal record SweepDocument
{
    public required string Id { get; init; }

    public required SweepPhase Status { get; init; }

    public required int Repetitions { get; init; }

    public required int CompletedRepetitions { get; init; }

    public required NetworkSummary Network { get; init; }

    public required SettingsDocument Settings { get; init; }

    public required DateTimeOffset SubmittedAt { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    public string? Failure { get; init; }

    /// <summary>How many repetitions' worth of work is done on those that have not finished.</summary>
    public double InProgress { get; init; }

    /// <summary>Of the code that computed it. Two sweeps of one input and revision have the same figures.</summary>
    public string? Revision { get; init; }

    /// <summary>The versions of linkpredict that computed it.</summary>
    public string? ComputedBy { get; init; }

    public static SweepDocument Of(SweepStatus status) =>
        new()
        {
            Id = status.Id,
            Status = status.Phase,
            Repetitions = status.Settings.Repetitions,
            CompletedRepetitions = status.CompletedRepetitions,
            Network = status.Network,
            Settings = SettingsDocument.Of(status.Settings),
            SubmittedAt = status.SubmittedAt,
            EndedAt = status.EndedAt,
            Failure = status.Failure,
            InProgress = status.InProgress,
            Revision = status.Revision,
            ComputedBy = status.ComputedBy,
        };

    public SweepStatus ToStatus() =>
        new(Id, Status, Network, Settings.ToSettings(), CompletedRepetitions, SubmittedAt, EndedAt, Failure)
        {
            InProgress = InProgress,
            Revision = Revision,
            ComputedBy = ComputedBy,
        };
}

/// <summary>A sweep's status with the figures of its finished repetitions.</summary>
internal sealed record ResultsDocument : SweepDocument
{
    public ResultsDocument() { }

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    private ResultsDocument(SweepDocument sweep)
        : base(sweep) { }

    /// <summary>By index, then by metric. Nothing here varies between runs.</summary>
    [JsonPropertyOrder(1)]
    public Dictionary<string, Dictionary<string, Summary>> Indices { get; init; } = [];

    /// <summary>By index: what must be shown with its figures.</summary>
    [JsonPropertyOrder(2)]
    public Dictionary<string, string[]> Notes { get; init; } = [];

    [JsonPropertyOrder(3)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RepetitionDocument[]? PerRepetition { get; init; }

    public static ResultsDocument Of(SweepResults results, bool perRepetition)
    {
        SweepSettings settings = results.Status.Settings;
        return new ResultsDocument(Of(results.Status))
        {
            Indices = ByIndex.Of(results, Metric.For(settings.Metrics), (index, metric) =>
                Finite(results.Summarise(index, metric))
            ),
            Notes = ByIndex.Notes(results),
            PerRepetition = perRepetition
                ? [.. results.Repetitions.Select(result => RepetitionDocument.Of(result, settings))]
                : null,
        };
    }

    public SweepResults ToResults() =>
        new(ToStatus(), [.. (PerRepetition ?? []).Select(repetition => repetition.ToResult())]);

    private static Summary Finite(Summary summary) =>
        new(RepetitionDocument.Finite(summary.Mean), RepetitionDocument.Finite(summary.Sd), summary.N);
}

internal sealed record SweepListDocument(SweepDocument[] Sweeps);
