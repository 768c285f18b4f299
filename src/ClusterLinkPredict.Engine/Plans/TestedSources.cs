using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Engine.Predictions;

namespace ClusterLinkPredict.Engine.Plans;

/// <summary>Picks the nodes whose lists stand for a question in its test.</summary>
internal static class TestedSources
{
    /// <summary>Of more lists than this, a sample is tested.</summary>
    private const int MostLists = 1000;

    private const int MostPeers = 200;
    private const double LikeDegree = 1.25;

    /// <summary>Peers of less like degree are added until they have this many links that could be hidden.</summary>
    private const int EnoughLinks = 60;

    public static Candidates Of(PredictionInput input, ListKind kind)
    {
        Question question = input.Question;
        int[] Sample(IEnumerable<int> nodes) => [.. Shuffled(nodes, input).Take(MostLists)];
        int[] Padded(int[] nodes) => [.. nodes.Union(Peers(nodes, input))];
        return kind switch
        {
            ListKind.Top => input.Network.Candidates,
            ListKind.Sets => input.Candidates,
            ListKind.PerNode => From(Sample(input.Candidates.Owners), input),
            ListKind.Node => From(Peers([.. input.Candidates.Owners], input), input),
            _ => From(Padded(Sample(question.Pairs!.Select(pair => pair.Source).Distinct().Order())), input),
        };
    }

    private static Candidates From(int[] sources, PredictionInput input)
    {
        (Network network, Question question) = (input.Network, input.Question);
        var limits = new PairLimits(network.NodeCount, sources, question.Targets, question.Excluded ?? []);
        return network.Candidates with { Limits = limits };
    }

    private static int[] Shuffled(IEnumerable<int> nodes, PredictionInput input)
    {
        // Hold-outs take the streams from 1 up, and models those from −1 down.
        int[] order = [.. nodes];
        new SeededRandom(input.Settings.Seed, stream: 0).Shuffle(order);
        return order;
    }

    /// <summary>The nodes of these nodes' sides that are nearest to them in degree, and have a link to hide.</summary>
    private static int[] Peers(int[] nodes, PredictionInput input)
    {
        (Network network, int[] degrees) = (input.Network, input.Network.Degrees());
        HashSet<bool> sides = [.. nodes.Select(network.IsOfSecondSide)];
        bool IsOfTheirSide(int node) => sides.Contains(network.IsOfSecondSide(node));
        int[] all = [.. Enumerable.Range(0, degrees.Length).Where(IsOfTheirSide)];
        var hiding = new Hiding(network, Seed: 0, Count: 0)
        {
            Among = From(all, input),
            IsPerNode = true,
            LowersDegrees = input.Settings.LowersDegrees,
        };
        (int[] spare, var links) = (hiding.SpareLinks(), new int[degrees.Length]);
        foreach ((_, int x, int y) in network.Links().Where(link => spare[link.Source] > 0 && spare[link.Target] > 0))
        {
            links[x] += hiding.Among.MayList(x, y) ? 1 : 0;
            links[y] += hiding.Among.MayList(y, x) ? 1 : 0;
        }

        double[] own = [.. nodes.Select(node => degrees[node] + 1.0).Distinct()];
        double Ratio(int node) => own.Min(one => Math.Max(one / (degrees[node] + 1), (degrees[node] + 1) / one));
        (List<int> peers, int found) = ([], 0);
        foreach (int node in Shuffled(all.Where(node => spare[node] > 0), input).OrderBy(Ratio))
        {
            if (found >= EnoughLinks && (peers.Count >= MostPeers || Ratio(node) > LikeDegree))
            {
                break;
            }

            peers.Add(node);
            found += links[node];
        }

        return [.. peers];
    }
}
