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

            folds[fold] =
                protocol == Protocol.Published ? Removable(graph, links, first, size) : links[first..(first + size)];
        }

        return folds;
    }

    /// <summary>
    /// Tries the links in turn from the first, as that protocol's hold-out does. One is a bridge at its turn exactly
    /// when the links after it do not join its ends.
    /// </summary>
    private static NodePair[] Removable(Graph graph, NodePair[] links, int first, int size)
    {
        var (components, removable) = (new Components(graph.NodeCount), new Stack<NodePair>());
        for (int i = links.Length - 1; i >= 0; i--)
        {
            NodePair link = links[(first + i) % links.Length];
            if (!components.Join(link.Source, link.Target))
            {
                removable.Push(link);
            }
        }

        return [.. removable.Take(size)];
    }
}
