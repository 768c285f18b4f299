using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using Rows = System.Collections.Generic.IEnumerable<(ClusterLinkPredict.Core.Networks.NodePair Pair, double Score)>;

namespace ClusterLinkPredict.Cli.Tests.Audits;

/// <summary>The files of scores that users' scripts would write for one hold-out, worked out by dense sums.</summary>
internal sealed class ScoreFiles
{
    private readonly HoldOut holdOut;
    private readonly Network network;
    private readonly SeededRandom random = new(7);
    private readonly ILookup<int, int> neighbours;
    private readonly NodePair[] pairs;

    /// <summary>By number of steps and by pair: its walks, and those divided by the degrees within them.</summary>
    private readonly double[][][] walks, spread;

    public ScoreFiles(HoldOut holdOut)
    {
        (this.holdOut, network) = (holdOut, holdOut.Network);
        neighbours = network.Links()
            .Where(link => !holdOut.Holds(link.Number))
            .SelectMany(link => new[] { (link.Source, link.Target), (link.Target, link.Source) })
            .ToLookup(end => end.Item1, end => end.Item2);
        pairs = [.. from x in Nodes from y in network.Candidates.TargetsOf(x).Nodes select new NodePair(x, y)];
        (walks, spread) = (Powers(divides: false), Powers(divides: true));
        Tests = [.. holdOut.Links().Select(link => link.Pair)];
        NonLinks = Array.FindAll(pairs, pair => network.FindLink(pair.Source, pair.Target) < 0);
        random.Shuffle(NonLinks);
    }

    public NodePair[] Tests { get; }

    /// <summary>They are in a random order.</summary>
    public NodePair[] NonLinks { get; }

    public IEnumerable<NodePair> Matrix => pairs;

    public IEnumerable<NodePair> Candidates => NonLinks.Concat(Tests);

    private IEnumerable<int> Nodes => Enumerable.Range(0, network.NodeCount);

    public double Random(NodePair pair) => random.Fraction();

    /// <summary>It is RA, or its like for three steps where there are two sides.</summary>
    public double Allocation(NodePair pair) => spread[network.IsTwoSided ? 3 : 2][pair.Source][pair.Target];

    public double Attachment(NodePair pair) => neighbours[pair.Source].Count() * neighbours[pair.Target].Count();

    public double Jaccard(NodePair pair) =>
        Walks(pair, 2) / Math.Max(1, neighbours[pair.Source].Union(neighbours[pair.Target]).Count());

    public double Paths(NodePair pair) => Walks(pair, 3) / Math.Sqrt(1 + Attachment(pair));

    public double Katz(NodePair pair) => Walks(pair, 1) + (0.001 * Walks(pair, 2)) + (1e-6 * Walks(pair, 3));

    public double RandomWalk(NodePair pair) => spread[1..].Sum(step => step[pair.Source][pair.Target]);

    public double Walks(NodePair pair, int steps) => walks[steps][pair.Source][pair.Target];

    public static Rows Scored(IEnumerable<NodePair> some, Func<NodePair, double> score) =>
        [.. some.Select(pair => (pair, score(pair)))];

    public Rows Top(int count, Func<NodePair, double> score, IEnumerable<NodePair>? among = null) =>
        Scored(among ?? Shuffled(Candidates), score).OrderByDescending(row => row.Score).Take(count);

    /// <summary>A pair that is in both its ends' lists comes twice.</summary>
    public Rows EachNodesTop(int count, Func<NodePair, double> score, IEnumerable<NodePair>? among = null) =>
        from row in Scored(among ?? Shuffled(Candidates), score)
        from end in network.IsTwoSided ? [row.Pair.Source] : new[] { row.Pair.Source, row.Pair.Target }
        group row by end into list
        from row in list.OrderByDescending(row => row.Score).Take(count)
        select row;

    /// <summary>Each test link's source gets so many other targets.</summary>
    public IEnumerable<NodePair> Corrupted(int count) =>
        Tests.SelectMany(test => NonLinks.Where(pair => Has(pair, test.Source)).Take(count));

    public IEnumerable<NodePair> Hard(int perLink) =>
        new NegativeDraw(holdOut, NegativeKind.Hard, perLink, random).For(holdOut.Links()).Pairs;

    private static bool Has(NodePair pair, int node) => pair.Source == node || pair.Target == node;

    private NodePair[] Shuffled(IEnumerable<NodePair> some)
    {
        NodePair[] all = [.. some];
        random.Shuffle(all);
        return all;
    }

    private double[][][] Powers(bool divides)
    {
        int[][] lists = [.. Nodes.Select(node => neighbours[node].ToArray())];
        double[] Step(double[] row, bool isDivided)
        {
            var next = new double[row.Length];
            for (int node = 0; node < row.Length; node++)
            {
                foreach (int other in row[node] == 0 ? [] : lists[node])
                {
                    next[other] += row[node] / (isDivided ? lists[node].Length : 1);
                }
            }

            return next;
        }

        double[][] start = [.. Nodes.Select(node => Nodes.Select(other => other == node ? 1.0 : 0).ToArray())];
        double[][] one = Array.ConvertAll(start, row => Step(row, isDivided: false));
        double[][] two = Array.ConvertAll(one, row => Step(row, divides));
        return [start, one, two, Array.ConvertAll(two, row => Step(row, divides))];
    }
}
