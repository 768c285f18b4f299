using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>Test links that a network lacks, which a later release or the newest rows of its file add.</summary>
internal static class NewLinks
{
    /// <summary>
    /// One network of the known and the new links, on the known network's scale, and the new ones as its test links.
    /// </summary>
    /// <param name="added">By pair of the known network's nodes, none of them linked there, its weight.</param>
    public static (Network Network, TestLinks TestLinks) Join(
        Network known,
        IReadOnlyDictionary<NodePair, double> added
    )
    {
        int[] sources = [.. known.Links().Select(link => link.Source), .. added.Keys.Select(pair => pair.Source)];
        int[] targets = [.. known.Targets, .. added.Keys.Select(pair => pair.Target)];
        (Network whole, int[] numbers) = known.WithLinks(sources, targets, [.. known.FileWeights, .. added.Values]);
        return (
            whole,
            new TestLinks(added.Keys.Select(pair => whole.FindLink(numbers[pair.Source], numbers[pair.Target])))
        );
    }
}
