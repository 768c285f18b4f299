using System.Collections.Immutable;
using ClusterLinkPredict.Core.Networks;

namespace ClusterLinkPredict.Core.Collectors;

internal readonly record struct ScoredPair(NodePair Pair, double Score);

/// <summary>
/// A pair as lists order it: by its rounded score, and among equals by the earlier of its names and then the later.
/// Its nodes are given by their <see cref="WholeNetwork.Places"/>, so that lists merge without the network.
/// </summary>
internal readonly record struct RankedPair(double Score, int Earlier, int Later) : IComparable<RankedPair>
{
    /// <summary>The better pair is the greater.</summary>
    public int CompareTo(RankedPair other) =>
        Score != other.Score ? Score.CompareTo(other.Score)
        : Earlier != other.Earlier ? other.Earlier.CompareTo(Earlier)
        : other.Later.CompareTo(Later);
}

/// <summary>
/// The best pairs of some partitions. No two pairs are equal, so rankings merge exactly, in any order.
/// </summary>
/// <param name="Top">The most pairs that it keeps.</param>
/// <param name="Pairs">The best comes first.</param>
/// <param name="Shortlist">How many pairs were scored, where the index ranked only a shortlist.</param>
internal sealed record Ranking(int Top, ImmutableArray<RankedPair> Pairs, int? Shortlist = null)
{
    public bool Equals(Ranking? other) =>
        other is not null && (Top, Shortlist) == (other.Top, other.Shortlist) && Pairs.SequenceEqual(other.Pairs);

    public override int GetHashCode() => HashCode.Combine(Top, Pairs.Length);

    public Ranking Merge(Ranking other)
    {
        var merged = new RankedPair[Math.Min(Top, Pairs.Length + other.Pairs.Length)];
        for (int mine = 0, theirs = 0, place = 0; place < merged.Length; place++)
        {
            bool mineIsNext =
                theirs == other.Pairs.Length || (mine < Pairs.Length && Pairs[mine].CompareTo(other.Pairs[theirs]) > 0);
            merged[place] = mineIsNext ? Pairs[mine++] : other.Pairs[theirs++];
        }

        return this with
        {
            Pairs = [.. merged],
            Shortlist = Shortlist is { } own ? int.CreateSaturating(own + (other.Shortlist ?? 0L)) : other.Shortlist,
        };
    }
}
