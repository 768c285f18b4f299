using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Finds a link's two ends where no header names them. They are the first two columns, unless a name or the content
/// shows that one of those is something else.
/// </summary>
internal sealed class EndColumns(TableContent table)
{
    /// <summary>
    /// By chance, two columns would meet this often less than one time in a thousand without doing so once.
    /// </summary>
    public const double ManyMeetings = 8;

    private static readonly string[] Relations = ColumnRoles.Words(
        "treats causes binds interacts interactswith activates inhibits regulates targets associates upregulates "
            + "downregulates isa partof knows follows likes cites"
    );

    private readonly Reading reading = table.Reading;

    /// <summary>Whether each end is followed by a second name for it.</summary>
    public bool HaveSecondNames { get; private set; }

    public (int Source, int Target) Find()
    {
        int[] free = FreeColumns();
        if (free.Length > 2 && !table[free[2]].HoldsFractions)
        {
            table.LookFurther();
        }

        GroupTable.Refuse(table, free);
        while (free.Length > 2 && LeadingColumn.IsNoNode(table, free))
        {
            free = free[1..];
        }

        return free.Length > 2 && EndsAreApart(free) ? (free[0], free[2]) : (free[0], free[1]);
    }

    /// <summary>The columns that neither a name nor a flag has given another meaning. There are at least two.</summary>
    private int[] FreeColumns()
    {
        string[]? names = table.Header.Names;
        int width = names?.Length ?? Math.Max(table.Width, 2 + table.Meanings.Count);
        int[] free =
        [
            .. Enumerable
                .Range(0, Math.Min(width, TableContent.MostColumns))
                .Skip(names is null ? 0 : RowNames.Columns(names, table.Header.Rows))
                .Where(column => !ColumnNames.IsWeight(table.Name(column)) && !table.Meanings.ContainsKey(column)),
        ];
        int[] unnamed = [.. free.Where(column => !IsNamedOtherwise(column))];
        return unnamed.Length > 1 ? unnamed
            : free.Length > 1 ? free
            : throw reading.Fault(
                0,
                $"a link needs two columns of names, and the header has {Reading.List(names!)}. "
                    + "Check --delimiter, or choose with --columns."
            );
    }

    private bool IsNamedOtherwise(int column) =>
        table.Has(column, ColumnRole.Time)
        || table.Has(column, ColumnRole.Relation)
        || (table.Has(column, ColumnRole.Cost) && table[column].IsNumeric)
        || (column != 1 && LinkLabels.IsColumn(table, column));

    /// <summary>Whether the ends are the first and the third of these columns.</summary>
    private bool EndsAreApart(int[] free)
    {
        (ColumnContent a, ColumnContent b, ColumnContent c) = (table[free[0]], table[free[1]], table[free[2]]);
        if (NodeKinds.IsKind(table.Name(a.Column)) && NodeKinds.Differ(table.Name(a.Column), table.Name(b.Column)))
        {
            return false;
        }

        if (free.Length > 3 && (HaveSecondNames = AreNamedTwice(a, b, c, table[free[3]])))
        {
            return true;
        }

        if (free.Length > 3 && AreLayers(a, b, c, table[free[3]]))
        {
            throw Doubt(
                $"columns {b.Column + 1} and {free[3] + 1} look like layers: node, layer, node, layer",
                $"{table.FlagWithWeight(a.Column, c.Column, free[3] + 1)} to merge the layers",
                a,
                b,
                c
            );
        }

        if (IsRelation(a, b, c))
        {
            table.Meanings[b.Column] = "relation";
            return true;
        }

        bool numberedRelation =
            b.IsWhole
            && 5 * b.Distinct <= Math.Min(a.Distinct, c.Distinct)
            && a.IsLike(c)
            && a.Avoids(c)
            && a.MeetingsByChance(c) >= ManyMeetings;
        bool threeNames =
            table.Header.Names is null
            && !reading.Options.IgnoresWeights
            && c.IsWords
            && !c.IsDates
            && (
                c.Shares(a)
                || c.Shares(b)
                || !(a.Shares(b) || (c.Cells.Length > 2 && 2 * c.Distinct <= Math.Max(a.Distinct, b.Distinct)))
            );
        return numberedRelation || threeNames
            ? throw Doubt(
                $"column {c.Column + 1} may hold nodes "
                    + $"too{(threeNames ? ", or a name may have been split at a space" : "")}",
                $"{table.FlagWithWeight(a.Column, c.Column, c.Column + 1)} if column {b.Column + 1} is a relation",
                a,
                b,
                c
            )
            : false;
    }

    /// <summary>Name, id, name, id: each name has one id, and each id one name, at either end.</summary>
    private static bool AreNamedTwice(ColumnContent a, ColumnContent b, ColumnContent c, ColumnContent d)
    {
        (string Name, string Id)[] listed =
        [
            .. a.Cells.Zip(b.Cells).Concat(c.Cells.Zip(d.Cells)).Where(pair => pair.First.Length > 0),
        ];
        (string Name, string Id)[] pairs = [.. listed.Distinct()];
        int fewer = Math.Min(pairs.DistinctBy(pair => pair.Name).Count(), pairs.DistinctBy(pair => pair.Id).Count());
        return (a.IsText || b.IsText)
            && a.IsText == c.IsText
            && b.IsText == d.IsText
            && !b.HoldsFractions
            && !d.HoldsFractions
            && !c.HoldsFractions
            && !a.Shares(b)
            && fewer >= 0.9 * pairs.Length
            && (a.IsText != b.IsText || (a.Shares(c) && b.Shares(d)));
    }

    private static bool AreLayers(ColumnContent a, ColumnContent b, ColumnContent c, ColumnContent d) =>
        a.Cells.Length > 2
        && a.Shares(c)
        && b.IsLike(d)
        && !c.HoldsFractions
        && (
            2 * b.Meetings(d) > a.Cells.Length
                ? b.Distinct < a.Values.Union(c.Values).Count()
                : 3 * b.Values.Union(d.Values).Count() <= c.Distinct
        );

    /// <summary>A middle column of a few words, none of which is a node.</summary>
    private bool IsRelation(ColumnContent a, ColumnContent b, ColumnContent c)
    {
        if (!b.IsText || b.Shares(a) || b.Shares(c) || c.IsTime || !(c.IsText || c.IsWhole))
        {
            return false;
        }

        bool few = 2 * b.Distinct <= c.Distinct && 4 * b.Distinct <= b.Cells.Length;
        bool endsAlike = a.IsLike(c) && a.Avoids(c);
        return (b.Values.Any(word => Relations.Contains(ColumnNames.Key(word))) && (c.IsText || a.IsWhole))
            || (
                c.IsText
                    ? (endsAlike && 2 * b.Distinct <= b.Cells.Length)
                        || (
                            few
                            && a.IsText
                            && c.IsWords
                            && b.Distinct <= 50
                            && (table.Header.Names is null || c.Distinct < c.Cells.Length / 2)
                        )
                    : few && endsAlike
            );
    }

    private InputException Doubt(string cause, string flag, ColumnContent a, ColumnContent b, ColumnContent c) =>
        reading.Fault(
            0,
            $"{cause}. Use {flag}, or {table.FlagWithWeight(a.Column, b.Column, c.Column)} if the nodes are columns "
                + $"{a.Column + 1} and {b.Column + 1}."
        );
}
