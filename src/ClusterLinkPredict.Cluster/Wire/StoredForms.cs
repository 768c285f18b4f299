using System.Collections.Immutable;
using System.Text.Json;
using ClusterLinkPredict.Core.Collectors;
using ClusterLinkPredict.Core.Metrics;
using ClusterLinkPredict.Engine;
using ClusterLinkPredict.Engine.Jobs;
using ClusterLinkPredict.Engine.Predictions;
using ClusterLinkPredict.Engine.State;
using Google.Protobuf;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>Heads and results to and from stored.proto.</summary>
internal static class StoredForms
{
    public static StoredHead ToStored(this JobHead head) =>
        new() { Json = JsonSerializer.Serialize(head, StoredJson.Default.JobHead) };

    public static JobHead ToHead(this StoredHead stored) =>
        JsonSerializer.Deserialize(stored.Json, StoredJson.Default.JobHead)!;

    public static StoredRepetition ToStored(this RepetitionResult result)
    {
        IReadOnlyList<PredictedLink> links = result.Output?.Answer?.Links ?? [];
        StageOutput? rest = WithLinks(result.Output, []);
        return new()
        {
            Repetition = result.Repetition,
            Indices = { result.Indices.Select(ToStored) },
            Output = rest is null ? ByteString.Empty : PackedJson.Of(rest, PredictionJson.Default.StageOutput),
            Links = { PackedLinks.BlocksOf(links) },
            LinkCount = links.Count,
        };
    }

    public static RepetitionResult ToResult(this StoredRepetition stored)
    {
        var output = stored.Output.IsEmpty ? null : PackedJson.Read(stored.Output, PredictionJson.Default.StageOutput);
        return new(
            stored.Repetition,
            [.. stored.Indices.Select(ToFigures)],
            stored.LinkCount == 0 ? output : WithLinks(output, new PackedLinks(stored.Links, stored.LinkCount))
        );
    }

    public static StoredFigures ToStored(this IndexFigures figures) =>
        new()
        {
            Index = figures.Index,
            Note = figures.Note ?? "",
            Metrics = { figures.Values.ToDictionary() },
            Best = figures.Best?.ToStored(),
            CurvePlaces = { figures.Curve.Select(point => point.Places) },
            CurveHits = { figures.Curve.Select(point => point.Hits) },
            ByDegree = { figures.ByDegree.Select(ToStored) },
            NodeCurvePlaces = { figures.NodeCurve.Select(point => point.Places) },
            NodeCurveHits = { figures.NodeCurve.Select(point => point.Hits) },
        };

    /// <summary>A metric's name is shared, since a copy for each figure would be a third of their memory.</summary>
    public static IndexFigures ToFigures(this StoredFigures stored) =>
        new(stored.Index)
        {
            Values = stored.Metrics.Aggregate(
                NamedValues.None,
                (values, metric) => values.With(string.IsInterned(metric.Key) ?? metric.Key, metric.Value)
            ),
            Note = stored.Note is "" ? null : stored.Note,
            Best = stored.Best?.ToRanking(),
            Curve = ToCurve(stored.CurvePlaces, stored.CurveHits),
            ByDegree = [.. stored.ByDegree.Select(ToFigures)],
            NodeCurve = ToCurve(stored.NodeCurvePlaces, stored.NodeCurveHits),
        };

    private static ImmutableArray<CurvePoint> ToCurve(IEnumerable<long> places, IEnumerable<float> hits) =>
        [.. places.Zip(hits, (place, hit) => new CurvePoint(place, hit))];

    private static StoredDegree ToStored(DegreeFigures figures) =>
        new()
        {
            LeastDegree = figures.LeastDegree,
            Nodes = figures.Nodes,
            Precision = figures.Precision,
            Recall = figures.Recall,
            Ndcg = figures.Ndcg,
        };

    private static DegreeFigures ToFigures(StoredDegree stored) =>
        new(stored.LeastDegree, stored.Nodes, stored.Precision, stored.Recall, stored.Ndcg);

    private static StoredRanking ToStored(this Ranking ranking)
    {
        var stored = new StoredRanking
        {
            Top = ranking.Top,
            IsPerNode = ranking.IsPerNode,
            Scores = { ranking.Pairs.Select(pair => pair.Score) },
            Earlier = { ranking.Pairs.Select(pair => pair.Earlier) },
            Later = { ranking.Pairs.Select(pair => pair.Later) },
        };
        return ranking.Shortlist is { } shortlist ? new(stored) { Shortlist = shortlist } : stored;
    }

    private static Ranking ToRanking(this StoredRanking stored)
    {
        var pairs = stored.Scores.Select((score, n) => new RankedPair(score, stored.Earlier[n], stored.Later[n]));
        return new(stored.Top, [.. pairs], stored.HasShortlist ? stored.Shortlist : null, stored.IsPerNode);
    }

    private static StageOutput? WithLinks(StageOutput? output, IReadOnlyList<PredictedLink> links) =>
        output?.Answer is { } answer ? output with { Answer = answer with { Links = links } } : output;
}
