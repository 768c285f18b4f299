using System.Collections.Immutable;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>The non-links that the user gave. They and the test links are then the only candidates.</summary>
internal sealed class Negatives : IHashed
{
    public Negatives(IEnumerable<NodePair> pairs)
    {
        Pairs = [.. pairs.Distinct().Order()];

        // No list of test links starts with a negative number, so the two kinds cannot share a hash.
        Hash = ContentHash.Of([-1, .. Ends]);
    }

    /// <summary>They are distinct and rising.</summary>
    public ImmutableArray<NodePair> Pairs { get; }

    /// <summary>Each pair's source and then its target.</summary>
    public ReadOnlySpan<int> Ends => MemoryMarshal.Cast<NodePair, int>(Pairs.AsSpan());

    public string Hash { get; }

    public long Bytes => 8L * Pairs.Length;

    /// <summary>Whether each pair could be a link of the network, and is not one.</summary>
    public bool BelongTo(Network network) =>
        Pairs.All(pair => network.Candidates.CouldLink(pair) && network.FindLink(pair.Source, pair.Target) < 0);
}
