using ClusterLinkPredict.Core.Metrics;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>An index's figures to and from stored.proto.</summary>
internal static class FigureForms
{
    /// <summary>The metrics that have had a field of their own since format 1. Any other is stored by name.</summary>
    private static readonly Dictionary<string, Field> Fields = new()
    {
        ["precision"] = new(s => s.HasPrecision ? s.Precision : null, (s, value) => s.Precision = value),
        ["pearson_all"] = new(s => s.HasPearsonAll ? s.PearsonAll : null, (s, value) => s.PearsonAll = value),
        ["pearson_test"] = new(s => s.HasPearsonTest ? s.PearsonTest : null, (s, value) => s.PearsonTest = value),
        ["lambda"] = new(s => s.HasLambda ? s.Lambda : null, (s, value) => s.Lambda = value),
        ["rmse"] = new(s => s.HasRmse ? s.Rmse : null, (s, value) => s.Rmse = value),
        ["rmse_mean_weight"] = new(
            s => s.HasRmseMeanWeight ? s.RmseMeanWeight : null,
            (s, value) => s.RmseMeanWeight = value
        ),
        ["auc"] = new(s => s.HasAuc ? s.Auc : null, (s, value) => s.Auc = value),
        ["aupr"] = new(s => s.HasAupr ? s.Aupr : null, (s, value) => s.Aupr = value),
        ["ndcg"] = new(s => s.HasNdcg ? s.Ndcg : null, (s, value) => s.Ndcg = value),
    };

    public static StoredFigures ToStored(this IndexFigures figures)
    {
        var stored = new StoredFigures
        {
            Index = figures.Index,
            Best = figures.Best?.ToStored(),
            CurvePlaces = { figures.Curve.Select(point => point.Places) },
            CurveHits = { figures.Curve.Select(point => point.Hits) },
        };
        foreach ((string metric, double value) in figures.Values)
        {
            if (Fields.TryGetValue(metric, out Field? field))
            {
                field.Write(stored, value);
            }
            else
            {
                stored.Further[metric] = value;
            }
        }

        if (figures.Note is { } note)
        {
            stored.Note = note;
        }

        return stored;
    }

    public static IndexFigures ToFigures(this StoredFigures stored)
    {
        var figures = new IndexFigures(stored.Index)
        {
            Note = stored.HasNote ? stored.Note : null,
            Best = stored.Best?.ToRanking(),
            Curve = [.. stored.CurvePlaces.Zip(stored.CurveHits, (places, hits) => new CurvePoint(places, hits))],
        };
        figures = Fields.Aggregate(figures, (known, field) => known.With(field.Key, field.Value.Read(stored)));
        return figures with { Values = figures.Values.SetItems(stored.Further) };
    }

    private sealed record Field(Func<StoredFigures, double?> Read, Action<StoredFigures, double> Write);
}
