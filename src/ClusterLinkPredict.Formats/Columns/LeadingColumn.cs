using ClusterLinkPredict.Formats.Tables;

namespace ClusterLinkPredict.Formats.Columns;

/// <summary>
/// Recognises a first column that holds no nodes: times, row numbers or weights. The ids of a sorted link list never
/// fall either, so the two columns after it must also look like the ends of links.
/// </summary>
/// <param name="free">At least three columns.</param>
internal sealed class LeadingColumn(TableContent table, int[] free)
{
    /// <summary>Fewer rows than this show nothing by their statistics.</summary>
    private const int FewRows = 10;

    private readonly ColumnContent a = table[free[0]],
        b = table[free[1]],
        c = table[free[2]];

    private int Rows => a.Cells.Length;

    private bool NextAreEnds => b.IsLike(c) && b.Avoids(c);

    /// <summary>If it holds no nodes, its meaning is recorded.</summary>
    /// <exception cref="InputException">The content leaves it in doubt.</exception>
    public bool IsNoNode()
    {
        bool counts = a.Column == 0 && RowNames.CountUp(table.Rows);
        if (counts && (AreNames() || IsTime()))
        {
            table.Meanings[a.Column] = Meaning.RowName;
        }
        else if (IsTime())
        {
            table.TakeAsTime(a.Column);
        }
        else if (a.IsText && IsApartFromEnds())
        {
            table.Meanings[a.Column] = a.Distinct == Rows ? Meaning.RowName : Meaning.Relation;
        }
        else if (a.HoldsFractions && NextAreEnds)
        {
            table.Meanings[a.Column] = Meaning.Weight;
        }
        else if (a.IsWhole && ((NextAreEnds && c.IsWords) || (a.IsUnixTimes && a.NeverFalls && AreFarBelow(b, c))))
        {
            throw table.Reading.Fault(
                0,
                $"column {a.Column + 1} may not hold nodes. Use {TableContent.Flag(b.Column, c.Column)} if it holds "
                    + $"times or ids, {TableContent.Flag(b.Column, c.Column, a.Column)} if it holds weights, or "
                    + $"{table.FlagWithWeight(a.Column, b.Column, c.Column)} if it holds nodes."
            );
        }

        return table.Meanings.ContainsKey(a.Column);
    }

    /// <summary>Text in the third column is no weight, unless it is one of NetworkX's dictionaries.</summary>
    private bool AreNames() =>
        b.IsText && c.IsText && !c.Cells[0].StartsWith('{') && (table.Header.Names is null || NextAreEnds);

    private bool IsApartFromEnds() =>
        NextAreEnds
        && c.IsWords
        && !a.Shares(b)
        && !a.Shares(c)
        && !NodeKinds.Differ(table.Name(a.Column), table.Name(b.Column));

    private bool IsTime()
    {
        if (a.IsText)
        {
            return a.IsDates && !c.HoldsFractions;
        }

        if (a.IsUnixTimes)
        {
            return b.IsUnixTimes ? IsStartBeforeEnd() : IsLoneUnixTime();
        }

        return b.IsText
            ? c.IsWords && (a.NeverFalls || a.IsCalendarNumbers) && NextAreEnds
            : a.NeverFalls && NextAreEnds && IsUnlikeNodes();
    }

    /// <summary>Ids of ten digits look like times too, but then no two ends follow them.</summary>
    private bool IsStartBeforeEnd() =>
        free.Length > 3
        && table[free[3]] is var d
        && AreFarBelow(c, d)
        && c.IsLike(d)
        && c.Avoids(d)
        && c.MeetingsByChance(d) >= ColumnContent.ManyMeetings;

    /// <summary>It could also be a user's long id before an item and a rating, but would then repeat.</summary>
    private bool IsLoneUnixTime()
    {
        if (!AreFarBelow(b, c))
        {
            return b.IsText && c.IsWords;
        }

        return NextAreEnds || (a.NeverFalls && (Rows < FewRows || (2 * a.Distinct > Rows && c.Greatest > 10)));
    }

    private bool AreFarBelow(ColumnContent one, ColumnContent other) =>
        one.IsWhole && other.IsWhole && 10 * Math.Max(one.Greatest, other.Greatest) < a.Greatest;

    /// <summary>Whether numbers that never fall are unlike the whole numbers of the next two columns.</summary>
    private bool IsUnlikeNodes()
    {
        (double least, double greatest) = (Math.Min(b.Least, c.Least), Math.Max(b.Greatest, c.Greatest));
        if (a.HoldsFractions || (a.Least > 1.5 * greatest && a.Greatest > 2.5 * greatest))
        {
            return true;
        }

        double chance = b.MeetingsByChance(c);
        bool outside =
            a.Distinct > 2
            && a.ShareOutside(least, greatest) > 0.5
            && (
                b.ShareIn(a) < 0.5
                    ? Rows >= 3 * FewRows || a.Greatest > 3 * greatest
                    : chance >= ColumnContent.ManyMeetings / 2
            );
        bool stepped = a.Distinct >= FewRows && a.Step >= 5 && b.Step < a.Step;
        bool strangers =
            a.Distinct >= FewRows && a.ShareIn(b) + a.ShareIn(c) < 0.2 && Math.Min(b.ShareIn(c), c.ShareIn(b)) > 0.5;

        // Read as nodes, a column of times or layers would link many nodes to themselves, or list many pairs again.
        bool loops = a.Meetings(b) >= Math.Max(3, a.MeetingsByChance(b) / 2);
        bool poorLinks = (loops && chance >= ColumnContent.ManyMeetings / 2) || (a.RepeatsWith(b) && chance >= 2);
        return Rows >= FewRows && (outside || stepped || strangers || poorLinks);
    }
}
