using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Numerics;
using ClusterLinkPredict.Learning.Models;

namespace ClusterLinkPredict.Learning.Features;

/// <summary>Sets of known links to hide in turn, so that each is described as a missing link would be.</summary>
internal static class Folds
{
    /// <summary>No link is hidden twice before nearly all have been hidden once.</summary>
    /// <param name="size">Under <see cref="Protocol.Published"/> a fold can be smaller, since bridges stay.</param>
    public static NodePair[][] Draw(Graph graph, int count, int size, Protocol protocol, SeededRandom random)
    {
        var folds = new NodePair[count][];
        NodePair[] links = graph.Links();
        for (int fold = 0, first = links.Length; fold < count; fold++, first += size)
        {
            if (first + size > links.Length)
            {
                random.Shuffle(links);
                first = 0;
            }

            // The published protocol's hold-out also tries links in turn, and keeps the bridges.
            NodePair LinkAt(int place) => links[(first + place) % links.Length];
            folds[fold] =
                protocol == Protocol.Published
                    ? [.. Components.Removable(graph.NodeCount, links.Length, LinkAt).Take(size).Select(LinkAt)]
                    : links[first..(first + size)];
        }

        return folds;
    }
}
