using ClusterLinkPredict.Formats.Headers;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Weighs each pair of columns as a link's two ends, by what the network that it gives would be like. No piece of
/// evidence knows any publisher's layout.
/// </summary>
/// <param name="free">The columns that no flag has given another meaning.</param>
/// <param name="isNode">For a second file, whether the network has a node of this name.</param>
internal sealed class EndsEvidence(TableHeader header, Column[] free, Func<string, bool>? isNode)
{
    private readonly Dictionary<Column, double> asNode = [];
    private readonly NamedPair[] named = [.. KnownHeaders.Pairs(header.Names ?? []).Where(AreNodes)];

    /// <summary>The best pairs first. Ids and their names give one network, so only one of those stays.</summary>
    public IEnumerable<Scored<Column[]>> Weigh()
    {
        IEnumerable<Scored<Column[]>> pairs =
            from a in free
            from b in free.Where(b => b.Place > a.Place)
            let isTurned = named.Any(pair => (pair.Source, pair.Target) == (b.Place, a.Place))
            let isNamed = isTurned || named.Any(pair => (pair.Source, pair.Target) == (a.Place, b.Place))
            let byName = isNamed || KnownHeaders.AreTwoKinds(a.Name, b.Name) ? 4 : 0
            select new Scored<Column[]>(isTurned ? [b, a] : [a, b], Score(a, b) + byName);
        return pairs.Ranked().Take(20).DistinctBy(pair => pair.Value.Sum(end => 1L << free.First(end.IsAliasOf).Place));
    }

    private static bool AreNodes(NamedPair pair) =>
        !KnownHeaders.IsWeight(pair.Stem) && !KnownHeaders.Has(pair.Stem, Role.Time);

    /// <summary>How strongly two columns seem to name the same nodes.</summary>
    private static double Kinship(Column a, Column b)
    {
        (double share, double byChance) = (Math.Max(a.ShareIn(b), b.ShareIn(a)), a.MeetingsByChance(b));
        int loops = a.Cells.Where((cell, row) => cell != "" && cell == b.Cells[row]).Count();
        if (share == 0 || 2 * loops > a.Rows + 2)
        {
            return share == 0 ? 0 : -3;
        }

        if (!a.IsWhole || !b.IsWhole)
        {
            return (6 * Math.Min(1, 5 * share)) + (loops == 0 ? Math.Min(byChance, 2) : 0);
        }

        // Whole numbers overlap by accident, but then they also meet in a row by chance, which a link's ends avoid.
        Column wider = a.Distinct > b.Distinct ? a : b;
        double sparsity = 1 - (wider.Distinct / (wider.Numbers.Max() - wider.Numbers.Min() + 1)),
            alike = a.IsSpreadLike(b) ? (3 + (2 * sparsity)) * Math.Min(1, 4 * share) : 0,
            avoided = 8 * loops <= byChance ? Math.Min(byChance, 4) : 0;
        return byChance >= 2 && loops > byChance / 3 && loops < 3 * byChance
            ? -1
            : (alike + avoided) * Math.Min(1, a.Rows / 10.0) * (a.IsCounter ? a.ShareIn(b) : 1);
    }

    /// <summary>A new value in each row names the rows, unless the other end has it too, or is a star's hub.</summary>
    private static double AsKey(Column c, Column other) =>
        (c is { Place: 0, IsCounter: true } ? 7 : c.IsKey && other.Distinct > 1 ? 3 : 0) * (1 - c.ShareIn(other));

    private double Score(Column a, Column b)
    {
        double distinctPairs = a.Cells.Select((cell, row) => $"{cell}\t{b.Cells[row]}").Distinct().Count();
        bool isUsual = free is [var first, var second, { IsNumeric: true } third, ..]
            && (a, b) == (first, second)
            && !(third.LooksLikeTime || (third.IsCounter && free.Length > 3))
            && Kinship(a, third) < Kinship(a, b) + 2;
        double[] evidence =
        [
            AsNode(a) + AsNode(b) - Math.Max(AsKey(a, b), AsKey(b, a)),
            Kinship(a, b) + (a.IsNumeric == b.IsNumeric ? 0 : -2),
            a.Determines(b) || b.Determines(a) ? -8 : 0,
            -2 * (1 - (distinctPairs / a.Rows)),
            -free.Where(other => other.Place < b.Place && other != a).Sum(other => AsRival(other, a)),
            !isUsual ? 0 : free.Length < 5 ? 3 : 1.5,
        ];
        return evidence.Sum();
    }

    /// <summary>What it costs a pair to pass over an earlier column: most where that would serve as well.</summary>
    private double AsRival(Column c, Column source) =>
        c.IsAliasOf(source) || free.First(c.IsAliasOf) != c
            ? 0.2
            : Math.Clamp(2 + AsNode(c) - (c.IsCounter ? 2 : c.IsKey ? 1 : 0), 0.2, 2);

    /// <summary>The evidence of one column alone, which is 0 for an ordinary column of names.</summary>
    private double AsNode(Column c)
    {
        if (asNode.TryGetValue(c, out double known))
        {
            return known;
        }

        double few = Math.Clamp(2 * Math.Log(Math.Min(c.Rows / 3.0, 12) / c.Distinct), 0, 3.5);
        few = c.IsCutShort ? few / 2 / c.Distinct : few;
        bool Describes(Column other) =>
            other.Distinct > 1.5 * c.Distinct && other.Determines(c) && !other.LooksLikeTime && !other.HoldsFractions;
        double content =
            c.HoldsFractions || c.Distinct == 0 ? -10
            : c.LooksLikeTime || Rises(c) || (c.IsYesOrNo && !c.IsNumeric && c.Distinct > 1) ? -6
            : -few - (free.Any(Describes) ? 3 : 0);
        bool isPaired = named.Any(pair => pair.Source == c.Place || pair.Target == c.Place);
        double name =
            c.IsNamed(Role.Relation) || (c.IsNamed(Role.Label) && c.IsYesOrNo) ? -8
            : isPaired || KnownHeaders.KindOf(c.Name) >= 0 ? 1.5
            : c.IsNamed(Role.Time) || (header.Names is not null && c is { Place: 0, Name: "" or "...1" or "X" }) ? -8
            : c.IsNumeric && (c.IsNamed(Role.Weight) || c.IsNamed(Role.Cost) || c.IsNamed(Role.Count)) ? -8
            : c.Distinct == c.Rows && (c.IsNamed(Role.RowName) || (c.IsKey && c.IsNamed(Role.Code))) ? -5
            : 0;
        double inNetwork = isNode is null ? 0 : 10.0 * c.Values.Keys.Count(isNode) / Math.Max(1, c.Distinct);
        return asNode[c] = content + name + inNetwork - (c.Gaps > 0.1 ? 4 : 0);
    }

    /// <summary>Whether numbers rise from row to row, and far past the ids of two ends that follow them.</summary>
    private bool Rises(Column c) =>
        c is { Distinct: > 1, NeverFalls: true }
        && (header[c.Place + 1], header[c.Place + 2]) is ({ IsWhole: true } a, { IsWhole: true } b)
        && Column.NumberOf(c.Values.Keys.ElementAt((c.Distinct - 1) / 2)) > a.Numbers.Concat(b.Numbers).Max()
        && Kinship(a, b) > 0;
}
