using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;

namespace ClusterLinkPredict.Core.Trials;

internal enum NegativeKind
{
    /// <summary>Every non-link is as likely.</summary>
    Uniform,

    /// <summary>They are the non-links that the training links make most plausible at a link's two ends.</summary>
    Hard,
}

/// <summary>Chooses non-links to rank hidden links against. It gives no pair twice, even in two calls.</summary>
internal sealed class NegativeDraw(HoldOut holdOut, NegativeKind kind, int perLink, SeededRandom random)
{
    private readonly Network network = holdOut.Network;
    private readonly HashSet<NodePair> taken = [];

    private Surroundings Near => field ??= new(TrainingNetwork.Of(holdOut));

    /// <summary>They are fewer than asked for only where the network has no more.</summary>
    public Negatives For(Link[] links)
    {
        long left = network.Candidates.Count - network.LinkCount - taken.Count;
        long wanted = Math.Min((long)perLink * links.Length, left);
        List<NodePair> chosen = kind == NegativeKind.Hard ? [.. Hard(links)] : [];
        (NodeRange sources, NodeRange targets) = (network.Candidates.Sources, network.Candidates.Targets);
        while (chosen.Count < wanted)
        {
            var pair = NodePair.Of(Any(sources), Any(targets));
            if (Take(pair))
            {
                chosen.Add(pair);
            }
        }

        return new Negatives(chosen);
    }

    /// <summary>A link's ends take turns. An end with too few non-links near it gets others of its own.</summary>
    private IEnumerable<NodePair> Hard(Link[] links)
    {
        var ends = links.SelectMany(link =>
            Enumerable.Range(link.Number, perLink).Select(turn => turn % 2 == 0 ? link.Source : link.Target)
        );
        return
            from end in ends.CountBy(end => end).OrderBy(end => end.Key)
            let others = Near.Of(end.Key).Select(near => near.Node).Concat(Strangers(attempts: 100L * end.Value))
            from pair in others.Select(other => NodePair.Of(end.Key, other)).Where(Take).Take(end.Value)
            select pair;
    }

    private IEnumerable<int> Strangers(long attempts)
    {
        while (attempts-- > 0)
        {
            yield return random.Below(network.NodeCount);
        }
    }

    private int Any(NodeRange nodes) => nodes.First + random.Below(nodes.Count);

    private bool Take(NodePair pair) =>
        network.Candidates.CouldLink(pair) && network.FindLink(pair.Source, pair.Target) < 0 && taken.Add(pair);
}
