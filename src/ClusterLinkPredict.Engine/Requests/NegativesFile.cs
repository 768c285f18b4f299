using ClusterLinkPredict.Core;
using ClusterLinkPredict.Core.Networks;
using ClusterLinkPredict.Core.Trials;
using ClusterLinkPredict.Formats;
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
        Dictionary<string, int> counts = [];
        string? lacked = null;
        var listed = file.Read(context, (location, files) =>
            NodePairs.ReadNames(location, nodes, reading, files, PairsFor.Negatives)
        );
        foreach ((string first, string second, _) in listed)
        {
            (int? a, int? b) = nodes.FindPair(first, second);
            if (AskedPairs.StatusOf(a, b, network) is not { } status)
            {
                kept.Add(NodePair.Of(a!.Value, b!.Value));
                continue;
            }

            counts[status] = counts.GetValueOrDefault(status) + 1;
            lacked ??= a is null ? first : (b is null ? second : null);
        }

        var negatives = new Negatives(kept);
        int Count(string status) => counts.GetValueOrDefault(status);
        (int Count, string Why)[] dropped =
        [
            (Count(AskedPairs.Linked), "linked in the network or the test set"),
            (Count(AskedPairs.UnknownNode), $"with a node that the network lacks, such as {Input.Quote(lacked ?? "")}"),
            (Count(AskedPairs.SameNode),  "of a node with itself"),
            (kept.Count - negatives.Pairs.Length, "listed again"),
        ];
        var some = dropped.Where(drop => drop.Count > 0);
        string drops = string.Concat(some.Select(drop => $"; dropped {Words.Count(drop.Count, "pair")} {drop.Why}"));
        if (negatives.Pairs.IsEmpty)
        {
            throw new InputException($"{file.Location} lists no non-link of the network{drops}. Change --negatives.");
        }

        context.Notice($"Read {Words.Count(negatives.Pairs.Length, "negative")} from {file.Location}{drops}.");
        return negatives;
    }
}
