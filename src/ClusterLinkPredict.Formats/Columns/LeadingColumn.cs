using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Recognises a first column that holds no nodes: times, row numbers or weights. The ids of a sorted link list never
/// fall either, so the two columns after it must also look like the ends of links.
/// </summary>
internal static class LeadingColumn
{
    /// <param name="free">At least three columns. If the first holds no nodes, its meaning is recorded.</param>
    public static bool IsNoNode(TableContent table, int[] free)
    {
        (ColumnContent a, ColumnContent b, ColumnContent c) = (table[free[0]], table[free[1]], table[free[2]]);
        bool ends = b.IsLike(c) && b.Avoids(c);
        bool counts = a.Column == 0 && RowNames.CountUp(table.Rows);
        if (counts && b.IsText && c.IsText && !c.Cells[0].StartsWith('{') && (table.Header.Names is null || ends))
        {
            table.Meanings[a.Column] = "row number";
        }
        else if (a.IsText && !a.IsDates)
        {
            if (
                !ends
                || !c.IsWords
                || a.Shares(b)
                || a.Shares(c)
                || NodeKinds.Differ(table.Name(a.Column), table.Name(b.Column))
            )
            {
                return false;
            }

            table.Meanings[a.Column] = a.Distinct == a.Cells.Length ? "row name" : "relation";
        }
        else if (IsTime(table, free, ends))
        {
            if (counts)
            {
                table.Meanings[a.Column] = "row number";
            }
            else
            {
                table.TakeAsTime(a.Column);
            }
        }
        else if (ends && a.HoldsFractions)
        {
            table.Meanings[a.Column] = "weight";
        }
        else if (a.IsWhole && ((ends && c.IsWords) || (a.IsUnixTimes && a.NeverFalls && AreFarBelow(a, b, c))))
        {
            throw table.Reading.Fault(
                0,
                $"column {a.Column + 1} may not hold nodes. Use {TableContent.Flag(b.Column, c.Column)} if it holds "
                    + $"times or ids, "
                    + $"{TableContent.Flag(b.Column, c.Column, a.Column)} if it holds weights, or "
                    + $"{table.FlagWithWeight(a.Column, b.Column, c.Column)} if it holds nodes."
            );
        }
        else
        {
            return false;
        }

        return true;
    }

    private static bool IsTime(TableContent table, int[] free, bool ends)
    {
        (ColumnContent a, ColumnContent b, ColumnContent c) = (table[free[0]], table[free[1]], table[free[2]]);
        if (a.IsDates)
        {
            return !c.HoldsFractions;
        }

        if (a.IsUnixTimes)
        {
            // A start and an end may both come first. Ids of ten digits look like times, but so do their partners.
            return b.IsUnixTimes
                ? free.Length > 3
                    && AreFarBelow(a, c, table[free[3]])
                    && c.IsLike(table[free[3]])
                    && c.Avoids(table[free[3]])
                    && c.MeetingsByChance(table[free[3]]) >= EndColumns.ManyMeetings
                : (b.IsText && c.IsWords)
                    || (
                        AreFarBelow(a, b, c)
                        && (
                            ends
                            || (
                                a.NeverFalls && (a.Cells.Length < 10 || 2 * a.Distinct > a.Cells.Length) && !IsRating(c)
                            )
                        )
                    );
        }

        return ends
            && (b.IsText ? c.IsWords && (a.NeverFalls || a.IsCalendarNumbers) : a.NeverFalls && IsUnlikeNodes(a, b, c));
    }

    private static bool AreFarBelow(ColumnContent a, ColumnContent b, ColumnContent c) =>
        b.IsWhole && c.IsWhole && 10 * Math.Max(b.Greatest, c.Greatest) < a.Greatest;

    private static bool IsRating(ColumnContent column) => column.Cells.Length >= 10 && column.Greatest <= 10;

    /// <summary>Whether numbers that never fall are unlike the whole numbers of the next two columns.</summary>
    private static bool IsUnlikeNodes(ColumnContent a, ColumnContent b, ColumnContent c)
    {
        (double least, double greatest) = (Math.Min(b.Least, c.Least), Math.Max(b.Greatest, c.Greatest));
        int rows = a.Cells.Length;
        if (a.HoldsFractions || (a.Least > greatest && a.Greatest > 2 * greatest))
        {
            return true;
        }

        if (rows < 10)
        {
            return false;
        }

        // Read as nodes, a column of times or layers would link many nodes to themselves, and list many pairs again.
        double chance = b.MeetingsByChance(c);
        bool poorLinks = a.Meetings(b) >= Math.Max(3, a.MeetingsByChance(b) / 2) || 3 * a.DistinctWith(b) < 2 * rows;
        bool outside = a.ShareOutside(least, greatest) > 0.5 && a.Distinct > 2;
        bool stepped = a.Distinct >= 10 && a.Step >= 5 && b.Step < a.Step;
        bool strangers =
            a.Distinct >= 10 && a.ShareIn(b) + a.ShareIn(c) < 0.2 && Math.Min(b.ShareIn(c), c.ShareIn(b)) > 0.5;
        return stepped
            || strangers
            || (outside && (b.ShareIn(a) < 0.5 || chance >= EndColumns.ManyMeetings / 2))
            || (poorLinks && chance >= EndColumns.ManyMeetings);
    }
}
