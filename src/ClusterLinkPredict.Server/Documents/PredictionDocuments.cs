using System.Text.Json.Serialization;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.Sweeps;

namespace ClusterLinkPredict.Server.Documents;

/// <summary>Asks for the likeliest missing links of a network that has been uploaded.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PredictionSubmissionDocument(
    string NetworkHash,
    string? NetworkName = null,
    string? Index = null,
    int? Top = null,
    long? Seed = null,
    int? Partitions = null,
    bool Fresh = false
);

/// <summary>A prediction's status.</summary>
internal sealed record PredictionDocument(
    string Id,
    SweepPhase Status,
    NetworkSummary Network,
    string Index,
    int Top,
    long Seed,
    DateTimeOffset SubmittedAt,
    DateTimeOffset? EndedAt,
    string? Failure
)
{
    public static PredictionDocument Of(SweepStatus job) =>
        new(
            job.Id,
            job.Phase,
            job.Network,
            job.Settings.Indices[0],
            job.Settings.Top ?? 0,
            job.Settings.Seed,
            job.SubmittedAt,
            job.EndedAt,
            job.Failure
        );
}

internal sealed record PredictionListDocument(PredictionDocument[] Predictions);

/// <summary>A finished prediction, with the fields that the command prints.</summary>
internal sealed record LinksDocument(
    string Index,
    string? Note,
    string WeightModel,
    WeightCheckDocument? HeldOut,
    LinkDocument[] Links
)
{
    public static LinksDocument Of(MissingLinks found) =>
        new(
            found.Index,
            found.Note,
            $"{found.Weights.Method}".ToLowerInvariant(),
            found.Weights.Check is { } check
                ? new(check.Links, check.Rmse, check.RmseMeanWeight, check.Coverage)
                : null,
            Array.ConvertAll(found.Links, link => new LinkDocument(
                found.Network.Names[link.Source],
                found.Network.Names[link.Target],
                link.Score,
                link.Weight?.Weight,
                link.Weight?.Low,
                link.Weight?.High
            ))
        );
}

internal sealed record WeightCheckDocument(int Links, double Rmse, double RmseMeanWeight, double? IntervalCoverage);

internal sealed record LinkDocument(
    string Source,
    string Target,
    double Score,
    double? Weight,
    double? WeightLow,
    double? WeightHigh
);
