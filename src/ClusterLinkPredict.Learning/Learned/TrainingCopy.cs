using ClusterLinkPredict.Core.HoldOuts;
using ClusterLinkPredict.Core.Kernel;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Learning.Learned;

/// <summary>
/// A hold-out's training links as a network of their own, which is all that models are given. The original would leak:
/// its nodes are numbered by degrees that count the test links, and those numbers decide samples and the order of sums.
/// </summary>
internal sealed class TrainingCopy
{
    private readonly int[] numbers;

    public TrainingCopy(HoldOut holdOut)
    {
        Network whole = holdOut.Network;
        int count = whole.LinkCount - holdOut.Count,
            next = 0;
        var (sources, targets, weights) = (new int[count], new int[count], new double[count]);
        foreach (Link link in whole.Links().Where(link => !holdOut.Holds(link.Number)))
        {
            (sources[next], targets[next], weights[next++]) = (
                link.Source,
                link.Target,
                whole.FileWeights[link.Number]
            );
        }

        (Network copy, numbers) = whole.WithLinks(sources, targets, weights);
        Known = TrainingNetwork.Of(HoldOut.Of(copy, []));
    }

    public TrainingNetwork Known { get; }

    /// <summary>A link of the original, as a pair of the copy's nodes.</summary>
    public NodePair PairOf(Link link) => NodePair.Of(numbers[link.Source], numbers[link.Target]);
}
