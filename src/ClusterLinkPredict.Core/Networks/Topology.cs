namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// The paper's table of topology. The clustering coefficients are null where no node counts towards their mean.
/// </summary>
/// <param name="WeightSum">It is in the file's own units.</param>
internal sealed record Topology(
    int Nodes,
    int Links,
    int IsolatedNodes,
    double MeanDegree,
    double? Clustering,
    double? WeightedClustering,
    double WeightSum
)
{
    public static Topology Of(Network network, Protocol protocol, CancellationToken cancellation = default)
    {
        int[] degrees = network.Degrees();
        (double[] plain, double[] weighted) = ClusteringCoefficients.ByNode(network, cancellation);
        int smallestDegree = protocol == Protocol.Published ? 1 : 2;
        double? Mean(double[] values) =>
            values.Where((_, node) => degrees[node] >= smallestDegree).Average(value => (double?)value);

        // Compensated, so that a million weights of three decimals add up to what the user expects.
        double weightSum = 0,
            lost = 0;
        foreach (double weight in network.FileWeights)
        {
            double sum = weightSum + weight;
            lost += weightSum >= weight ? weightSum - sum + weight : weight - sum + weightSum;
            weightSum = sum;
        }

        return new Topology(
            network.NodeCount,
            network.LinkCount,
            degrees.Count(degree => degree == 0),
            2.0 * network.LinkCount / Math.Max(1, network.NodeCount),
            Mean(plain),
            Mean(weighted),
            weightSum + lost
        );
    }
}
