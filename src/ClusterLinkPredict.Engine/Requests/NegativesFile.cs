using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats;
using ClusterLinkPredict.Formats.Cleaning;
using ClusterLinkPredict.Formats.SecondFiles;

namespace ClusterLinkPredict.Engine.Requests;

/// <summary>Reads the non-links that a published benchmark ranks its test links against.</summary>
internal static class NegativesFile
{
    /// <param name="network">The training and the test links together.</param>
    public static Negatives Read(InputFile file, Network network, ReadOptions reading, RequestContext context)
    {
        var nodes = new NodeLookup(network, reading.IgnoreCase);
        List<NodePair> kept = [];
        (int links, int unknown, int loops) = (0, 0, 0);
        string? example = null;
        var listed = file.Read(context, (location, files) =>
            NodePairs.ReadNames(location, nodes, reading, files, PairsFor.Negatives)
        );
        foreach ((string first, string second, _) in listed)
        {
            if (nodes.FindPair(first, second) is not ({ } a, { } b))
            {
                unknown++;
                example ??= nodes.Find(first, secondSide: false) is null ? first : second;
            }
            else if (a == b)
            {
                loops++;
            }
            else if (network.FindLink(a, b) >= 0)
            {
                links++;
            }
            else
            {
                kept.Add(NodePair.Of(a, b));
            }
        }

        var negatives = new Negatives(kept);
        (int Count, string Why)[] dropped =
        [
            (links, "linked in the network or the test set"),
            (unknown, $"with a node that the network lacks, such as {Input.Quote(example ?? "")}"),
            (loops, "of a node with itself"),
            (kept.Count - negatives.Pairs.Length, "listed again"),
        ];
        string drops = string.Concat(
            dropped
                .Where(drop => drop.Count > 0)
                .Select(drop => $"; dropped {Words.Count(drop.Count, "pair")} {drop.Why}")
        );
        if (negatives.Pairs.IsEmpty)
        {
            throw new InputException($"{file.Location} lists no non-link of the network{drops}. Change --negatives.");
        }

        context.Notice($"Read {Words.Count(negatives.Pairs.Length, "negative")} from {file.Location}{drops}.");
        return negatives;
    }
}
