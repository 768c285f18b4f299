using ClusterLinkPredict.Engine.Operations;

namespace ClusterLinkPredict.Cluster.Wire;

/// <summary>The number that a store's tables carry, and each event and batch in them.</summary>
internal static class StoreFormat
{
    public const int Current = 2;

    public static void RequireReadable(long format, string where = "")
    {
        if (format > Current)
        {
            throw new OperationException(
                Refusal.Conflict,
                $"The store{where} has format {format}, from a newer linkpredict; this one reads up to format "
                    + $"{Current}. Nothing was changed. Upgrade linkpredict, or use another store."
            );
        }
    }
}
