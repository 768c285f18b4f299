using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Trials;

/// <summary>A network, test links or negatives for each repetition, where a sweep would have one for all.</summary>
internal sealed class Series(ImmutableArray<IHashed> parts) : IHashed
{
    public ImmutableArray<IHashed> Parts => parts;

    /// <summary>It is half of a SHA-384, so that it is the hash of no other kind of blob.</summary>
    public string Hash { get; } = Convert.ToHexStringLower(
        SHA384.HashData(Encoding.ASCII.GetBytes(string.Concat(parts.Select(part => part.Hash)))),
        0,
        32
    );

    public long Bytes => parts.Sum(part => part.Bytes);

    /// <summary>Gives the part itself where all repetitions share it, and null where they have none.</summary>
    public static IHashed? Of(IEnumerable<IHashed?> byRepetition)
    {
        ImmutableArray<IHashed> parts = [.. byRepetition.OfType<IHashed>()];
        return parts.Distinct().Count() > 1 ? new Series(parts) : parts.FirstOrDefault();
    }
}
