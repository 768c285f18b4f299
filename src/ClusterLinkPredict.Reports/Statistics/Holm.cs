namespace ClusterLinkPredict.Reports.Statistics;

/// <summary>Holm's step-down correction, which bounds the chance of any false finding in a family of tests.</summary>
internal static class Holm
{
    /// <summary>
    /// The same differences in the same order, with adjusted p-values. Those without a p-value are not of the family.
    /// </summary>
    public static Difference?[] Adjust(IEnumerable<Difference?> family)
    {
        Difference?[] adjusted = [.. family];
        var tested = Enumerable.Range(0, adjusted.Length).Where(i => adjusted[i]?.P is not null);
        int[] rising = [.. tested.OrderBy(i => adjusted[i]!.P)];
        double floor = 0;
        foreach ((int rank, int i) in rising.Index())
        {
            floor = Math.Clamp((rising.Length - rank) * adjusted[i]!.P!.Value, floor, 1);
            adjusted[i] = adjusted[i]! with { P = floor };
        }

        return adjusted;
    }
}
