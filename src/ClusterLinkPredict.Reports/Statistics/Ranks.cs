namespace ClusterLinkPredict.Reports.Statistics;

internal static class Ranks
{
    /// <summary>The least has rank 1. Values that differ only by rounding share the mean of their ranks.</summary>
    public static double[] Of(double[] values) =>
        [.. values.Select(one => (values.Length + 1 + values.Sum(other => Order(one, other))) / 2.0)];

    private static int Order(double one, double other) => CorrectedT.Gap(one, other).CompareTo(0);
}
