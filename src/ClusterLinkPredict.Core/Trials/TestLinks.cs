using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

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
