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
    private readonly NamedPair[] named =
    [
        .. KnownHeaders.Pairs(header.Names ?? []).Where(pair => !HasOtherRole(pair.Stem)),
    ];
    private readonly Dictionary<Column, double> asNode = [];

    public IEnumerable<Scored<(int Source, int Target)>> Weigh() =>
        from a in free
        from b in free
        where a.Place < b.Place
        let pair = Array.Find(named, pair =>
            Math.Min(pair.Source, pair.Target) == a.Place && Math.Max(pair.Source, pair.Target) == b.Place
        )
        select new Scored<(int, int)>(
            (pair?.Source ?? a.Place, pair?.Target ?? b.Place),
            Score(a, b) + (pair is not null || KnownHeaders.AreTwoKinds(a.Name, b.Name) ? 4 : 0)
        );

    /// <summary>Whether numbers rise from row to row, far past the ids of the two columns after them.</summary>
    public static bool Rises(Column column, Column next, Column after) =>
        column is { NeverFalls: true, Distinct: > 1 }
        && next.IsWhole
        && after.IsWhole
        && column.Values.Average(value => Column.NumberOf(value) > Math.Max(next.Greatest, after.Greatest) ? 1 : 0)
            > 0.5
        && next.ShareIn(after) > 0
        && next.IsSpreadLike(after);

    /// <summary>How strongly two columns seem to name the same nodes.</summary>
    public static double Kinship(Column a, Column b)
    {
        double share = Math.Max(a.ShareIn(b), b.ShareIn(a));
        (int loops, double byChance) = a.Meetings(b);
        if (share == 0 || 2 * loops > a.Rows + 2)
        {
            return share == 0 ? 0 : -3;
        }

        if (!a.IsWhole || !b.IsWhole)
        {
            return (6 * Math.Min(1, 5 * share)) + (loops == 0 ? Math.Min(byChance, 2) : 0);
        }

        // Whole numbers overlap by accident, but then they also meet in a row by chance, which a link's ends avoid.
        if (byChance >= 2 && loops > byChance / 3 && loops < 3 * byChance)
        {
            return -1;
        }

        Column wider = a.Distinct > b.Distinct ? a : b;
        double sparsity = 1 - (wider.Distinct / (wider.Greatest - wider.Least + 1));
        double alike = a.IsSpreadLike(b) ? (3 + (2 * sparsity)) * Math.Min(1, 3 * share) : 0;
        double avoided = 8 * loops <= byChance ? Math.Min(byChance, 4) : 0;
        return (alike + avoided) * Math.Min(1, a.Rows / 10.0) * (a.IsCounter ? a.ShareIn(b) : 1);
    }

    private static bool HasOtherRole(string stem) =>
        stem != ""
        && (KnownHeaders.IsWeight(stem) || KnownHeaders.Has(stem, Role.Time) || KnownHeaders.Has(stem, Role.Relation));

    private double Score(Column a, Column b)
    {
        double kinship = Kinship(a, b);
        bool determines = a.Determines(b) || b.Determines(a);
        double repeats = 1 - ((double)a.Cells.Zip(b.Cells, (x, y) => $"{x}\t{y}").Distinct().Count() / a.Rows);

        // Each earlier column that would serve as well counts against the pair, and "node, node, number" for it.
        double passed = free.Where(c => c.Place < b.Place && c != a).Sum(c => Passing(c, a));
        bool plain = free is [var first, var second, { IsNumeric: true }, ..] && a == first && b == second;
        return AsNode(a)
            + AsNode(b)
            + kinship
            - passed
            - (2 * repeats)
            - Math.Max(AsKey(a, b), AsKey(b, a))
            - (determines ? 8 : 0)
            - (a.IsNumeric != b.IsNumeric ? 2 : 0)
            + (plain ? (free.Length < 5 ? 3 : 1.5) : 0);
    }

    /// <summary>A column with a new value in each row names the rows, as far as the other end lacks its values.</summary>
    private static double AsKey(Column column, Column other) =>
        (
            column is { Place: 0, IsCounter: true } ? 7
            : column.IsKey ? 3
            : 0
        ) * (1 - column.ShareIn(other));

    private double Passing(Column column, Column source) =>
        column.IsAliasOf(source) || free.Any(earlier => earlier.Place < column.Place && column.IsAliasOf(earlier))
            ? 0.2
            : Math.Clamp(
                2
                    + AsNode(column)
                    - (
                        column.IsCounter ? 2
                        : column.IsKey ? 1
                        : 0
                    ),
                0.2,
                2
            );

    /// <summary>The evidence of one column alone, which is 0 for an ordinary column of names.</summary>
    private double AsNode(Column c)
    {
        if (asNode.TryGetValue(c, out double known))
        {
            return known;
        }

        double few = c.IsCutShort ? 0 : Math.Clamp(2 * Math.Log(Math.Min(c.Rows / 3.0, 12) / c.Distinct), 0, 4);
        bool describesAnother = free.Any(other =>
            other.Distinct > 1.5 * c.Distinct
            && !other.LooksLikeTime
            && !other.HoldsFractions
            && !other.IsNamed(Role.Time)
            && other.Determines(c)
        );
        double content =
            c.Distinct == 0 ? -20
            : c.HoldsFractions ? -10
            : c.LooksLikeTime || Rises(c, header[c.Place + 1], header[c.Place + 2]) ? -6
            : c.IsYesOrNo && !c.IsCutShort && !c.IsNumeric ? -6
            : -few - (describesAnother ? 3 : 0);
        double name =
            named.Any(pair => pair.Source == c.Place || pair.Target == c.Place) || KnownHeaders.KindOf(c.Name) >= 0
                ? 1.5
            : c.IsNamed(Role.Time) || c.IsNamed(Role.Relation) || (c.IsNamed(Role.Label) && c.IsYesOrNo) ? -8
            : c.IsNumeric && (c.IsNamed(Role.Weight) || c.IsNamed(Role.Cost) || c.IsNamed(Role.Count)) ? -8
            : header.Names is not null && c.Name is "" or "...1" or "X" && c.Place == 0 ? -8
            : c.IsNamed(Role.RowName) && c.Distinct == c.Rows ? -6
            : 0;
        double found = isNode is null ? 0 : 10 * ((double)c.Values.Count(isNode) / Math.Max(1, c.Distinct));
        return asNode[c] = content + name + found - (c.Gaps > 0.1 ? 4 : 0);
    }
}
