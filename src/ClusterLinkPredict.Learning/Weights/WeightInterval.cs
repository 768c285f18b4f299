namespace ClusterLinkPredict.Learning.Weights;

/// <summary>An estimate of a link that its model never saw, as shares of the range of the weights.</summary>
/// <param name="Support">How strongly the routes between its ends speak for a link.</param>
internal readonly record struct UnseenWeight(float Support, double Predicted, double Weight);

/// <summary>
/// An 80% interval by conformal prediction: the 10th and 90th percentiles of a model's errors on links that it was not
/// fitted to. Links are grouped by their support, since a list shows only those that have most, and then by predicted
/// weight, since errors are larger at one end of the scale than at the other.
/// </summary>
/// <param name="Groups">They rise by support and then by prediction, and each reaches up to the next.</param>
/// <param name="Offset">
/// Errors are shares of the prediction plus this, so that a prediction near 0 does not make a small error a huge one.
/// </param>
internal sealed record WeightInterval(WeightInterval.Group[] Groups, double Offset)
{
    private const int FewestLinks = 19,
        LinksPerGroup = 100,
        MostGroups = 8;

    /// <returns>It is null where the links are too few to place the percentiles.</returns>
    public static WeightInterval? Fit(UnseenWeight[] links)
    {
        double offset = links.Average(link => link.Weight) is > 0 and var mean ? mean / 10 : 1;
        double ErrorOf(UnseenWeight link) => (link.Weight - link.Predicted) / (link.Predicted + offset);
        IEnumerable<Group> groups =
            from alike in Parted(links, link => link.Support, 3 * LinksPerGroup)
            let support = alike[0].Support
            from near in Parted(alike, link => link.Predicted, LinksPerGroup)
            let errors = near.Select(ErrorOf).Order().ToArray()
            let tenth = Math.Max(1, (errors.Length + 1) / 10)
            select new Group(support, near[0].Predicted, Math.Min(0, errors[tenth - 1]), Math.Max(0, errors[^tenth]));
        return links.Length < FewestLinks ? null : new WeightInterval([.. groups], offset);
    }

    public (double Low, double High) Around(double predicted, float support)
    {
        float from = Groups.LastOrDefault(group => group.Support <= support, Groups[0]).Support;
        Group[] alike = Array.FindAll(Groups, group => group.Support == from);
        (_, _, double under, double over) = alike.LastOrDefault(group => group.From <= predicted, alike[0]);
        return (predicted + (under * (predicted + Offset)), predicted + (over * (predicted + Offset)));
    }

    /// <summary>Equal keys stay in one part, and what is too little for another joins the last.</summary>
    private static IEnumerable<UnseenWeight[]> Parted(UnseenWeight[] links, Func<UnseenWeight, double> key, int least)
    {
        links = [.. links.OrderBy(key)];
        int size = links.Length / Math.Clamp(links.Length / least, 1, MostGroups);
        for (int first = 0, end; first < links.Length; first = end)
        {
            end = Math.Min(links.Length, first + size);
            while (end < links.Length && (key(links[end]) == key(links[end - 1]) || links.Length - end < size / 2))
            {
                end++;
            }

            yield return links[first..end];
        }
    }

    public readonly record struct Group(float Support, double From, double Under, double Over);
}
