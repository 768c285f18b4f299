using System.Collections.Immutable;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;
using ClusterLinkPredict.Core;
using ClusterLinkPredict.Engine.Batches;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Operations;
using ClusterLinkPredict.Engine.Sweeps;
using ClusterLinkPredict.Reports.Model;

namespace ClusterLinkPredict.Reports.Exports;

/// <summary>
/// results.json. The names of these records' members, in snake case, are its fields, so scripts depend on them. It
/// holds no time and no host: the same batch gives the same bytes.
/// </summary>
/// <param name="Id">The batch's, where the report is of one batch.</param>
/// <param name="Sweeps">Those of a report are made as they are read, so that writing holds one at a time.</param>
internal sealed record ResultsFile(
    string? Id,
    string Name,
    JobPhase Status,
    string Version,
    ImmutableArray<BatchRecord> Batches,
    IEnumerable<SweepRecord> Sweeps,
    ImmutableArray<ClusteringRecord> Clustering
)
{
    public static readonly JsonSerializerOptions Json = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
        Converters =
        {
            new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower),
            new OnOneLine<double?>(),
            new OnOneLine<int>(),
            new OnOneLine<long>(),
        },
        TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { LeaveOutDerivedSettings } },
    };

    /// <summary>The stored run of the one batch. The file leaves it out, since it differs each night.</summary>
    [JsonIgnore]
    public string? Run { get; init; }

    public IReadOnlyList<Verdict> Verdicts { get; init; } = [];

    public IReadOnlyList<Trend> Trends { get; init; } = [];

    public ImmutableArray<Check> Requirements { get; init; } = [];

    public ImmutableArray<ReportedPrediction> Predictions { get; init; } = [];

    public static ResultsFile Of(Report report)
    {
        var sweeps = report.Entries.Select(entry => entry.Results?.Status.Phase);
        JobPhase phase = BatchStatus.PhaseOf([.. sweeps, .. report.Predictions.Select(job => job.Status)]);
        return new(
            report.Batches is [var only] ? only.Id : null,
            report.Title,
            phase,
            report.Version,
            [.. report.Batches.Select(each => new BatchRecord(each.Id, each.Name, each.Command, each.Version))],
            report.Entries.Select(SweepRecord.Of),
            [.. report.Clustering.Where(group => group.CanCorrelate).Select(ClusteringRecord.Of)]
        )
        {
            Predictions = report.Predictions,
            Run = report.Batches is [var batch] ? batch.Run : null,
            Verdicts = report.Verdicts,
            Trends = report.Trends,
            Requirements = report.Checks,
        };
    }

    /// <exception cref="InputException">It is some other file.</exception>
    public static ResultsFile Read(Stream json, string name)
    {
        try
        {
            ResultsFile? file = JsonSerializer.Deserialize<ResultsFile>(json, Json);
            return file?.Sweeps.All(sweep => sweep?.IsWhole() == true) == true ? file : throw new JsonException();
        }
        catch (JsonException error)
        {
            throw NotWhole(name, error.LineNumber is { } line ? $" (line {line + 1})" : "");
        }
    }

    public static InputException NotWhole(string name, string place = "") =>
        new($"{name} is not a whole results.json{place}. Name one that 'batch run --out' or 'report' wrote.");

    public string ToJson() => JsonSerializer.Serialize(this, Json) + "\n";

    private static void LeaveOutDerivedSettings(JsonTypeInfo type)
    {
        var derived = type.Properties.Where(property => type.Type == typeof(SweepSettings) && property.Set is null);
        derived.ToList().ForEach(property => type.Properties.Remove(property));
    }

    private sealed class OnOneLine<T> : JsonConverter<ImmutableArray<T>>
    {
        public override ImmutableArray<T> Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            JsonSerializer.Deserialize<ImmutableArray<T>>(ref reader);

        public override void Write(Utf8JsonWriter writer, ImmutableArray<T> value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonSerializer.Serialize(value));
    }
}

internal sealed record BatchRecord(string Id, string Name, string Command, string Version);

internal sealed record ClusteringRecord(
    string? Settings,
    ImmutableArray<string> Networks,
    Correlations Clustering,
    Correlations WeightedClustering,
    Correlations? BarratClustering = null
)
{
    public static ClusteringRecord Of(ClusteringGroup group) =>
        new(
            group.Label == "" ? null : group.Label,
            [.. group.Points.Select(point => point.Network)],
            group.With(point => point.C),
            group.With(point => point.Cw),
            group.With(point => point.Barrat)
        );
}
