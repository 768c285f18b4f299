using System.Collections.Immutable;
using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>An index's figures to and from stored.proto.</summary>
internal static class FigureForms
{
    public static StoredFigures ToStored(this IndexFigures figures)
    {
        var stored = new StoredFigures
        {
            Index = figures.Index,
            Metrics = { figures.Values },
            Best = figures.Best?.ToStored(),
            CurvePlaces = { figures.Curve.Select(point => point.Places) },
            CurveHits = { figures.Curve.Select(point => point.Hits) },
        };
        StoredForms.Set(figures.Note, note => stored.Note = note);
        return stored;
    }

    public static IndexFigures ToFigures(this StoredFigures stored) =>
        new(stored.Index)
        {
            Values = stored.Metrics.ToImmutableSortedDictionary(StringComparer.Ordinal),
            Note = stored.HasNote ? stored.Note : null,
            Best = stored.Best?.ToRanking(),
            Curve = [.. stored.CurvePlaces.Zip(stored.CurveHits, (places, hits) => new CurvePoint(places, hits))],
        };
}
