using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Recognises a second column that holds no nodes, but stands between a link's two ends: a time, a relation, a layer,
/// or another name for the first end.
/// </summary>
/// <param name="free">At least three columns.</param>
internal sealed class MiddleColumn(TableContent table, int[] free)
{
    private static readonly string[] Relations = ColumnRoles.Words(
        "treats causes binds interacts interactswith activates inhibits regulates targets associates upregulates "
            + "downregulates isa partof knows follows likes cites"
    );

    private readonly ColumnContent a = table[free[0]],
        b = table[free[1]],
        c = table[free[2]];
    private readonly ColumnContent? d = free.Length > 3 ? table[free[3]] : null;
    private readonly bool hasHeader = table.Header.Names is not null;

    private int Rows => a.Cells.Length;

    private bool OuterAreEnds => a.IsLike(c) && a.Avoids(c);

    /// <summary>If it holds no nodes, its meaning is recorded.</summary>
    /// <exception cref="InputException">The content leaves it in doubt.</exception>
    public bool IsNoNode()
    {
        if (NodeKinds.Differ(table.Name(a.Column), table.Name(b.Column)))
        {
            return false;
        }

        if (d is not null && AreNamedTwice(d))
        {
            table.Meanings[b.Column] = table.Meanings[d.Column] = Meaning.Id;
        }
        else if (d is not null && AreLayers(d))
        {
            throw Doubt(
                $"columns {b.Column + 1} and {d.Column + 1} look like layers: node, layer, node, layer",
                $"{table.FlagWithWeight(a.Column, c.Column, d.Column + 1)} to merge the layers"
            );
        }
        else if ((b.IsUnixTimes || b.IsDates) && !a.IsTime && OuterAreEnds)
        {
            table.TakeAsTime(b.Column);
        }
        else if (IsRelation())
        {
            table.Meanings[b.Column] = Meaning.Relation;
        }
        else if (MayBeRelation() || AreThreeNames())
        {
            ColumnContent relation = c.IsText && 2 * a.Distinct < b.Distinct ? a : b;
            throw Doubt(
                $"column {c.Column + 1} may hold nodes too"
                    + (c.IsText ? ", or a name may have been split at a space" : ""),
                $"{table.FlagWithWeight((relation == a ? b : a).Column, c.Column, c.Column + 1)} if column "
                    + $"{relation.Column + 1} is a relation"
            );
        }

        return table.Meanings.ContainsKey(b.Column);
    }

    /// <summary>Name, id, name, id: each name has one id, and each id one name, at either end.</summary>
    private bool AreNamedTwice(ColumnContent d)
    {
        (string Name, string Id)[] pairs =
        [
            .. a.Cells.Zip(b.Cells).Concat(c.Cells.Zip(d.Cells)).Where(pair => pair.First.Length > 0).Distinct(),
        ];
        int fewer = Math.Min(pairs.DistinctBy(pair => pair.Name).Count(), pairs.DistinctBy(pair => pair.Id).Count());
        bool endsMatch = (a.IsText || b.IsText) && a.IsText == c.IsText && b.IsText == d.IsText;
        return endsMatch
            && !(b.HoldsFractions || c.HoldsFractions || d.HoldsFractions)
            && !a.Shares(b)
            && fewer >= 0.9 * pairs.Length
            && (a.IsText != b.IsText || (a.Shares(c) && b.Shares(d)));
    }

    /// <summary>Most links stay within a layer; or else the layers are far fewer than the nodes.</summary>
    private bool AreLayers(ColumnContent d)
    {
        bool fewLayers =
            2 * b.Meetings(d) > Rows
                ? b.Distinct < a.Values.Union(c.Values).Count()
                : 3 * b.Values.Union(d.Values).Count() <= c.Distinct;
        return Rows > 2 && a.Shares(c) && b.IsLike(d) && !c.HoldsFractions && fewLayers;
    }

    /// <summary>A few words, none of which is a node.</summary>
    private bool IsRelation()
    {
        if (!b.IsText || b.Shares(a) || b.Shares(c) || c.IsTime || !(c.IsText || c.IsWhole))
        {
            return false;
        }

        if (b.Values.Any(word => Relations.Contains(ColumnNames.Key(word))) && (c.IsText || a.IsWhole))
        {
            return true;
        }

        bool few = 2 * b.Distinct <= c.Distinct && 4 * b.Distinct <= Rows;
        if (c.IsWhole)
        {
            return few && OuterAreEnds;
        }

        // Under a header, a third column that hardly repeats is likelier to be a remark than a second side.
        bool twoSides = few && a.IsText && c.IsWords && b.Distinct <= 50 && (!hasHeader || 2 * c.Distinct < Rows);
        return twoSides || (OuterAreEnds && 2 * b.Distinct <= Rows);
    }

    /// <summary>
    /// Whole numbers after a few values could be weights, but the pairs before them would keep repeating.
    /// </summary>
    private bool MayBeRelation()
    {
        bool repeats = Rows >= 20 && a.RepeatsWith(b);
        return c.IsWhole
            && 5 * b.Distinct <= Math.Min(a.Distinct, c.Distinct)
            && (
                b.IsText
                    ? repeats && !c.IsTime
                    : OuterAreEnds && a.MeetingsByChance(c) >= (repeats ? 2 : ColumnContent.ManyMeetings)
            );
    }

    /// <summary>
    /// Words where the weight would be, which are not plainly the kinds of the first two columns' links.
    /// </summary>
    private bool AreThreeNames()
    {
        bool kinds = a.Shares(b) || (Rows > 2 && 2 * c.Distinct <= Math.Max(a.Distinct, b.Distinct));
        return !hasHeader
            && !table.Reading.Options.IgnoresWeights
            && c.IsWords
            && !c.IsDates
            && (c.Shares(a) || c.Shares(b) || !kinds);
    }

    private InputException Doubt(string cause, string flag) =>
        table.Reading.Fault(
            0,
            $"{cause}. Use {flag}, or {table.FlagWithWeight(a.Column, b.Column, c.Column)} if the nodes are "
                + $"columns {a.Column + 1} and {b.Column + 1}."
        );
}
