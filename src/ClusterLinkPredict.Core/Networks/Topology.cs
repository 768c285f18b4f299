namespace ClusterLinkPredict.Core.Networks;

/// <summary>
/// The paper's table of topology. The clustering coefficients are null where no node counts towards their mean.
/// They ignore arrows, and a degree counts the links in and out.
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
    /// <summary>Barrat's weighted coefficient, which lies from 0 to 1 where the paper's has no bound.</summary>
    public double? BarratClustering { get; init; }

    public static Topology Of(Network network, Protocol protocol, CancellationToken cancellation = default)
    {
        Network undirected = network.IsDirected ? WithoutArrows(network) : network;
        int[] degrees = undirected.Degrees();
        (double[] plain, double[] weighted, double[] barrat) = Coefficients(undirected, cancellation);
        int smallestDegree = protocol == Protocol.Published ? 1 : 2;
        double? Mean(double[] values) =>
            values.Where((_, node) => degrees[node] >= smallestDegree).Average(value => (double?)value);

        // Compensated, so that a million weights of three decimals add up to what the user expects.
        double weightSum = 0,
            lost = 0;
        foreach (double given in network.FileWeights)
        {
            double weight = double.IsNaN(given) ? 0 : given,
                sum = weightSum + weight;
            lost += Math.Abs(weightSum) >= Math.Abs(weight) ? weightSum - sum + weight : weight - sum + weightSum;
            weightSum = sum;
        }

        return new Topology(
            network.NamedNodes,
            network.LinkCount,
            degrees.Count(degree => degree == 0),
            2.0 * network.LinkCount / Math.Max(1, network.NamedNodes),
            Mean(plain),
            Mean(weighted),
            weightSum + lost
        )
        {
            BarratClustering = Mean(barrat),
        };
    }

    /// <summary>The share of a directed network's links whose reverse is a link too.</summary>
    public static double Reciprocity(Network directed) =>
        directed.Links().Average(link =>
            directed.FindLink(directed.Twin(link.Source), directed.Twin(link.Target)) >= 0 ? 1.0 : 0
        );

    /// <summary>Two opposite links become one, with the larger weight.</summary>
    private static Network WithoutArrows(Network directed)
    {
        Dictionary<NodePair, double> links = [];
        foreach ((int link, int source, int target) in directed.Links())
        {
            var pair = NodePair.Of(source, directed.Twin(target));
            links[pair] = double.MaxMagnitudeNumber(links.GetValueOrDefault(pair), directed.FileWeights[link]);
        }

        (int[] sources, int[] targets) = ([.. links.Keys.Select(x => x.Source)], [.. links.Keys.Select(x => x.Target)]);
        string[] names = [.. directed.Names.Take(directed.NamedNodes)];
        return Network.Create(names, sources, targets, [.. links.Values], directed.Scale);
    }

    /// <summary>Gives C(i), Cw(i) and Barrat's coefficient, by node.</summary>
    private static (double[], double[], double[]) Coefficients(Network network, CancellationToken cancellation)
    {
        int n = network.NodeCount;
        (double[] triangles, double[] triangleWeights, int[] byLink) = Triangles(network, cancellation);
        var (strength, pairWeights, largest, barrat) = (new double[n], new double[n], new double[n], new double[n]);
        foreach (Link link in network.Links())
        {
            double weight = network.Weights[link.Number];
            foreach (int node in (ReadOnlySpan<int>)[link.Source, link.Target])
            {
                pairWeights[node] += strength[node] * weight;
                strength[node] += weight;
                barrat[node] += weight * byLink[link.Number];
                largest[node] = Math.Max(largest[node], weight);
            }
        }

        int[] degrees = network.Degrees();
        for (int i = 0; i < n; i++)
        {
            double divisor = largest[i] * pairWeights[i];
            triangles[i] = degrees[i] < 2 ? 0 : triangles[i] / (degrees[i] * (degrees[i] - 1.0) / 2);
            triangleWeights[i] = divisor > 0 ? triangleWeights[i] / divisor : 0;

            // Links that all weigh 0 weigh alike, and then it is C(i).
            double most = strength[i] * (degrees[i] - 1);
            barrat[i] = most > 0 ? Math.Min(1, barrat[i] / most) : triangles[i];
        }

        return (triangles, triangleWeights, barrat);
    }

    /// <summary>Each triangle is found once, from its node of least degree, so hubs cost little.</summary>
    /// <returns>Each node's triangles and the sum of their products, and the triangles that each link is in.</returns>
    private static (double[], double[], int[]) Triangles(Network network, CancellationToken cancellation)
    {
        ReadOnlySpan<int> first = network.FirstLinks,
            targets = network.Targets;
        ReadOnlySpan<double> weights = network.Weights;
        int n = network.NodeCount;
        var (counts, products, linked, weightTo) = (new double[n], new double[n], new int[n], new double[n]);
        var (byLink, closedTo) = (new int[targets.Length], new int[n]);
        for (int x = 0; x < n; x++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int link = first[x]; link < first[x + 1]; link++)
            {
                (linked[targets[link]], weightTo[targets[link]]) = (1, weights[link]);
            }

            for (int xy = first[x]; xy < first[x + 1]; xy++)
            {
                int y = targets[xy];
                (int count, double product) = (0, 0);
                for (int yz = first[y]; yz < first[y + 1]; yz++)
                {
                    // A z that x does not reach adds 0, which is cheaper than a branch that cannot be predicted.
                    int z = targets[yz];
                    double term = weights[xy] * weights[yz] * weightTo[z];
                    (count, product) = (count + linked[z], product + term);
                    counts[z] += linked[z];
                    products[z] += term;
                    byLink[yz] += linked[z];
                    closedTo[z] += linked[z];
                }

                byLink[xy] += count;
                counts[x] += count;
                counts[y] += count;
                products[x] += product;
                products[y] += product;
            }

            for (int link = first[x]; link < first[x + 1]; link++)
            {
                int z = targets[link];
                byLink[link] += closedTo[z];
                (linked[z], weightTo[z], closedTo[z]) = (0, 0, 0);
            }
        }

        return (counts, products, byLink);
    }
}
