using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Options;
using ClusterLinkPredict.Engine.Plans;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Requests;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>A job's status, as the API sends it and as the command prints it.</summary>
internal record JobDocument
{
    public required string Id { get; init; }

    public JobKind Kind { get; init; }

    public required JobPhase Status { get; init; }

    public required int Repetitions { get; init; }

    public required int CompletedRepetitions { get; init; }

    public required NetworkSummary Network { get; init; }

    public required JsonObject Settings { get; init; }

    public required DateTimeOffset SubmittedAt { get; init; }

    public DateTimeOffset? EndedAt { get; init; }

    public string? Failure { get; init; }

    /// <summary>The names of all who asked for it, parted by commas. It is null where only operators have.</summary>
    public string? Owner { get; init; }

    /// <summary>How many repetitions' worth of work is done on those that have not finished.</summary>
    public double InProgress { get; init; }

    /// <summary>Of the code that computed it. Two sweeps of one input and revision have the same figures.</summary>
    public string? Revision { get; init; }

    /// <summary>The versions of linkpredict that computed it.</summary>
    public string? ComputedBy { get; init; }

    /// <summary>The time that workers' threads have spent on it.</summary>
    public double? ProcessorSeconds { get; init; }

    /// <summary>An estimate, while it is queued or running.</summary>
    public double? SecondsLeft { get; init; }

    /// <summary>What keeps a job that is queued or running from being worked on.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? WaitsFor { get; init; }

    /// <summary>A prediction's index: the one that was named, or that auto has chosen, or else auto.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Index { get; init; }

    /// <summary>How many links a prediction asks for.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Top { get; init; }

    /// <summary>A prediction's seed.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public long? Seed { get; init; }

    /// <summary>The lines that the node would have printed as it read the request's files.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string[]? Notices { get; init; }

    public static JobDocument Of(JobStatus status) =>
        new()
        {
            Id = status.Id,
            Kind = status.Settings.Kind,
            Status = status.Phase,
            Repetitions = status.Repetitions,
            CompletedRepetitions = status.CompletedRepetitions,
            Network = status.Network,
            Settings = RequestJson.Of(status.Settings.Fields),
            SubmittedAt = status.SubmittedAt,
            EndedAt = status.EndedAt,
            Failure = status.Failure,
            Owner = status.Owner,
            InProgress = status.InProgress,
            Revision = status.Revision,
            ComputedBy = status.ComputedBy,
            ProcessorSeconds = status.ProcessorSeconds is { } seconds ? Math.Round(seconds, 3) : null,
            SecondsLeft = status.SecondsLeft,
            WaitsFor = status.WaitsFor,
            Index = status.ChosenIndex ?? (status.Settings as PredictionSettings)?.Index,
            Top = (status.Settings as PredictionSettings)?.Top,
            Seed = (status.Settings as PredictionSettings)?.Seed,
        };

    public JobStatus ToStatus() =>
        new(Id, Status, Network, ToSettings(), CompletedRepetitions, SubmittedAt, EndedAt, Failure)
        {
            Owner = Owner,
            InProgress = InProgress,
            Revision = Revision,
            ComputedBy = ComputedBy,
            ProcessorSeconds = ProcessorSeconds,
            SecondsLeft = SecondsLeft,
            WaitsFor = WaitsFor,
            ChosenIndex = Index == JobOptions.Auto ? null : Index,
        };

    private JobSettings ToSettings() => Plan.SettingsOf(Kind, RequestJson.ValuesOf(Settings));
}

/// <summary>A sweep's status with the figures of its finished repetitions.</summary>
internal sealed record ResultsDocument : JobDocument
{
    public ResultsDocument() { }

    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    private ResultsDocument(JobDocument sweep)
        : base(sweep) { }

    /// <summary>By index, then by metric. Nothing here varies between runs.</summary>
    [JsonPropertyOrder(1)]
    public Dictionary<string, Dictionary<string, Summary>> Indices { get; init; } = [];

    /// <summary>By index: what must be shown with its figures.</summary>
    [JsonPropertyOrder(2)]
    public Dictionary<string, string[]> Notes { get; init; } = [];

    /// <summary>By index, then by evidence: what it added. It is there where an index had more than links.</summary>
    [JsonPropertyOrder(2)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, Dictionary<string, Summary>>? Contributions { get; init; }

    [JsonPropertyOrder(3)]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public RepetitionDocument[]? PerRepetition { get; init; }

    public static ResultsDocument Of(SweepResults results, bool perRepetition)
    {
        SweepSettings settings = results.Settings;
        Summary Figure(string index, Metric metric) => Finite(results.Summarise(index, metric));
        var each = results.Repetitions.Select(result => RepetitionDocument.Of(result, settings));
        return new ResultsDocument(Of(results.Status))
        {
            Indices = ByIndex.Of(results, Metric.For(settings.Metrics), Figure),
            Notes = ByIndex.Notes(results),
            Contributions = ByIndex.Contributions(results) is { Count: > 0 } some ? some : null,
            PerRepetition = perRepetition ? [.. each] : null,
        };
    }

    public SweepResults ToResults() =>
        new(ToStatus(), [.. (PerRepetition ?? []).Select(repetition => repetition.ToResult())]);

    private static Summary Finite(Summary summary) =>
        new(RepetitionDocument.Finite(summary.Mean), RepetitionDocument.Finite(summary.Sd), summary.N);
}

internal sealed record SweepListDocument(JobDocument[] Sweeps);

internal sealed record PredictionListDocument(JobDocument[] Predictions);
