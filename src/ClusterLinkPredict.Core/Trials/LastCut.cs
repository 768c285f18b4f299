using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>
/// The trial that tests a prediction from a log. It has the network's own nodes and links, so a question's numbers hold
/// for it, but only the weights, the scale and the events that were known at the cut. Links without events are hidden.
/// </summary>
internal static class LastCut
{
    /// <param name="past">The network as it was at the cut. Without it there is no trial.</param>
    public static Network? Of(Network network, Network? past)
    {
        int[]? numbers = past?.NumbersIn(network);
        if (past is null || numbers!.Contains(-1))
        {
            return null;
        }

        double[] weights = [.. Enumerable.Repeat(1.0, network.LinkCount)];
        foreach ((int link, int x, int y) in past.Links())
        {
            if (network.FindLink(numbers![x], numbers[y]) is >= 0 and var same)
            {
                weights[same] = past.FileWeights[link];
            }
        }

        (int[] sources, bool[] sides) = (network.Sources(), network.SecondSide());
        Network trial =
            Network.Create(network.Names, sources, network.Targets, weights, past.Scale, sides, network.IsDirected);
        return trial.With(NetworkData.Carried(past, trial) with { Columns = network.Data.Columns });
    }

    public static bool Suits(Network trial, Network network) =>
        !trial.Data.Events.IsEmpty
        && (trial.FirstSideCount, trial.IsDirected) == (network.FirstSideCount, network.IsDirected)
        && trial.FirstLinks.SequenceEqual(network.FirstLinks)
        && trial.Targets.SequenceEqual(network.Targets);

    /// <summary>The links that came after the cut.</summary>
    public static int[] Newest(Network trial) =>
        [.. Enumerable.Range(0, trial.LinkCount).Except(trial.Data.Events.Select(NetworkData.LinksIn(trial)))];
}
