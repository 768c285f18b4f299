using System.Collections.Immutable;
using System.Runtime.InteropServices;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>
/// Where a sweep's test links come from. Every trial reaches the workers in one form: a network that holds the training
/// and the test links, and a rule or a list that tells them apart.
/// </summary>
internal enum Trial
{
    /// <summary>They are links of the network, drawn at random or listed by the user.</summary>
    HoldOut,

    /// <summary>They are what a later file adds to the network.</summary>
    Later,

    /// <summary>They are the newest links of a file that has times.</summary>
    Time,
}

/// <summary>A hold-out that the user gave, as link numbers of its network.</summary>
internal sealed class TestLinks : IHashed
{
    public TestLinks(IEnumerable<int> links)
    {
        Links = [.. links.Distinct().Order()];
        Hash = Links is [< 0, ..]
            ? throw new InputException("A test link is not a link of the network.")
            : ContentHash.Of(Links.AsSpan());
    }

    /// <summary>They are distinct and rising.</summary>
    public ImmutableArray<int> Links { get; }

    public string Hash { get; }

    public long Bytes => 4L * Links.Length;
}

/// <summary>Test links that a network lacks, which a later release or the newest rows of its file add.</summary>
internal static class NewLinks
{
    /// <summary>
    /// One network of the known and the new links, on the known network's scale, and the new ones as its test links.
    /// </summary>
    /// <param name="added">By pair of the known network's nodes, none of them linked there, its weight.</param>
    public static (Network Network, TestLinks TestLinks) Join(
        Network known,
        IReadOnlyDictionary<NodePair, double> added
    )
    {
        int[] sources = [.. known.Sources(), .. added.Keys.Select(pair => pair.Source)];
        int[] targets = [.. known.Targets, .. added.Keys.Select(pair => pair.Target)];
        (Network whole, int[] numbers) = known.WithLinks(sources, targets, [.. known.FileWeights, .. added.Values]);
        int LinkOf(NodePair pair) => whole.FindLink(numbers[pair.Source], numbers[pair.Target]);
        return (whole, new TestLinks(added.Keys.Select(LinkOf)));
    }
}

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
