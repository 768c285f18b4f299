using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>How plausible the training links make a pair. Fewer steps come first, and then the likelier walk.</summary>
/// <param name="Steps">It is 2 or 3, or <see cref="Far"/> for any more.</param>
/// <param name="Worth">The walks of so many steps, each divided by the degrees within it. For two, that is RA.</param>
internal readonly record struct Nearness(int Steps, float Worth) : IComparable<Nearness>
{
    public const int Far = 4;

    /// <summary>The nearer pair sorts first.</summary>
    public int CompareTo(Nearness other) => (Steps, other.Worth).CompareTo((other.Steps, Worth));
}

/// <summary>Finds the non-links that lie near one node at a time.</summary>
internal sealed class Surroundings(TrainingNetwork training)
{
    private readonly double[] sums = new double[training.NodeCount];

    /// <summary>How many links it has followed in all.</summary>
    public long Work { get; private set; }

    /// <summary>
    /// The nodes that a node is not linked to, even by a hidden link, and that lie within three steps, nearest first.
    /// Those of equal nearness are in the order of their numbers.
    /// </summary>
    /// <param name="withHidden">Whether the nodes that a hidden link joins it to are among them too.</param>
    public IEnumerable<(Nearness Nearness, int Node)> Of(int node, bool withHidden = false)
    {
        HashSet<int> passed = [node, .. training.NeighboursOf(node)];
        List<(int Node, double Worth)> ends = Step([(node, training.Degree(node))]);
        for (int steps = 2; steps < Nearness.Far; steps++)
        {
            // Where links are arrows, two steps follow them and three turn, as those of RA and of L3 do.
            bool followsArrows = training.Candidates.IsDirected && steps == 2;
            var along = followsArrows ? Step(ends.ConvertAll(end => (training.Twin(end.Node), end.Worth))) : null;
            ends = Step(ends);
            List<(Nearness, int)> ring = [];
            foreach ((int end, double worth) in along ?? ends)
            {
                bool isPair = passed.Add(end) && training.Candidates.CouldLink(NodePair.Of(node, end));
                if (isPair && (withHidden || training.Network.FindLink(node, end) < 0))
                {
                    ring.Add((new Nearness(steps, (float)worth), end));
                }
            }

            ring.Sort();
            foreach ((Nearness, int) near in ring)
            {
                yield return near;
            }
        }
    }

    private List<(int Node, double Worth)> Step(List<(int Node, double Worth)> from)
    {
        List<int> reached = [];
        foreach ((int node, double worth) in from)
        {
            Work += training.Degree(node);
            double share = worth / training.Degree(node);
            foreach (int next in training.NeighboursOf(node))
            {
                if (sums[next] == 0)
                {
                    reached.Add(next);
                }

                sums[next] += share;
            }
        }

        List<(int, double)> ends = reached.ConvertAll(node => (node, sums[node]));
        reached.ForEach(node => sums[node] = 0);
        return ends;
    }
}
